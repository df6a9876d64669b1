import { CborArchive, JsonValue, Serialize, Serializer, t } from '@satsuma/all';
import { expect } from 'chai';
import { describeEverywhere } from '../support/archives';
import { refusal } from '../support/refusal';
import { loadData, make, roundTrip } from './support';

describeEverywhere('what could be lost without a word', (create) => {
  const serializer = create();

  it('gives back arguments that a constructor swaps or scales', () => {
    @Serialize({ args: { b: String, a: String, cents: Number } })
    class Odd {
      constructor(
        readonly a: string,
        readonly b: string,
        readonly cents: number,
      ) {
        this.cents = Math.round(cents * 100);
      }
    }
    roundTrip(serializer, new Odd('A', 'B', 1.5), Odd);
  });

  it('lets a constructor tidy an argument, and refuses one that it cannot put back', () => {
    @Serialize({ args: { name: String, size: Number } })
    class Tidy {
      readonly name: string;
      readonly #size: number;
      constructor(name: string, size: number) {
        this.name = name.trim();
        this.#size = size * 2;
      }
      get size() {
        return this.#size;
      }
    }
    expect(loadData(serializer, Tidy, { name: ' Kim ', size: 0 }).name).to.equal('Kim');
    refusal(() => loadData(serializer, Tidy, { name: 'Kim', size: 1 }), {
      code: 'annotation',
      message: 'args',
    });
  });

  it('refuses data with no version that has a key of a later one', () => {
    @Serialize()
    class Old {
      name = '';
    }
    @Serialize({
      version: 2,
      upgrade: { from: Old, convert: ({ name }) => make(New, { first: name }) },
    })
    class New {
      first = '';
    }
    refusal(() => loadData(serializer, New, { first: 'Kim' }), {
      code: 'version',
      path: '$.first',
      message: '$version',
    });
    refusal(() => loadData(serializer, New, { $Version: 2 }), { code: 'unknown-key' });
    expect(loadData(serializer, New, { name: 'Kim', other: 1 }).first).to.equal('Kim');
    expect(loadData(create({ unknownKeys: 'ignore' }), New, { first: 'Kim' }).first).to.equal('');
  });

  it('refuses a discriminator in another letter case', () => {
    @Serialize({ discriminator: 'kind' })
    class Pet {
      name = '';
    }
    @Serialize({ tag: 'dog' })
    class Dog extends Pet {}
    expect(loadData(serializer, Pet, { kind: 'dog' })).to.be.instanceOf(Dog);
    refusal(() => loadData(serializer, Pet, { Kind: 'dog' }), {
      code: 'unknown-key',
      path: '$.Kind',
    });
  });

  it('refuses null from a custom serializer where null means something else', () => {
    const blank = t.custom({
      as: t.nullable(String),
      save: (text: string) => text || null,
      load: (text) => text ?? '',
    });
    for (const wrap of [t.nullable, t.optional]) {
      refusal(() => serializer.save(['a', ''], [wrap(blank)]), {
        path: '$[1]',
        message: 'wrote null',
      });
      refusal(() => serializer.save(JsonValue.parse('null'), wrap(JsonValue)), {
        message: 'wrote null',
      });
      roundTrip(serializer, [['', 'a']], [wrap([blank])]);
      expect(String(serializer.clone(JsonValue.parse('[null]'), wrap(JsonValue)))).to.equal(
        '[null]',
      );
    }
  });

  it('tells objects in a union apart by a literal key', () => {
    const Event = t.union(
      t.object({ at: Date, kind: t.literal('open') }),
      t.object({ kind: t.literal('move', 'drag'), at: Number }),
      String,
    );
    const move = { kind: 'drag', at: 2 };
    const events = [{ at: new Date(1), kind: 'open' }, move, 'text', move];
    roundTrip(serializer, events, [Event]);
    roundTrip(create({ references: true }), [events, move], t.tuple([Event], Event));
    refusal(() => loadData(serializer, Event, { kind: 'close' }), {
      code: 'subtype',
      message: '"open", "move", "drag"',
    });
    refusal(() => serializer.save({ kind: 'close', at: new Date(1) }, Event), { path: '$.kind' });
    refusal(
      () =>
        serializer.save(
          {},
          t.union(t.object({ a: t.literal(1) }), t.object({ a: t.literal(1, 2) })),
        ),
      { message: 'told apart' },
    );
  });
});

describe("JSON's references in a document that was converted to CBOR", () => {
  it('are refused, and not loaded as empty instances', () => {
    @Serialize()
    class User {
      name = '';
    }
    const cbor = new Serializer(new CborArchive(), { references: true });
    refusal(() => loadData(cbor, [User], [{ $id: '1', name: 'Kim' }, { $ref: '1' }]), {
      code: 'reference',
      path: '$[1].$ref',
    });
  });
});
