// Random models: classes with tags, versions and args, and the types of their members.
import { annotate, t, Type } from '@satsuma/all';
import fc from 'fast-check';

enum Colour {
  Red,
  Green = 5,
  Blue = 'blue',
}

export const text = fc.oneof(
  fc.string({ maxLength: 6 }),
  fc.string({ unit: 'binary', maxLength: 4 }),
  fc.constantFrom(
    '\ud800',
    'a\udc00',
    '__proto__',
    '$ref',
    '$id',
    '$$values',
    '$type',
    'NaN',
    '\u2028"\\',
  ),
);

/** Not integer-like, since a plain object would move such a key to the front. */
export const key = text.filter((name) => !/^\d+$/.test(name));

const finite = fc.oneof(
  fc.double({ noNaN: true, noDefaultInfinity: true }),
  fc.integer(),
  fc.constantFrom(-0, 2 ** 53, 2 ** 64, 1e21),
);
const date = fc.date({ noInvalidDate: true });

export const leaves = {
  string: [String, text],
  number: [Number, finite],
  boolean: [Boolean, fc.boolean()],
  bigint: [BigInt, fc.oneof(fc.bigInt(), fc.bigInt(-9n, 9n))],
  int: [t.int, fc.maxSafeInteger()],
  date: [Date, date],
  seconds: [t.date({ format: 'epoch-s' }), date],
  regexp: [RegExp, fc.constantFrom(/a\/[/]b/gi, new RegExp(''), /\n\p{L}/u)],
  url: [
    URL,
    fc.constantFrom('https://example.com/a b?c=é', 'mailto:x').map((href) => new URL(href)),
  ],
  literal: [t.literal('a', 1, true), fc.constantFrom('a', 1, true)],
  enum: [t.enum(Colour), fc.constantFrom(Colour.Red, Colour.Green, Colour.Blue)],
  hex: [t.formatted('%04x'), fc.integer()],
  even: [t.refine(Number, (n) => n % 2 === 0, 'Odd'), fc.integer().map((n) => n * 2)],
  doubles: [Float64Array, fc.array(finite, { maxLength: 3 }).map((all) => Float64Array.from(all))],
  longs: [BigInt64Array, fc.bigInt64Array({ maxLength: 3 })],
  buffer: [ArrayBuffer, fc.uint8Array({ maxLength: 5 }).map((bytes) => bytes.slice().buffer)],
} satisfies Record<string, [Type, fc.Arbitrary<unknown>]>;

export const views = { Uint8Array, Int16Array, Uint32Array };

export type Spec =
  | { kind: 'leaf'; name: keyof typeof leaves }
  | { kind: 'view'; name: keyof typeof views }
  | { kind: 'class'; index: number }
  | { kind: 'any' }
  | {
      kind:
        'array' | 'set' | 'record' | 'nullable' | 'optional' | 'map' | 'tuple' | 'object' | 'union';
      of: Spec[];
    };

export interface ClassSpec {
  /** Extends the class before it. */
  extends: boolean;
  tagged: boolean;
  version: number;
  /** Has a constructor parameter. */
  args: boolean;
  members: { key: string; type: Spec }[];
}

export interface Model {
  classes: ClassSpec[];
  root: Spec;
}

const CLASSES = 4;

const namesOf = <T extends object>(table: T) =>
  fc.constantFrom(...(Object.keys(table) as (keyof T)[]));
const leaf = namesOf(leaves).map((name): Spec => ({ kind: 'leaf', name }));
const instance = fc.nat(CLASSES - 1).map((index): Spec => ({ kind: 'class', index }));
const around = (kind: string, ...of: fc.Arbitrary<Spec>[]) =>
  fc.tuple(...of).map((of) => ({ kind, of }) as Spec);
const named = (...names: (keyof typeof leaves)[]) =>
  fc.constantFrom(...names).map((name): Spec => ({ kind: 'leaf', name }));

/** An instance comes only where it can be left out, so that every model has a finite value. */
function specOf(depth: number): fc.Arbitrary<Spec> {
  const simple = fc.oneof(
    { arbitrary: leaf, weight: 3 },
    namesOf(views).map((name): Spec => ({ kind: 'view', name })),
    fc.constant<Spec>({ kind: 'any' }),
    around('nullable', instance),
    around('optional', fc.oneof(instance, leaf)),
  );
  if (depth === 0) return simple;
  const inner = specOf(depth - 1);
  const item = fc.oneof(inner, instance);
  return fc.oneof(
    { arbitrary: simple, weight: 3 },
    around('array', item),
    around('set', item),
    around('record', item),
    around('map', fc.oneof(named('string'), leaf, instance), item),
    around('tuple', inner, inner),
    around('object', inner, inner),
    around(
      'union',
      named('string', 'date', 'hex', 'url'),
      named('number', 'int', 'seconds'),
      around('array', item),
      instance,
    ),
  );
}

export const models: fc.Arbitrary<Model> = fc.record({
  classes: fc.array(
    fc.record({
      extends: fc.boolean(),
      tagged: fc.boolean(),
      version: fc.constantFrom(1, 1, 3),
      args: fc.boolean(),
      members: fc.array(fc.record({ key: text, type: specOf(2) }), { maxLength: 4 }),
    }),
    { minLength: CLASSES, maxLength: CLASSES },
  ),
  root: fc.oneof(around('array', instance), around('tuple', instance, specOf(2), instance)),
});

/** A model as real classes and types. */
export function realize({ classes, root }: Model) {
  const built: { Class: any; members: [name: string, type: Spec][] }[] = [];
  const typeOf = (spec: Spec): Type => {
    if (spec.kind === 'leaf') return leaves[spec.name][0];
    if (spec.kind === 'view') return views[spec.name];
    if (spec.kind === 'class') return () => built[spec.index].Class;
    if (spec.kind === 'any') return t.any;
    const of = spec.of.map(typeOf);
    return spec.kind === 'object'
      ? t.object({ $id: of[0], b: of[1] })
      : (t[spec.kind] as any)(...of);
  };
  classes.forEach((spec, index) => {
    const base = spec.extends ? built[index - 1] : undefined;
    const Class = base
      ? class extends base.Class {}
      : class {
          constructor(label: string) {
            if (spec.args) Object.assign(this, { label });
          }
        };
    const hasArgs = spec.args && !base;
    const members = spec.members.map((member, at) => ({ ...member, name: `m${index}${at}` }));
    annotate(Class, {
      fields: 'marked',
      tag: base || spec.tagged ? `tag ${index}` : undefined,
      version: spec.version,
      ...(hasArgs && { args: { label: String } }),
      members: Object.fromEntries(
        members.map(({ name, key, type }) => [name, { key: key + name, type: typeOf(type) }]),
      ),
    });
    const own = members.map(({ name, type }): [string, Spec] => [name, type]);
    if (hasArgs) own.push(['label', { kind: 'leaf', name: 'string' }]);
    built.push({ Class, members: [...(base?.members ?? []), ...own] });
  });
  return { classes: built, type: typeOf(root) };
}
