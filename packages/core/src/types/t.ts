import type { Literal } from '../archive/descriptions';
import type { Handler } from './handler';
import {
  type Class,
  describe,
  type Descriptor,
  type Infer,
  type InferGeneric,
  type InferObject,
  type Type,
} from './type';

export type { Literal };

/** The options of `t.enum`. */
export interface EnumOptions {
  /** What is written: the member's name (the default) or its value. */
  readonly by?: 'name' | 'value';
}

/** The options of `t.date`. */
export interface DateOptions {
  /** `'iso'` (the default) is the archive's own form; the others are numbers since 1970. */
  readonly format?: 'iso' | 'epoch-ms' | 'epoch-s';
  /** Reads a time with no offset as UTC instead of refusing it. */
  readonly zone?: 'utc';
}

/** The types that no class names. They nest freely. */
export const t = {
  /** May be `undefined`. As a member it is then left out. */
  optional: <const T extends Type>(type: T): Descriptor<Infer<T> | undefined> =>
    describe({ kind: 'optional', of: [type] }),

  /** May be `null`. */
  nullable: <const T extends Type>(type: T): Descriptor<Infer<T> | null> =>
    describe({ kind: 'nullable', of: [type] }),

  /** The same as `[item]`. */
  array: <const T extends Type>(item: T): Descriptor<Infer<T>[]> =>
    describe({ kind: 'array', of: [item] }),

  /** An array with one type for each place. */
  tuple: <const T extends readonly Type[]>(
    ...items: T
  ): Descriptor<{ -readonly [Index in keyof T]: Infer<T[Index]> }> =>
    describe({ kind: 'tuple', of: items }),

  /** A `Set`. */
  set: <const T extends Type>(item: T): Descriptor<Set<Infer<T>>> =>
    describe({ kind: 'set', of: [item] }),

  /** A `Map`. */
  map: <const K extends Type, const V extends Type>(
    key: K,
    value: V,
  ): Descriptor<Map<Infer<K>, Infer<V>>> => describe({ kind: 'map', of: [key, value] }),

  /** A plain object with any keys. */
  record: <const T extends Type>(value: T): Descriptor<Record<string, Infer<T>>> =>
    describe({ kind: 'record', of: [value] }),

  /** A plain object with these keys. */
  object: <const Shape extends Readonly<Record<string, Type>>>(
    shape: Shape,
  ): Descriptor<InferObject<Shape>> =>
    describe({ kind: 'object', keys: Object.keys(shape), of: Object.values(shape) }),

  /** A whole number that a double holds safely. */
  int: describe({ kind: 'int', of: [] }) as Descriptor<number>,

  /** One of these values. */
  literal: <const Values extends readonly Literal[]>(
    ...values: Values
  ): Descriptor<Values[number]> => describe({ kind: 'literal', values, of: [] }),

  /** A member of a TypeScript enum, or of an object used as one. */
  enum: <Members extends Readonly<Record<string, string | number>>>(
    members: Members,
    options?: EnumOptions,
  ): Descriptor<Members[Exclude<keyof Members, number>]> =>
    describe({ kind: 'enum', members, options, of: [] }),

  /** Any one of these types. They must differ in how they are written. */
  union: <const T extends readonly Type[]>(
    ...members: T
  ): Descriptor<{ [Index in keyof T]: Infer<T[Index]> }[number]> =>
    describe({ kind: 'union', of: members }),

  /** A generic class with its type arguments: `t.generic(Page<User>, User)`. */
  generic: <T extends Class | (() => Class)>(
    Class: T,
    ...args: Type[]
  ): Descriptor<InferGeneric<T>> => describe({ kind: 'generic', Class, of: args }),

  /** Inside a generic class, the type argument at `index`. */
  param: <Value = never>(index: number): Descriptor<NoInfer<Value>> =>
    describe({ kind: 'param', index, of: [] }),

  /** A `Date` in a chosen form. */
  date: (options?: DateOptions): Descriptor<Date> => describe({ kind: 'date', options, of: [] }),

  /** A number as printf-style text, such as `'%06x'`. */
  formatted: (format: string): Descriptor<number> =>
    describe({ kind: 'formatted', format, of: [] }),

  /** Those values of `type` that pass `test`, on save and on load. */
  refine: <const T extends Type>(
    type: T,
    test: (value: Infer<T>) => boolean,
    message: string,
  ): Descriptor<Infer<T>> => describe({ kind: 'refine', test, message, of: [type] }),

  /** A value that this custom serializer saves and loads. */
  custom: <Value, const As extends Type = Type>(handler: Handler<Value, As>): Descriptor<Value> =>
    describe({ kind: 'custom', handler: handler as Handler, of: [] }),

  /** JSON-like data: null, booleans, finite numbers, strings, arrays and plain objects. */
  any: describe({ kind: 'any', of: [] }) as Descriptor<unknown>,
};
