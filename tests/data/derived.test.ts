import { DontSerialize, Key, Serialize, t } from '@satsuma/all';
import { expect } from 'chai';
import { describeEverywhere } from '../support/archives';
import { refusal } from '../support/refusal';
import { dataOf, documentOf, keeps, loadData, make, refuses, refusesType } from './support';

@Serialize()
class Address {
  @Serialize(String) city!: string;
}

@Serialize({ naming: 'snake_case' })
class User {
  @Serialize(t.int) id!: number;
  @Serialize(t.string({ min: 1 })) @Key('name', { aliases: ['title'] }) fullName!: string;
  @Serialize([String]) roleNames: string[] = ['guest'];
  @Serialize(t.nullable(Address)) address: Address | null = null;
  @Key(['geo', 'lat']) latitude = 0;
  @Serialize(Number, { groups: ['admin'] }) salary = 0;
  @DontSerialize hash = 'secret';
}

@Serialize({ discriminator: 'kind' })
class Open {
  id = 0;
  @Key(['meta', 'owner']) owner = '';
  @Serialize(t.optional(String), { loadOnly: true }) password?: string;
  @Serialize({ rest: true }) extra: Record<string, unknown> = {};
}

@Serialize({ tag: 'strict', unknownKeys: 'error', version: 2 })
class Strict {
  id = 0;
  size = 0;
}

const user = make(User, { id: 1, fullName: 'Ann', salary: 9 });

describeEverywhere('t.pick, t.omit and t.partial', (create) => {
  const serializer = create();

  it("are plain objects with the class's keys and types", () => {
    keeps(
      serializer,
      t.pick(User, 'fullName', 'latitude'),
      { fullName: 'A', latitude: 2 },
      { name: 'A', geo: { lat: 2 } },
    );
    const others = { roleNames: [], address: make(Address, { city: 'Oslo' }) };
    keeps(serializer, t.omit(User, 'id', 'fullName', 'latitude', 'salary'), others);
    keeps(serializer, t.partial(User), others, { role_names: [], address: { city: 'Oslo' } });
    refuses(
      serializer,
      t.partial(User),
      { name: '', address: {}, geo: { lat: [] } },
      'invalid-value $.name',
      'missing-key $.address.city',
      'type-mismatch $.geo.lat',
    );
    refuses(serializer, t.pick(User, 'id'), {}, 'missing-key $.id');
  });

  it('fill in fresh defaults, except for partial', () => {
    const [a, b] = loadData(serializer, [t.pick(User, 'roleNames')], [{}, {}]);
    expect(a).to.deep.equal({ roleNames: ['guest'] });
    expect(a.roleNames).not.to.equal(b.roleNames);
    expect(loadData(serializer, t.partial(User), { title: 'A', geo: {} })).to.deep.equal({
      fullName: 'A',
    });
    keeps(create({ omitDefaults: true }), t.partial(User), { latitude: 0 }, { geo: { lat: 0 } });
    keeps(create({ omitDefaults: true }), t.pick(User, 'latitude'), { latitude: 0 }, {});
  });

  it('nest, and take t.object', () => {
    const data = { id: 1, name: 'A', role_names: [] };
    const loads = (type: any) => expect(loadData(serializer, type, data)).to.deep;
    loads(t.partial(t.omit(User, 'id'))).equal({ fullName: 'A', roleNames: [] });
    loads(t.pick(t.partial(User), 'id', 'latitude')).equal({ id: 1 });
    loads(t.omit(t.pick(User, 'id', 'latitude'), 'id')).equal({ latitude: 0 });
    const Point = t.object({ x: Number, at: Date, constructor: t.optional(String) });
    keeps(serializer, [t.partial(Point)], [{}, { at: new Date(0) }, { constructor: 'c' }]);
    keeps(serializer, t.omit(Point, 'at'), { x: 1 }, { x: 1 });
  });

  it('save from an instance or any other object', () => {
    const Card = t.pick(User, 'id', 'fullName');
    const row = new (class Row {
      id = 1;
      token = 'secret';
      get fullName() {
        return 'Ann';
      }
    })();
    for (const source of [user, row, { ...user }])
      expect(dataOf(serializer, source, Card)).to.deep.equal({ id: 1, name: 'Ann' });
    refusal(() => serializer.save({ id: 1 } as never, Card), { path: '$.name' });
    for (const other of [[], new Map(), Promise.resolve(user), null])
      refusal(() => serializer.save(other as never, t.partial(User)), { code: 'type-mismatch' });
  });

  it('follow groups, and let no input set an excluded member', () => {
    const Patch = t.partial(User);
    const document = documentOf(serializer, { salary: 1, hash: 'mine' });
    expect(serializer.load(Patch, document)).to.deep.equal({});
    expect(serializer.load(Patch, document, { groups: ['admin'] })).to.deep.equal({ salary: 1 });
    const Private = t.pick(User, 'salary', 'hash');
    expect(serializer.load(Private, document)).to.deep.equal({});
    expect(dataOf(serializer, user, Private)).to.deep.equal({});
    expect(dataOf(serializer, { ...user }, Private, { groups: ['admin'] })).to.deep.equal({
      salary: 9,
    });
  });

  it('keep removed keys, one-way keys and the tag out of rest', () => {
    const data = { kind: 'x', id: 1, password: 'p', meta: { owner: 'o', more: 1 }, other: 2 };
    const extra = { meta: { more: 1 }, other: 2 };
    const Rest = t.omit(t.omit(Open, 'id', 'owner'), 'password');
    for (const type of [Rest, t.pick(Open, 'extra'), t.partial(Rest)]) {
      expect(loadData(serializer, type, data)).to.deep.equal({ extra });
      keeps(serializer, type, { extra }, extra);
      refusal(() => serializer.save({ extra: { id: 1 } }, type), { path: '$.id' });
    }
    expect(loadData(serializer, t.pick(Open, 'id'), data)).to.deep.equal({ id: 1 });
    expect(loadData(serializer, t.partial(Open), {})).to.deep.equal({});
  });

  it("read the class's own data, and write no tag or version", () => {
    const Size = t.partial(t.omit(Strict, 'id'));
    expect(serializer.load(t.partial(Strict), serializer.save(new Strict()))).to.deep.equal({
      id: 0,
      size: 0,
    });
    expect(dataOf(serializer, new Strict(), Size)).to.deep.equal({ size: 0 });
    refuses(serializer, Size, { id: 1 }, 'unknown-key $.id');
    refuses(serializer, Size, { $version: 3 }, 'version $.$version');
  });

  it('work on classes that contain them, generics, args and flatten', () => {
    @Serialize({ args: { id: Number } })
    class Draft {
      @Serialize([t.partial(t.generic(() => Draft, t.param(0)))]) edits: object[] = [];
      @Serialize(t.optional(t.param(0))) note?: unknown;
      constructor(readonly id: number) {}
    }
    keeps(serializer, t.omit(t.generic(Draft, Date), 'edits'), { id: 1, note: new Date(0) });
    expect(
      loadData(serializer, t.omit(t.generic(Draft, Date), 'note'), {
        id: 1,
        edits: [{ edits: [{ id: 2 }] }],
      }),
    ).to.deep.equal({
      id: 1,
      edits: [{ edits: [{ id: 2 }] }],
    });
    @Serialize()
    class Shop {
      id = 0;
      @Serialize(Address, { flatten: true }) address!: Address;
    }
    keeps(serializer, t.omit(Shop, 'id'), { address: make(Address, { city: 'A' }) }, { city: 'A' });
    refusesType(t.partial(Shop), 't.partial cannot be combined with flatten');
  });

  it('keep an object shared, and apart from the instance that it was taken from', () => {
    const sharing = create({ references: true });
    const type = t.tuple(t.pick(User, 'id'), t.pick(User, 'id'), User);
    const [a, b, whole] = sharing.load(type, sharing.save([user, user, user], type));
    expect(a).to.equal(b).and.deep.equal({ id: 1 });
    expect(whole).to.be.instanceOf(User);
  });
});

describe('a derived type', () => {
  it('needs a record, and names that it has', () => {
    refusesType(t.partial(String), 't.partial needs');
    refusesType(t.omit(User, 'pasword' as never), '"pasword", which is no member of User');
    refusesType(t.pick(t.object({ a: Number }), 'b' as never), '"b"');
  });
});
