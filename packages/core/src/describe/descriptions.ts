import type { UnknownKeys } from '../annotations/options';
import type { Literal } from '../types/t';

/**
 * A type as one serializer saves and loads it, with names, overrides and type arguments resolved.
 * A type that contains itself makes a cycle. Later releases may add kinds and properties, so
 * treat a kind that you do not know as `opaque`.
 */
export type TypeDescription =
  | { readonly kind: 'number' | 'integer' | 'boolean' | 'bigint' | 'regexp' | 'url' | 'bytes' }
  /** `pattern` is the source of a regular expression, for the text of `t.formatted`. */
  | { readonly kind: 'string'; readonly pattern?: string }
  | { readonly kind: 'date'; readonly zone?: 'utc' }
  /** `t.literal` and `t.enum`, by what is written. */
  | { readonly kind: 'choice'; readonly values: readonly Literal[] }
  /** `t.any`; a member with no type; a custom serializer that writes tokens. */
  | { readonly kind: 'any' | 'untyped' | 'opaque' }
  /** Written as `inner` is. For `custom`, that is the handler's `as`. */
  | {
      readonly kind: 'optional' | 'nullable' | 'refine' | 'custom';
      readonly inner: TypeDescription;
    }
  | { readonly kind: 'union'; readonly members: readonly TypeDescription[] }
  | { readonly kind: 'array' | 'set' | 'record'; readonly item: TypeDescription }
  /** `name` is that of the class, such as `Int16Array`. */
  | { readonly kind: 'typed-array'; readonly name: string; readonly item: TypeDescription }
  | { readonly kind: 'tuple'; readonly items: readonly TypeDescription[] }
  | {
      readonly kind: 'map';
      readonly key: TypeDescription;
      readonly item: TypeDescription;
      /** Whether it is written as an object, and not as pairs. */
      readonly hasTextKeys: boolean;
    }
  | {
      readonly kind: 'object';
      readonly fields: readonly FieldDescription[];
      readonly unknownKeys?: UnknownKeys;
    }
  /** A place typed as a class, which may hold its subtypes too. */
  | {
      readonly kind: 'class';
      readonly name: string;
      readonly typeArguments: readonly TypeDescription[];
      /** The key of the tags, if the class is part of a hierarchy that has them. */
      readonly discriminator?: string;
      /** The classes that a tag can name here, this one included if it has a tag. */
      readonly tagged: readonly ClassDescription[];
      /** The class that data with no tag loads as. Absent where such data is refused. */
      readonly untagged?: ClassDescription;
    };

/** The saved form of exactly one class, in one version. */
export interface ClassDescription {
  /** For people to read. Two classes can have one name, and a minifier changes it. */
  readonly name: string;
  readonly typeArguments: readonly TypeDescription[];
  readonly discriminator?: string;
  readonly tag?: string;
  readonly version: number;
  /** In order, with flattened members in place, and without the tag and the version. */
  readonly fields: readonly FieldDescription[];
  readonly unknownKeys?: UnknownKeys;
  /** Whether a `rest` member keeps the keys that no field has. */
  readonly hasRest: boolean;
  /** The older version that it upgrades from. */
  readonly previous?: ClassDescription;
}

/** One key of a class or of a `t.object`. */
export interface FieldDescription {
  readonly key: string;
  /** Other keys that are accepted on load. */
  readonly aliases: readonly string[];
  /** Without its `t.optional`. */
  readonly type: TypeDescription;
  /** Whether `load` refuses data that lacks the key. */
  readonly required: boolean;
  /** Whether it is written but not loaded, as a getter is. */
  readonly readOnly: boolean;
}
