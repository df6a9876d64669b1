import { JsonArchive, PlainArchive, Serialize, Serializer, t, Type } from '@satsuma/all';
import { expect } from 'chai';
import { runInNewContext } from 'node:vm';
import { describeEverywhere } from '../support/archives';
import { refusal } from '../support/refusal';
import { expectSame, json, loadData, roundTrip } from './support';

enum Level {
  Low,
  High = 7,
}
enum Mode {
  Read = 'r',
  Write = 'w',
}

@Serialize()
class Point {
  x = 1;
}

const positive = t.refine(Number, (n) => n > 0, 'Must be positive');
const Tree: () => Type = () => t.object({ name: String, next: t.optional(Tree), children: [Tree] });

/** A type, a value, and its JSON. */
const forms: [Type, unknown, string][] = [
  [String, 'a"\n\ud800é', '"a\\"\\n\\ud800é"'],
  [[Number], [0, -0, 1e21, 5e-324, 2 ** 53], '[0,-0,1e+21,5e-324,9007199254740992]'],
  [Boolean, false, 'false'],
  [[BigInt], [0n, -(2n ** 64n)], '["0","-18446744073709551616"]'],
  [
    [Date],
    [new Date(1709251199999), new Date(-1), new Date(8.64e15)],
    '["2024-02-29T23:59:59.999Z","1969-12-31T23:59:59.999Z","+275760-09-13T00:00:00.000Z"]',
  ],
  [t.date({ format: 'epoch-ms' }), new Date(1500), '1500'],
  [t.date({ format: 'epoch-s' }), new Date(-1500), '-1.5'],
  [RegExp, /a\/b/giu, '"/a\\\\/b/giu"'],
  [URL, new URL('https://example.com/?a=1'), '"https://example.com/?a=1"'],
  [ArrayBuffer, Uint8Array.of(1, 255).buffer, '"Af8="'],
  [Uint8Array, Uint8Array.of(9, 1, 255).subarray(1), '"Af8="'],
  [Buffer, Buffer.of(1, 255), '"Af8="'],
  ...[Int8Array, Uint8ClampedArray, Int16Array, Uint16Array, Int32Array, Uint32Array].map(
    (Class): [Type, unknown, string] => [Class, new Class([0, 127]), '[0,127]'],
  ),
  [Float32Array, Float32Array.of(0.1, -0), '[0.10000000149011612,-0]'],
  [Float64Array, new Float64Array(), '[]'],
  [BigUint64Array, BigUint64Array.of(2n ** 63n), '["9223372036854775808"]'],
  [t.array(() => Point), [new Point()], '[{"x":1}]'],
  [[t.optional(String)], ['a', undefined], '["a",null]'],
  [t.optional(t.optional(Point)), undefined, 'null'],
  [[t.nullable(Point)], [null], '[null]'],
  [
    t.object({ a: t.nullable(t.optional(Number)), b: t.optional(t.nullable(Number)) }),
    { b: null },
    '{"b":null}',
  ],
  [t.tuple(String, t.tuple(Number, Number), t.tuple()), ['a', [1, 2], []], '["a",[1,2],[]]'],
  [t.set(Point), new Set([new Point(), new Point()]), '[{"x":1},{"x":1}]'],
  [
    t.map(String, t.int),
    new Map([
      ['b', 1],
      ['a', 2],
    ]),
    '{"b":1,"a":2}',
  ],
  [t.map(t.enum(Level), Boolean), new Map([[Level.High, true]]), '{"High":true}'],
  [t.map(t.union(t.literal('a'), t.literal('b')), Number), new Map([['b', 1]]), '{"b":1}'],
  [
    t.map(Number, String),
    new Map([
      [2, 'b'],
      [1, 'a'],
    ]),
    '[[2,"b"],[1,"a"]]',
  ],
  [t.map(Point, t.optional(Date)), new Map([[new Point(), undefined]]), '[[{"x":1},null]]'],
  [t.record([Point]), { a: [], '': [new Point()] }, '{"a":[],"":[{"x":1}]}'],
  [[t.literal('a', 1, true, null)], ['a', 1, true, null], '["a",1,true,null]'],
  [t.tuple(t.enum(Level), t.enum(Mode)), [Level.Low, Mode.Write], '["Low","Write"]'],
  [t.tuple(t.enum(Level, { by: 'value' }), t.enum(Mode, { by: 'value' })), [7, 'r'], '[7,"r"]'],
  [t.formatted('#%06x'), 255, '"#0000ff"'],
  [t.formatted('%04X'), -171, '"-0AB"'],
  [t.formatted('%5d'), 42, '"   42"'],
  [t.formatted('% d%%'), 42, '" 42%"'],
  [t.formatted('%08b'), 5, '"00000101"'],
  [t.formatted('%07.2f'), -1.5, '"-001.50"'],
  [t.formatted('%f'), 0.25, '"0.250000"'],
  [t.object({ n: t.refine(t.optional(positive), (n) => n !== 2, 'Not 2') }), {}, '{}'],
  [
    t.any,
    { a: [1.5, null, 'x', true], big: 2n ** 64n, large: 2 ** 64 },
    '{"a":[1.5,null,"x",true],"big":18446744073709551616,"large":1.8446744073709552e+19}',
  ],
  [
    Tree,
    { name: 'a', children: [{ name: 'b', children: [] }] },
    '{"name":"a","children":[{"name":"b","children":[]}]}',
  ],
];

/** A type, a value that it refuses to save, the path, and part of the message. */
const unsaved: [Type, unknown, string, string][] = [
  [String, 1, '$', 'Expected a string, found a number'],
  [[Number], [1, null], '$[1]', 't.nullable'],
  [[Number], new Array(1), '$[0]', 't.optional'],
  [[Number], new Set(), '$', 'found a Set'],
  [Boolean, 0, '$', 'a boolean'],
  [BigInt, 1, '$', 'a bigint'],
  [t.int, 1.5, '$', 'an integer'],
  [t.int, '1', '$', 'an integer'],
  [t.int, 2 ** 53, '$', 'BigInt'],
  [Date, '2020-01-01', '$', 'a Date'],
  [Date, Object.assign(new Date(), { zone: 1 }), '$', '"zone"'],
  [Buffer, new Uint8Array(), '$', 'a Buffer'],
  [Float32Array, new Float64Array(), '$', 'a Float32Array'],
  [Point, { x: 1 }, '$', 'Expected a Point, found a plain object'],
  [t.nullable(String), undefined, '$', 'or null'],
  [[t.optional(t.nullable(String))], [undefined], '$[0]', 'would load as null'],
  [t.tuple(Number, Number), [1], '$', 'a tuple of 2'],
  [t.tuple(Number, String), [1, 2], '$[1]', 'a string'],
  [t.set(String), new Set(['a', 1]), '$[1]', 'a string'],
  [t.map(String, Number), {}, '$', 'a Map'],
  [t.map(String, Number), new Map([['a', 'b']]), '$.a', 'a number'],
  [t.map(String, Number), new Map([[1, 1]]), '$', 'a string'],
  [t.map(Number, Number), new Map([[1, 'b']]), '$[0][1]', 'a number'],
  [t.record(Number), new Point(), '$', 'a plain object'],
  [t.record(Number), { [Symbol()]: 1 }, '$', 'symbol'],
  [t.object({ a: Number }), { a: 1, b: 2 }, '$.b', 'would be lost'],
  [t.literal(0), -0, '$', 'Expected 0'],
  [t.enum(Level), 3, '$', 'one of 0, 7, found 3'],
  [t.formatted('%.1f'), 0.25, '$', 'cannot hold 0.25 exactly'],
  [t.formatted('%d'), NaN, '$', 'cannot hold'],
  [t.formatted('%d'), '1', '$', 'a number'],
  [[positive], [1, 0], '$[1]', 'Must be positive'],
  [t.any, [1n], '$[0]', 'would load as a number'],
  ...[undefined, NaN, new Date(), new Point(), new Map(), () => 1].map(
    (a): [Type, unknown, string, string] => [t.any, { a }, '$.a', 'JSON-like'],
  ),
];

/** A type, data that it refuses to load, the path, and part of the message. */
const unloaded: [Type, unknown, string, string][] = [
  [[Number], [1, '2'], '$[1]', 'Expected a number, found a string'],
  [[String], {}, '$', 'an array'],
  [Point, [], '$', 'found an array'],
  [t.int, 1.5, '$', 'an integer'],
  [BigInt, 1.5, '$', 'bigint'],
  [BigInt, '0x10', '$', 'bigint'],
  [BigInt, '', '$', 'bigint'],
  [Date, '2023-02-29', '$', 'no such date'],
  [Date, '2023-01-01T24:00:00Z', '$', 'no such date'],
  [Date, '03/04/2024', '$', 'ambiguous'],
  [Date, 'today', '$', 'ISO 8601'],
  [t.date({ format: 'epoch-s' }), 1e15, '$', 'out of range'],
  [RegExp, 'a', '$', '/source/flags'],
  [RegExp, '/(/', '$', 'not a valid RegExp'],
  [URL, '/relative', '$', 'absolute URL'],
  [Uint8Array, '*', '$', 'base64'],
  [Int8Array, [1, 128], '$[1]', 'does not fit'],
  [Uint8ClampedArray, [1.5], '$[0]', 'does not fit'],
  [Float32Array, [0.1234567890123], '$[0]', 'does not fit'],
  [BigUint64Array, [-1], '$[0]', 'does not fit'],
  [t.object({ a: t.optional(String) }), { a: null }, '$.a', 't.nullable'],
  [t.object({ a: String }), {}, '$.a', 'missing'],
  [t.tuple(Number, Number), [1], '$', 'found 1'],
  [t.tuple(Number, Number), [1, 2, 3], '$', 'found more'],
  [t.tuple(Number, String), [1, 2], '$[1]', 'a string'],
  [t.set(Number), [1, 1], '$[1]', 'already has'],
  [t.set(Number), [1, 'a'], '$[1]', 'a number'],
  [
    t.map(Number, Number),
    [
      [1, 1],
      [1, 2],
    ],
    '$[1]',
    'already has',
  ],
  [t.map(Number, Number), [[1, 'a']], '$[0][1]', 'a number'],
  [t.map(Number, Number), [[1]], '$', 'a pair'],
  [t.map(Number, Number), 1, '$', 'found a number'],
  [t.map(t.enum(Level), Number), { Middle: 1 }, '$.Middle', '"Low", "High"'],
  [t.record(Number), { 'a b': true }, '$["a b"]', 'a number'],
  [t.literal('a'), [], '$', 'found an array'],
  [t.enum(Level), '7', '$', 'another string'],
  [t.enum(Level), 'toString', '$', 'another string'],
  [t.enum(Level, { by: 'value' }), 'Low', '$', 'one of 0, 7'],
  [t.formatted('#%x'), 'ff', '$', 'other text'],
  [t.formatted('%d'), '9007199254740993', '$', 'other text'],
  [[positive], [-1], '$[0]', 'Must be positive'],
];

describeEverywhere('types', (create) => {
  it('give back what they saved', () => {
    for (const references of [false, true])
      for (const [type, value] of forms) roundTrip(create({ references }), value, type);
  });

  it('refuse to save what would not come back', () => {
    for (const [type, value, path, message] of unsaved)
      refusal(() => create().save(value, type), { path, message });
  });

  it('refuse to load what does not fit', () => {
    for (const [type, data, path, message] of unloaded)
      refusal(() => loadData(create(), type, data), { path, message });
  });

  it('load other spellings', () => {
    const spellings = [
      '2024-03-10T08:00:00Z',
      '2024-03-10 13:30:00+05:30',
      '2024-03-10T03:00-05',
      '2024-03-10t08:00:00.0000001z',
    ];
    for (const text of spellings)
      expect(+loadData(create(), Date, text)).to.equal(Date.UTC(2024, 2, 10, 8));
    expect(+loadData(create(), t.date({ zone: 'utc' }), '1970-01-01T00:00:01')).to.equal(1000);
    expectSame(loadData(create(), [BigInt], [5, '-6', 2n ** 60n]), [5n, -6n, 2n ** 60n]);
    expectSame(loadData(create(), Float32Array, [0.1]), Float32Array.of(0.1));
    expectSame(loadData(create(), Uint8Array, '-_8'), Uint8Array.of(251, 255));
    expect(loadData(create(), t.formatted('%06x'), 'FF')).to.equal(255);
  });

  it('take built-ins from another realm', () => {
    const source = "[new Date(1), new Map([['a', [1]]]), new Set([/a/]), { b: Uint8Array.of(1) }]";
    const type = t.tuple(Date, t.map(String, [Number]), t.set(RegExp), t.record(Uint8Array));
    const ours = [new Date(1), new Map([['a', [1]]]), new Set([/a/]), { b: Uint8Array.of(1) }];
    for (const given of [type, undefined])
      expectSame(create().load(type, create().save(runInNewContext(source), given)), ours);
  });

  it('take what stands in for a map or a set, as in MobX', () => {
    const standIn = (inner: Map<unknown, unknown> | Set<unknown>) =>
      new (class {
        inner = inner;
        size = inner.size;
        keys = () => inner.keys();
        [Symbol.iterator] = () => inner[Symbol.iterator]();
        [Symbol.toStringTag] = inner[Symbol.toStringTag];
      })();
    const real = [new Map([['a', 1]]), new Set([1])];
    for (const type of [t.tuple(t.map(String, Number), t.set(Number)), undefined])
      expect(create().save(real.map(standIn), type)).to.deep.equal(create().save(real, type));
  });

  it('go by the value when none is given', () => {
    const value = {
      all: [new Point(), null, 2 ** 64],
      byName: new Map([['a', new Set([1n])]]),
      byId: new Map([[1, new Date(0)]]),
    };
    const type = t.object({
      all: t.tuple(Point, t.nullable(String), t.any),
      byName: t.map(String, t.set(BigInt)),
      byId: t.map(Number, Date),
    });
    expectSame(create().load(type, create().save(value)), value);
    for (const item of [undefined, Symbol(), () => 1])
      refusal(() => create().save([item]), { path: '$[0]' });
    for (const item of [
      new WeakMap(),
      Promise.resolve(),
      new Error(),
      new DataView(new ArrayBuffer(1)),
    ])
      refusal(() => create().save([item]), { code: 'annotation', path: '$[0]' });
  });

  it('load a map that was saved by value before it had a key that is not text', () => {
    const type = t.map(t.union(String, Number), Number);
    for (const map of [new Map(), new Map([['a', 1]])])
      expectSame(create().load(type, create().save(map)), map);
  });

  it('write the same for an instance with and without its type', () => {
    class Link {
      @Serialize(t.optional(() => Link)) next?: Link;
    }
    const link = Object.assign(new Link(), { next: new Link() });
    expect(create().save(link)).to.deep.equal(create().save(link, Link));
  });

  it('refuse a container that changes size while it is saved', () => {
    const list: unknown[] = [
      {
        get a() {
          return list.push(1);
        },
      },
    ];
    refusal(() => create().save(list), { message: 'changed size' });
  });
});

describe('types', () => {
  it('have the JSON form that is documented', () => {
    for (const [type, value, text] of forms) expect(json().save(value, type)).to.equal(text);
  });

  it('are cloned', () => {
    for (const [type, value] of forms) expectSame(json().clone(value, type), value);
  });

  it('hold NaN and the infinities with specialFloats', () => {
    for (const archive of [
      new JsonArchive({ specialFloats: true }),
      new PlainArchive({ specialFloats: true }),
    ]) {
      const serializer = new Serializer<any>(archive);
      const special = [NaN, Infinity, -Infinity];
      roundTrip(
        serializer,
        [special, Float32Array.from(special), NaN],
        t.tuple([Number], Float32Array, t.union(Number, Boolean)),
      );
      refusal(() => serializer.save(NaN, t.union(Number, String)), {
        message: 'would load as a string',
      });
    }
    for (const references of [false, true])
      refusal(() => json({ references }).save({ a: [[0], [1, NaN]] }, t.record([[Number]])), {
        path: '$.a[1][1]',
      });
    refusal(() => json().save({ a: Float32Array.of(0, NaN) }), { path: '$.a[1]' });
  });

  it('call a forward reference once, at first use', () => {
    let calls = 0;
    class Owner {
      @Serialize(() => (calls++, Point)) point = new Point();
    }
    expect(calls).to.equal(0);
    roundTrip(json(), new Owner(), Owner);
    expect(calls).to.equal(1);
  });

  it('are refused when they make no sense', () => {
    const Itself: () => Type = () => t.nullable(Itself);
    const wrong: [any, string][] = [
      [undefined, '() => A'],
      ['string', 'Expected a type'],
      [[], 't.tuple'],
      [Object, 't.any'],
      [Array, '[T]'],
      [Set, 't.set'],
      [Itself, 'defined as itself'],
      [t.literal(), 'one or more'],
      [t.literal(NaN), 'finite'],
      [t.enum(undefined as any), 'undefined'],
      [t.enum(Level, { by: 'index' } as any), "'name' or 'value'"],
      [t.date({ fromat: 'iso' } as any), 'Unknown option'],
      [t.formatted('%s'), 't.formatted takes'],
      [(t.refine as any)(Number), 't.refine takes'],
      [t.custom({} as any), '{ as, save, load }'],
      [t.generic([Point] as any), 'type'],
      [{ '~satsuma': { kind: 'future', of: [] } }, 'newer copy'],
    ];
    for (const [type, message] of wrong)
      refusal(() => json().load(type, '1'), { code: 'annotation', message });
  });
});
