import { Key, Serialize, t } from '@satsuma/all';
import { expect } from 'chai';
import { describeEverywhere } from '../support/archives';
import { refusal } from '../support/refusal';
import { expectSame, json, loadData, make, roundTrip } from './support';

@Serialize()
class Party {}

@Serialize({ tag: 'user' })
class UserV1 extends Party {
  name = '';
}
@Serialize({
  version: 2,
  upgrade: { from: UserV1, convert: (old) => make(UserV2, { names: old.name.split(' ') }) },
})
class UserV2 {
  @Serialize([String]) names: string[] = [];
}
@Serialize({
  tag: 'user',
  version: 3,
  upgrade: {
    from: () => UserV2,
    convert: ({ names }) => make(User, { first: names[0], last: names[1] }),
  },
})
class User extends Party {
  first = '';
  last = '';
}

const ada = () => make(User, { first: 'Ada', last: 'L' });

describeEverywhere('versions', (create) => {
  it('upgrade along a chain, at any depth, with $version anywhere', () => {
    const data = {
      a: [
        { name: 'Ada L', $type: 'user' },
        { names: ['Ada', 'L'], $type: 'user', $version: 2 },
        { ...ada(), $version: 3, $type: 'user' },
      ],
    };
    for (const type of [User, Party])
      expectSame(loadData(create({ unknownKeys: 'error' }), t.record([type]), data), {
        a: [ada(), ada(), ada()],
      });
    expectSame(create().load(Party, create().save(make(UserV1, { name: 'Ada L' }))), ada());
  });

  it('refuse newer data, also in a class that declares none', () => {
    refusal(() => loadData(create(), User, { $version: 4 }), {
      code: 'version',
      message: /version 4.*version 3/,
    });
    refusal(() => create().load(UserV1, create().save(ada())), { code: 'version' });
    for (const $version of [0, 1.5])
      refusal(() => loadData(create(), User, { $version }), { code: 'version' });
    expectSame(loadData(create({ unknownKeys: 'error' }), UserV1, { $version: 1 }), new UserV1());
  });

  it('refuse older data that no upgrade covers, and an upgrade that gives something else', () => {
    @Serialize({ version: 4, upgrade: { from: UserV2, convert: (old) => old as any } })
    class Gap {}
    refusal(() => loadData(create(), Gap, { $version: 3 }), {
      code: 'version',
      message: 'no upgrade',
    });
    refusal(() => loadData(create(), Gap, { $version: 2 }), {
      code: 'version',
      message: 'must return an instance',
    });
  });

  it("upgrade a base whose old key is now a subtype's", () => {
    @Serialize({
      version: 3,
      upgrade: { from: UserV2, convert: (): Base => new Base() },
      discriminator: 'kind',
    })
    class Base {}
    @Serialize({ tag: 'named' })
    class Named extends Base {
      names = '';
    }
    expectSame(
      loadData(
        create(),
        [Base],
        [
          { $version: 2, names: [] },
          { $version: 3, kind: 'named' },
        ],
      ),
      [new Base(), new Named()],
    );
  });

  it('check old data against the old class', () => {
    refusal(() => loadData(create(), [User], [{ name: 1 }]), { path: '$[0].name' });
  });

  it('are not needed to add, remove, reorder or rename', () => {
    @Serialize()
    class Before {
      a = 1;
      gone = { deep: [1] };
      old = 'o';
      b = 2;
    }
    @Serialize()
    class After {
      b = 0;
      @Key('renamed', { aliases: ['old'] }) renamed = '';
      added = true;
      a = 0;
    }
    const after = make(After, { a: 1, b: 2, renamed: 'o' });
    expectSame(create().load([After], create().save([new Before(), new Before()])), [after, after]);
    expectSame(
      create().load(Before, create().save(make(After, { a: 5, b: 6 }))),
      make(Before, { a: 5, b: 6 }),
    );
    refusal(() => loadData(create(), After, { old: '', renamed: '' }), { code: 'repeated-key' });
  });

  it('work on a shared, tagged object inside a generic class inside a map', () => {
    class Box<T> {
      @Serialize(t.param(0)) item!: T;
    }
    const boxed = (item: Party) => new Map([1, 2].map((key) => [key, make(Box<Party>, { item })]));
    const type = t.map(Number, t.generic(Box, Party));
    const serializer = create({ references: true });
    roundTrip(serializer, boxed(ada()), type);
    expectSame(
      serializer.load(type, serializer.save(boxed(make(UserV1, { name: 'Ada L' })), type)),
      boxed(ada()),
      true,
    );
  });
});

describe('versions', () => {
  it('are written after the tag, when above 1', () => {
    expect(json().save([new User(), new UserV1()])).to.equal(
      '[{"$type":"user","$version":3,"first":"","last":""},{"$type":"user","name":""}]',
    );
  });
});

describe('an upgrade that forgets a required member', () => {
  it('is refused', () => {
    @Serialize()
    class Old {
      gold = 0;
    }
    @Serialize({ version: 2, upgrade: { from: Old, convert: () => new Current() } })
    class Current {
      @Serialize(String) name!: string;
    }
    refusal(() => json().load(Current, '{}'), { code: 'version', message: 'left name undefined' });
  });
});
