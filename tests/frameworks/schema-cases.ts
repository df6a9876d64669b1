import { CallOptions, DontSerialize, JsonValue, Key, Serialize, t, Type } from 'satsuma';
import { compressed } from 'satsuma/io';

/** A type with values to save. */
export interface Case {
  type: Type;
  values: unknown[];
  call?: CallOptions;
  /** Set where `load` checks what a schema cannot: the schema then accepts more. */
  wider?: boolean;
  /** Set where `load` skips a value or admits a second spelling: the schema then accepts less. */
  narrower?: boolean;
  /** Set where `save` leaves out or refuses some of what loads, which a schema cannot know. */
  omits?: boolean;
  /** Keys to try in each object, besides the usual ones. */
  keys?: string[];
  /** The values need `references: true`. */
  cyclic?: boolean;
}

export const make = <T extends object>(Class: new () => T, values: Partial<T> = {}) =>
  Object.assign(new Class(), values);

enum Colour {
  Red,
  Green,
}

@Serialize()
class Line {
  @Serialize(String) productCode = 'a';
  @Serialize(t.int, { required: true }) quantity = 1;
}

@Serialize()
class Members {
  @Key('the_id') @Serialize(Number) id!: number;
  @Key('title', { aliases: ['name', 'label'] }) @Serialize(String) title!: string;
  @Key('note', { aliases: ['remark'] }) @Serialize(t.optional(String)) note?: string;
  @Serialize(t.nullable(Line)) firstLine: Line | null = null;
  @Serialize([Number], { omitIf: (list) => list.length === 0 }) sizes: number[] = [];
  inferred = true;
  loose?: unknown;
}

@Serialize()
class Tree {
  @Serialize([() => Tree]) children: Tree[] = [];
  @Serialize(t.optional(() => Tree)) parent?: Tree;
}

function twin(type: Type) {
  @Serialize({ members: { value: type } })
  class Twin {
    value: unknown;
  }
  return Twin;
}
const [TextTwin, FlagTwin] = [twin(String), twin(Boolean)];

@Serialize()
class Page<T> {
  @Serialize([t.param(0)]) items: T[] = [];
}

@Serialize({ discriminator: 'kind', abstract: true })
abstract class Shape {
  label = '';
}
@Serialize({ tag: 'circle' })
class Circle extends Shape {
  @Serialize(Number) radius = 1;
}
@Serialize({ tag: 'ring' })
class Ring extends Circle {
  @Serialize(Number, { required: true }) hole = 0.5;
}
@Serialize({ tag: 'group' })
class Group extends Shape {
  @Serialize([Shape]) shapes: Shape[] = [];
}

@Serialize()
class Animal {
  legs = 4;
}
@Serialize({ tag: 'dog' })
class Dog extends Animal {
  barks = true;
}
@Serialize({ tag: 'cat' })
class Cat {
  lives = 9;
}

@Serialize({ discriminator: 'type' })
class Signal {
  @Serialize(String) type!: string;
}
@Serialize({ tag: 'click' })
class Click extends Signal {
  override type = 'click';
}

@Serialize()
class UserV1 {
  @Serialize(String) name!: string;
}
@Serialize({ tag: 'user', version: 2, upgrade: { from: UserV1, convert: (): User => new User() } })
class User {
  @Serialize([String], { required: true }) names = ['a'];
}
@Serialize({ version: 3 })
class NoUpgrade {
  size = 1;
}

@Serialize()
class Views {
  @Serialize(String, { groups: ['admin'] }) email = 'a';
  @Serialize(String, { groups: ['other'] }) hidden = 'b';
  @Serialize(Number) get size() {
    return 1;
  }
}

@Serialize()
class Open {
  @Serialize(Line, { flatten: true }) line = new Line();
  @Serialize({ rest: true }) others: Record<string, unknown> = {};
}

@Serialize()
class Loose {
  @Serialize({ rest: true }) others: Record<string, unknown> = {};
}
@Serialize({ tag: 'dog' })
class LooseDog extends Loose {
  @Serialize(Boolean) barks = true;
}

@Serialize()
class Hidden {
  @DontSerialize extra = 'secret';
}

@Serialize({ args: { x: Number, y: t.optional(Number) } })
class Point {
  constructor(
    readonly x: number,
    readonly y?: number,
  ) {}
}

class Money {
  constructor(readonly cents: number) {}
  static serializer = {
    as: t.tuple(t.int, t.literal('EUR')),
    save: (money: Money) => [money.cents, 'EUR'],
    load: ([cents]: [number]) => new Money(cents),
  };
}

const Tokens = t.custom<boolean>({
  write: (writer, value) => writer.writeBoolean(value),
  read: (reader) => reader.readBoolean(),
});

const Nested: Type = t.union(
  Number,
  [() => Nested],
  t.record(() => Nested),
);

const ODD_KEYS = [
  '__proto__',
  'constructor',
  'toString',
  '$id',
  '$ref',
  '$$ref',
  '$defs',
  'a.b/~(',
  '',
];
const oddValues = Object.fromEntries(ODD_KEYS.map((key) => [key, 1]));
const oddObject = (type: Type) => t.object(Object.fromEntries(ODD_KEYS.map((key) => [key, type])));

const oddlyNamed = ['__proto__', 'a/b~c #%', 'constructor', '名前', ''].map((name) =>
  Object.defineProperty(twin(Boolean), 'name', { value: name }),
);

@Serialize({ discriminator: '$id', abstract: true })
class Result<T> {
  @Serialize(t.optional(t.param(0))) value?: T;
}
@Serialize({ tag: '__proto__' })
class Done<T> extends Result<T> {}

const user = new User();
const line = new Line();
const list = [1];
const money = new Money(5);
const buffer = new ArrayBuffer(16);
const root = new Tree();
root.children.push(make(Tree, { parent: root }));
const group = new Group();
group.shapes.push(group, new Ring());
const twice = (type: Type, value: unknown): Case => ({ type: [type], values: [[value, value]] });

export const cases: Record<string, Case> = {
  primitives: {
    type: t.tuple(String, Number, Boolean, t.int),
    values: [['', -0, true, 2 ** 53 - 1]],
  },
  bigints: {
    type: t.set(BigInt),
    values: [new Set([-1n, 2n ** 70n, 2n ** 70n + 1n])],
    wider: true,
    narrower: true,
  },
  dates: { type: [Date], values: [[new Date(0), new Date(8.64e15), new Date(-8.64e15)]] },
  'date forms': {
    type: t.tuple(t.date({ format: 'epoch-s' }), t.date({ zone: 'utc' })),
    values: [[new Date(1500), new Date(0)]],
    wider: true,
  },
  'RegExp and URL': { type: t.tuple(RegExp, URL), values: [[/a\/\n/giu, new URL('data:,a b|')]] },
  bytes: {
    type: t.tuple(Uint8Array, ArrayBuffer, Buffer),
    values: [[Uint8Array.of(251, 255), new ArrayBuffer(0), Buffer.from('abcd')]],
    wider: true,
  },
  'integer arrays': {
    type: t.tuple(Int8Array, Uint8ClampedArray, Uint32Array, Float64Array),
    values: [
      [
        Int8Array.of(-128, 127),
        Uint8ClampedArray.of(255),
        Uint32Array.of(2 ** 32 - 1),
        Float64Array.of(0.1),
      ],
    ],
  },
  'overlapping views': {
    type: t.tuple(ArrayBuffer, Uint8Array, [Float32Array], BigInt64Array),
    values: [
      [
        buffer,
        new Uint8Array(buffer, 1, 2),
        Array(2).fill(new Float32Array(buffer, 4, 1)),
        new BigInt64Array(buffer),
      ],
    ],
    wider: true,
    narrower: true,
  },
  choices: {
    type: t.tuple(
      t.literal('a', 1, null, true),
      t.enum(Colour),
      t.enum(Colour, { by: 'value' }),
      t.tuple(),
    ),
    values: [[null, Colour.Green, Colour.Red, []]],
  },
  formatted: {
    type: t.tuple(
      t.formatted('#%06X'),
      t.formatted('$(% 8.2f)%%'),
      t.formatted('%4d'),
      t.formatted('%b'),
    ),
    values: [[255, 1.5, -7, 5]],
  },
  'optional items': { type: [t.optional(String)], values: [['a', undefined]] },
  sets: { type: t.set(t.nullable(t.union(String, Number))), values: [new Set(['1', 1, null])] },
  'sets of equal objects': {
    type: t.tuple(t.set(Date), t.set(Line)),
    values: [[new Set([new Date(0), new Date(0)]), new Set([new Line(), new Line()])]],
  },
  'text maps': twice(t.map(String, Number), new Map(Object.entries(oddValues))),
  'maps with chosen keys': twice(
    t.map(t.union(t.enum(Colour), t.literal('$id')), Boolean),
    new Map<unknown, boolean>([
      [Colour.Red, true],
      ['$id', false],
    ]),
  ),
  'maps of pairs': { ...twice(t.map(Line, [Number]), new Map([[line, list]])), narrower: true },
  records: twice(t.record(Number), oddValues),
  objects: twice(t.object({ a: String, b: t.optional(Number) }), { a: '' }),
  'odd keys': twice(oddObject(Number), oddValues),
  'odd optional keys': { type: oddObject(t.optional(Number)), values: [{}, oddValues] },
  'odd class names': {
    type: t.tuple(...oddlyNamed),
    values: [oddlyNamed.map((Class) => make(Class, { value: true }))],
  },
  any: twice(t.any, { a: [null, { $ref: 1 }] }),
  refine: { type: t.refine(Number, (n) => n > 0, 'Too small'), values: [1], wider: true },
  members: {
    type: Members,
    omits: true,
    values: [
      make(Members, { id: 1, title: 'a' }),
      make(Members, {
        id: 1,
        title: 'a',
        note: 'b',
        firstLine: line,
        sizes: list,
        inferred: false,
        loose: [list, list, null],
      }),
    ],
  },
  recursion: {
    type: Tree,
    values: [make(Tree, { children: [make(Tree, { children: [new Tree()] })] })],
  },
  'recursion without a class': { type: Nested, values: [[1, { a: [list, list] }]] },
  cycles: { type: t.tuple(Tree, Shape), values: [[root, group]], cyclic: true },
  'two classes with one name': {
    type: t.tuple(TextTwin, FlagTwin),
    values: [[make(TextTwin, { value: 'a' }), make(FlagTwin, { value: true })]],
  },
  generics: {
    type: t.tuple(t.generic(Page, Line), t.generic(Page, t.generic(Page, String))),
    values: [
      [make(Page, { items: [line, line] }), make(Page, { items: [make(Page, { items: ['a'] })] })],
    ],
  },
  subtypes: { type: Shape, values: [new Circle(), make(Group, { shapes: [new Ring()] })] },
  'a tagged class with subtypes': { type: Circle, values: [new Circle(), new Ring()] },
  'an untagged base': { type: [Animal], values: [[new Animal(), new Dog()]] },
  'a tag in a member': { type: t.tuple(Signal, Click), values: [[new Click(), new Click()]] },
  'unions of tagged classes': {
    type: [t.union(Cat, Dog, String)],
    values: [[new Cat(), new Dog(), 'a']],
  },
  'unions with an untagged class': {
    type: [t.union(t.nullable(Circle), Line)],
    values: [[new Ring(), line, line, null]],
  },
  versions: { type: t.tuple(User, NoUpgrade), values: [[new User(), new NoUpgrade()]] },
  'a shared, tagged, versioned object in a generic class in a map': {
    type: t.map(String, t.generic(Page, User)),
    values: [new Map([['a', make(Page, { items: [user, user] })]])],
  },
  'generic subtypes under an odd discriminator': twice(
    t.generic(Result, Boolean),
    make(Done, { value: true }),
  ),
  JsonValue: twice(JsonValue, JsonValue.parse('{"a":[1]}')),
  compressed: { ...twice(compressed(Line), line), wider: true },
  'groups and getters': {
    type: Views,
    values: [new Views()],
    call: { groups: ['admin'] },
    narrower: true,
  },
  'flatten and rest': twice(Open, make(Open, { others: { extra: [1], $id: 'mine', $type: 'x' } })),
  'a base with rest and a tagged subclass': {
    type: Loose,
    values: [make(Loose, { others: { barks: 1 } }), new LooseDog()],
  },
  'a class that saves nothing': { type: Hidden, values: [new Hidden()] },
  args: { type: [Point], values: [[new Point(1), new Point(1, 2)]] },
  handlers: twice(Money, money),
  'a handler that writes a class': twice(
    t.custom({ as: Line, save: (value: Line) => value, load: (value) => value }),
    line,
  ),
  'token handlers': { type: t.object({ flag: Tokens }), values: [{ flag: true }], wider: true },
};

/** Documents that no `save` writes, on which a schema and `load` must agree all the same. */
export const documents: [Type, ...unknown[]][] = [
  [
    User,
    { name: 'a' },
    { name: 'a', $version: 1, $type: 'user' },
    { name: 'a', $type: 'other' },
    { names: [] },
    { name: 'a', $version: 2 },
  ],
  [
    Members,
    { the_id: 1, name: 'a' },
    { the_id: 1, name: 'a', title: 'a' },
    { the_id: 1, label: 'a', remark: '' },
    { the_id: 1, label: 'a', remark: '', note: '' },
    { the_id: 1, label: 1 },
  ],
  [
    Date,
    '2024-03-10',
    '2024-03-10 08:00:00+0530',
    '2024-03-10T08:00:00',
    '2024-03-10T08:00:00+01:00[Europe/Paris]',
    '2024-03-10[u-ca=hebrew]',
    '1900-01-01T00:00:00+00:09:21',
    '2016-12-31T23:59:60Z',
    '2024-13-01',
    '2024-04-31',
    '2024-02-30',
    '2024-03-10T24:00:00Z',
    '03/04/2024',
  ],
  [t.date({ zone: 'utc' }), '2024-03-10T08:00:00', '2024-03-10T08:00:00Z', 'noon'],
  [t.formatted('#%06x'), '#00FF00', '00ff00', '#00fg00'],
  [t.set(String), ['a', 'a'], ['a', 'b']],
  [Uint8Array, 'AQI=', 'AQI', '-_8', 'not base64!'],
  [BigInt, '-12', '1.5', ''],
  [Int8Array, [128], [-129], [-128]],
];
