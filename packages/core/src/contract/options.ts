import type { SerializationError } from '../base/error';
import type { UnknownKeys } from '../archive/descriptions';
import type { Naming } from './annotations';

/** What to do where a class's annotations leave something to be guessed. */
export type Guesses = 'error' | 'warn' | 'allow';

/** One of the features that `satsuma/mini` exports, for the option `use`. */
export interface SerializerFeature {
  readonly name: string;
}

/** The options of a `Serializer`. */
export interface SerializerOptions {
  /** Keeps shared objects shared, and allows cycles. Off by default. */
  readonly references?: boolean;
  /** For classes that do not say. By default an unknown key is skipped, unless it looks like a mistyped one. */
  readonly unknownKeys?: UnknownKeys;
  /** For classes that do not say. By default a member's name is its key. */
  readonly naming?: Naming;
  /** Leaves out members that hold their constant initial value. */
  readonly omitDefaults?: boolean;
  /** Loads text as a number or a boolean, as query strings need. */
  readonly coerce?: boolean;
  /** The deepest nesting that is saved or loaded. */
  readonly maxDepth?: number;
  /** The most digits in a bigint that is saved or loaded. */
  readonly maxBigIntDigits?: number;
  /** `tryLoad` stops after this many issues. */
  readonly maxIssues?: number;
  /** `false` never tries `new Function`. The results are the same. */
  readonly jit?: boolean;
  /** What a guess is, such as a member with no type. The default is `'warn'`, and `'error'` in `satsuma/mini`. */
  readonly guesses?: Guesses;
  /** For classes that do not say, and `t.object`: `'absent'` takes a `null` that a type does not admit for an absent key. */
  readonly nulls?: 'absent';
  /** On save, a place typed as a class takes any object, and writes the class's members from it. */
  readonly structural?: boolean;
  /** The features of a serializer from `satsuma/mini`. One from `satsuma` has them all. */
  readonly use?: readonly SerializerFeature[];
}

/** The options of one call. */
export interface CallOptions {
  /** Members with `groups` are saved and loaded only if one of theirs is named here. */
  readonly groups?: readonly string[];
  /** Anything of the caller's. Handlers get it as `context.locals`, and `create` and hooks as an argument. */
  readonly locals?: unknown;
}

/** The options of `loadInto`. */
export interface LoadIntoOptions extends CallOptions {
  /** Updates nested instances and objects in place, and refills arrays, sets and maps. */
  readonly merge?: boolean;
}

/** What `tryLoad` gives. */
export type LoadResult<Value> =
  | { readonly ok: true; readonly value: Value }
  | { readonly ok: false; readonly issues: readonly SerializationError[] };
