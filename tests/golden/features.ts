// What the files in files/ hold. Later releases must load them, so add cases and never change one.
import { JsonValue, Key, Serialize, SerializerOptions, t, Type } from '@satsuma/all';
import { compressed } from '@satsuma/io';
import assert from 'node:assert/strict';
import { Temporal } from 'temporal-polyfill';

export interface Feature {
  type: Type;
  make(): any;
  options?: SerializerOptions;
  /** What deep equality cannot see. */
  check?(loaded: any): void;
  /** Compressed bytes depend on the version of zlib. */
  loadOnly?: boolean;
}

enum Colour {
  Red,
  Green,
}

@Serialize()
class Base {
  @Key('base id') id = 1;
}

@Serialize({ args: { cents: BigInt } })
class Price {
  constructor(readonly cents: bigint) {}
}

@Serialize()
class Place {
  city = 'Leeds';
}

@Serialize({ naming: 'snake_case' })
class Item extends Base {
  displayName = 'ñ€🚲';
  @Serialize(t.optional(String)) absent?: string;
  @Serialize(t.nullable(Price)) price: Price | null = new Price(250n);
  @Serialize(Place, { flatten: true }) place = new Place();
}

@Serialize()
class Open {
  known = 1;
  @Serialize({ rest: true }) others: Record<string, unknown> = { later: [true] };
}

@Serialize()
class Shape {}

@Serialize()
class CircleV1 {
  diameter = 0;
}

@Serialize({
  tag: 'circle',
  version: 2,
  upgrade: {
    from: CircleV1,
    convert: (old) => Object.assign(new Circle(), { radius: old.diameter / 2 }),
  },
})
class Circle extends Shape {
  radius = 1.5;
}

@Serialize({ discriminator: 'kind', tag: 'note' })
class Note {
  kind = 'note';
}

@Serialize()
class Page<T> {
  @Serialize([t.param(0)]) items: T[] = [];
}

@Serialize()
class Node {
  @Serialize([() => Node]) links: Node[] = [];
  @Serialize(t.map(String, Shape)) shapes = new Map<string, Shape>();
  @Serialize(t.set(Number)) marks = new Set([1]);
  data: Record<string, unknown> = { $id: 'mine', $$ref: 2 };
}

const pair = t.custom<number[]>({
  write(writer, [x, y]) {
    writer.beginObject(1);
    writer.key('at');
    writer.write([x, y], [Number]);
    writer.endObject();
  },
  read(reader) {
    reader.beginObject();
    reader.nextKey();
    const value = reader.read(t.tuple(Number, Number));
    reader.endObject();
    return value;
  },
});

const TYPED_ARRAYS = [
  Int8Array,
  Uint8ClampedArray,
  Int16Array,
  Uint16Array,
  Int32Array,
  Uint32Array,
  Float32Array,
  Float64Array,
];

@Serialize({ abstract: true, wrap: true })
class Under {}
@Serialize({ tag: ['circle', 'round'] })
class UnderCircle extends Under {
  radius = 1;
}
@Serialize({ tag: 2 })
class UnderEmpty extends Under {}

@Serialize({ abstract: true, discriminator: 'type', wrap: 'data' })
class Beside {}
@Serialize({ tag: 'paid', version: 2 })
class BesidePaid extends Beside {
  cents = 1;
}
@Serialize({ catchAll: true })
class BesideUnknown extends Beside {
  type = 'disputed';
  @Serialize({ rest: true }) extra = { type: 'card', due: null };
}

@Serialize({ abstract: true, discriminator: 'op' })
class Operation {}
@Serialize({ tag: 1 })
class Numbered extends Operation {}
@Serialize({ tag: true })
class Succeeded extends Operation {}
@Serialize({ catchAll: true })
class UnknownOperation extends Operation {
  op = 7;
  @Serialize(t.record(Date), { rest: true }) extra = { at: new Date(0) };
}

@Serialize({ tag: 'customer', version: 2 })
class Customer {
  @Key(['address', 'city']) city = 'Oslo';
  @Serialize(Number, { saveOnly: true }) id = 1;
  @Key(['address', 'geo', 'lat']) latitude = 59.9;
  @Serialize(String, { loadOnly: true }) password = '';
  @Serialize({ rest: true }) extra = { address: { zip: '0150' } };
}

const TEMPORAL_TEXTS = [
  '2024-03-10T08:00:00.000000001Z',
  '2024-03-10T09:00:00+01:00[Europe/Paris]',
  '2024-03-10',
  'P1DT2H',
];

const BITS = { Read: 1, Write: 2, Both: 3, Run: 4 };

export const features: Record<string, Feature> = {
  primitives: {
    type: t.object({
      numbers: [Number],
      bigints: [BigInt],
      strings: [String],
      flags: [t.nullable(Boolean)],
      gaps: [t.optional(t.int)],
    }),
    make: () => ({
      numbers: [
        0,
        -0,
        23,
        24,
        -257,
        2 ** 32,
        2 ** 53,
        1.5,
        0.30000000000000004,
        6.02214076e23,
        5e-324,
      ],
      bigints: [0n, -1n, 2n ** 63n, -(10n ** 30n)],
      strings: ['', ' a\tb\r\n', '"\\<&>]]>', '\0\u001f\ufffe', '\ud800', 'ñ€🚲'],
      flags: [true, false, null],
      gaps: [1, undefined],
    }),
  },
  'built-ins': {
    type: t.tuple(
      [Date],
      RegExp,
      URL,
      Uint8Array,
      Buffer,
      ArrayBuffer,
      BigInt64Array,
      BigUint64Array,
      ...TYPED_ARRAYS,
    ),
    make: () => [
      [new Date(0), new Date(1710057600123), new Date(-8.64e15)],
      /a\/b+/giu,
      new URL('https://example.com/a?b=c'),
      Uint8Array.of(0, 251, 255),
      Buffer.from('hi'),
      Uint8Array.of(1, 2).buffer,
      BigInt64Array.of(-1n),
      BigUint64Array.of(2n ** 64n - 1n),
      ...TYPED_ARRAYS.map((Class) => Class.of(1, -2.5)),
    ],
  },
  containers: {
    type: t.tuple(
      t.map(String, Number),
      t.map(t.enum(Colour), Number),
      t.map([Number], t.set(String)),
      t.record([String]),
      t.any,
    ),
    make: () => [
      new Map([
        ['b', 1],
        ['1', 2],
        ['', 3],
      ]),
      new Map([[Colour.Green, 1]]),
      new Map([[[1], new Set(['x'])]]),
      JSON.parse('{"__proto__":["p"],"$ref":[],"a b":["c"]}'),
      { nested: [null, true, '1', 1, 1e21, 2n ** 64n, {}, []] },
    ],
  },
  spellings: {
    type: t.tuple(
      t.enum(Colour),
      t.enum(Colour, { by: 'value' }),
      t.literal('a', 1),
      t.date({ format: 'epoch-s' }),
      t.date({ format: 'epoch-ms' }),
      t.formatted('%06x'),
      pair,
    ),
    make: () => [Colour.Green, Colour.Green, 'a', new Date(1500), new Date(1500), 255, [1, 2]],
  },
  classes: {
    type: t.tuple([Item], Open, t.generic(Page<Place>, Place)),
    make: () => [
      [new Item(), Object.assign(new Item(), { price: null })],
      new Open(),
      Object.assign(new Page(), { items: [new Place()] }),
    ],
  },
  subtypes: {
    type: t.tuple([Shape], Note, [t.union(Circle, String, Number, [Boolean])]),
    make: () => [[new Circle(), new Shape()], new Note(), [new Circle(), '1', 1, [true]]],
  },
  references: {
    type: Node,
    options: { references: true },
    make() {
      const [root, child, circle] = [new Node(), new Node(), new Circle()];
      root.links.push(root, child);
      root.shapes.set('a', circle).set('$values', circle);
      root.data.self = root.data;
      return Object.assign(child, root) && root;
    },
    check(root) {
      const [self, child] = root.links;
      assert(
        self === root &&
          root.data.self === root.data &&
          root.shapes.get('a') === root.shapes.get('$values'),
      );
      for (const name of ['links', 'shapes', 'marks', 'data'])
        assert.equal(child[name], root[name]);
    },
  },
  views: {
    type: t.tuple(Uint8Array, Float32Array, Uint8Array, Uint8Array),
    options: { references: true },
    make() {
      const { buffer } = Uint8Array.from({ length: 16 }, (_, index) => index);
      const apart = new Uint8Array(buffer, 14);
      return [new Uint8Array(buffer, 1, 6), new Float32Array(buffer, 4, 2), apart, apart];
    },
    check([bytes, floats, apart, again]) {
      assert(
        bytes.buffer === floats.buffer &&
          floats.byteOffset - bytes.byteOffset === 3 &&
          apart === again,
      );
    },
  },
  'json-value': {
    type: JsonValue,
    make: () => JsonValue.parse('{"b":[1,0.5,18446744073709551616],"a":null}'),
    check: (loaded) =>
      assert.equal(loaded.toString(), '{"b":[1,0.5,18446744073709551616],"a":null}'),
  },
  compressed: { type: compressed([Item]), make: () => [new Item(), new Item()], loadOnly: true },
  wrapped: {
    type: t.tuple([Under], [Beside]),
    make: () => [
      [new UnderCircle(), new UnderEmpty()],
      [new BesidePaid(), new BesideUnknown()],
    ],
  },
  'wrapped-shared': {
    type: t.tuple(Under, Under, Beside, Beside),
    options: { references: true },
    make: () => [new UnderCircle(), new BesideUnknown()].flatMap((one) => [one, one]),
    check: ([a, b, c, d]) => assert(a === b && c === d),
  },
  tags: {
    type: [Operation],
    make: () => [new Numbered(), new Succeeded(), new UnknownOperation()],
  },
  'key-paths': { type: Customer, make: () => new Customer() },
  derived: {
    type: t.tuple(
      [t.partial(Customer)],
      [t.union(t.object({ city: String }), t.object({ iban: String }))],
    ),
    make: () => [
      [{}, { latitude: 1 }],
      [{ city: 'Bergen' }, { iban: 'NO93' }],
    ],
  },
  flags: {
    type: t.tuple([t.enum(BITS, { flags: true })], t.enum(BITS, { flags: true, by: 'value' })),
    make: () => [[0, 3, 5], 6],
  },
  fallbacks: {
    type: t.tuple(
      t.fallback(Number, 'none'),
      t.fallback(t.array(Number, { min: 1 }), () => []),
    ),
    make: () => ['none', []],
  },
  errors: {
    type: Error,
    make: () =>
      new TypeError('outer', { cause: new AggregateError([new Error('a'), { code: 1 }], 'many') }),
  },
  temporal: {
    type: t.tuple(Temporal.Instant, Temporal.ZonedDateTime, Temporal.PlainDate, Temporal.Duration),
    make: () => [
      Temporal.Instant.from(TEMPORAL_TEXTS[0]),
      Temporal.ZonedDateTime.from(TEMPORAL_TEXTS[1]),
      Temporal.PlainDate.from(TEMPORAL_TEXTS[2]),
      Temporal.Duration.from(TEMPORAL_TEXTS[3]),
    ],
    check: (loaded) => assert.deepEqual(loaded.map(String), TEMPORAL_TEXTS),
  },
};
