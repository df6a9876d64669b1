/** What `t.literal` accepts. */
export type Literal = string | number | boolean | null;

/** What to do with a key that no member has. */
export type UnknownKeys = 'ignore' | 'error';

/** Plain data on a member or a class, under names that an archive or a tool chooses. */
export type Meta = Readonly<Record<string, unknown>>;

/** The limits of `t.string`, `t.number` and `t.array`. Of text and arrays, `min` and `max` are lengths. */
export interface Bounds {
  readonly min?: number;
  readonly max?: number;
  readonly above?: number;
  readonly below?: number;
  /** Of text. It may match anywhere, unless it has anchors. */
  readonly pattern?: RegExp;
  readonly format?: 'email' | 'uuid' | 'date';
}

/** What an archive may ask about the root value of a document, or about each item of a stream. */
export interface RootDescription {
  /** Whether the call named a type. `save` and `saveEach` may go by the value instead. */
  readonly isTyped: boolean;
  /**
   * The same object for the same type, so that it can be the key of a cache. With no type it is that
   * of the value's class, or `undefined` if the value is no instance or is an item of a stream.
   */
  describe(): TypeDescription | undefined;
}

/** One kind of record: a class in one version, or a `t.object` or a type derived from a class. */
export type RecordDescription = ClassDescription | Extract<TypeDescription, { kind: 'object' }>;

/**
 * A type as one serializer saves and loads it, with names, overrides and type arguments resolved.
 * A type that contains itself makes a cycle. Later releases may add kinds and properties, so
 * treat a kind that you do not know as `opaque`.
 */
export type TypeDescription = { readonly bounds?: Bounds } & (
  | { readonly kind: 'number' | 'integer' | 'boolean' | 'bigint' | 'regexp' | 'url' | 'bytes' }
  /** `pattern` is the source of a regular expression, for the text of `t.formatted`. */
  | { readonly kind: 'string'; readonly pattern?: string }
  | { readonly kind: 'date'; readonly zone?: 'utc' }
  /** `t.literal` and `t.enum`, by what is written. */
  | {
      readonly kind: 'choice';
      readonly values: readonly Literal[];
      /** Of a `t.enum`: its values by name, however it is written. Not enumerable. */
      readonly byName?: Readonly<Record<string, string | number>>;
    }
  /** A `t.enum` with `flags`, written as `inner` is: a list of names, or an integer. */
  | {
      readonly kind: 'flags';
      readonly inner: TypeDescription;
      /** Not enumerable. */
      readonly byName: Readonly<Record<string, number>>;
    }
  /** `t.fallback`. It loads any well-formed value, and writes an `inner` or its own value. */
  | {
      readonly kind: 'fallback';
      readonly inner: TypeDescription;
      /** What is written for its own value, where that is no `inner`. `undefined` leaves the key out. */
      readonly otherwise?: { readonly value: Literal | undefined };
    }
  /** A `Temporal` value, written as text. `name` is that of its class, such as `PlainDate`. */
  | { readonly kind: 'temporal'; readonly name: string }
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
      /** Of a derived type or an error: what to call it, such as `PartialUser`. */
      readonly title?: string;
      /** Of a type derived from a class that is part of a hierarchy with tags. It writes no tag itself. */
      readonly discriminator?: string;
      /** Of a type derived from a class: the highest `$version` that it reads. It writes none. */
      readonly version?: number;
      /** Of a derived type: keys that are known, but neither written nor loaded. */
      readonly skippedKeys?: readonly string[];
      /** Of a derived type that has its class's `rest` member. */
      readonly hasRest?: boolean;
      readonly rest?: TypeDescription;
      readonly nulls?: 'absent';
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
      /** `true` where a record is the value of its tag, or else the key that it is under beside its tag. */
      readonly wrap?: true | string;
      /** The class that data with an unknown tag loads as. */
      readonly catchAll?: ClassDescription;
    }
);

/** The saved form of exactly one class, in one version. */
export interface ClassDescription {
  /** For people to read. Two classes can have one name, and a minifier changes it. */
  readonly name: string;
  readonly typeArguments: readonly TypeDescription[];
  readonly discriminator?: string;
  /** The tag that is written, as text. */
  readonly tag?: string;
  /** All the tags that are read, the written one first. Absent where `tag` says it all. */
  readonly tags?: readonly (string | number | boolean)[];
  readonly version: number;
  /** In order, with flattened members in place, and without the tag and the version. */
  readonly fields: readonly FieldDescription[];
  readonly unknownKeys?: UnknownKeys;
  /** Whether a `rest` member keeps the keys that no field has. */
  readonly hasRest: boolean;
  /** The type of those keys' values, if the `rest` member declares one. */
  readonly rest?: TypeDescription;
  /** Keys that are known, but neither written nor loaded, as those outside the call's groups. Not enumerable. */
  readonly skippedKeys?: readonly string[];
  /** Whether a `null` that a field's type does not admit counts as an absent key. */
  readonly nulls?: 'absent';
  readonly description?: string;
  readonly deprecated?: boolean;
  /** The class's own. A subclass does not inherit it. */
  readonly meta?: Meta;
  /** The older version that it upgrades from. */
  readonly previous?: ClassDescription;
}

/**
 * One key of a class or of a `t.object`. `name`, `optional`, `mayBeAbsent` and `default` are not enumerable, so
 * that they do not change how a description compares or prints.
 */
export interface FieldDescription {
  /** With a `path`, its steps joined by dots. */
  readonly key: string;
  /** The keys that lead to it, if it is inside nested objects. */
  readonly path?: readonly string[];
  /** The name of the member. */
  readonly name?: string;
  /** Other keys that are accepted on load. */
  readonly aliases: readonly string[];
  /** Without its `t.optional`. */
  readonly type: TypeDescription;
  /** Whether `load` refuses data that lacks the key. */
  readonly required: boolean;
  /** Whether it is written but not loaded, as a getter is. */
  readonly readOnly: boolean;
  /** Whether it is loaded but not written, as a `loadOnly` member is. */
  readonly writeOnly?: boolean;
  /** Whether `save` may leave the key out: the member may be `undefined`, or has `omitIf` or `omitDefaults`. */
  readonly mayBeAbsent?: boolean;
  /** Whether the member may be `undefined`. */
  readonly optional?: boolean;
  /** The member's constant initial value as `PlainArchive` saves it. It is worked out when it is read. */
  readonly default?: unknown;
  readonly description?: string;
  readonly deprecated?: boolean;
  readonly meta?: Meta;
}
