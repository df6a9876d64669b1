import { NAMING, type Naming, UNKNOWN_KEYS, type UnknownKeys } from './annotations/options';
import type { SerializationError } from './base/error';
import type { OptionRules } from './base/options';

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
}

/** The options of one call. */
export interface CallOptions {
  /** Members with `groups` are saved and loaded only if one of theirs is named here. */
  readonly groups?: readonly string[];
}

/** What `tryLoad` gives. */
export type LoadResult<Value> =
  | { readonly ok: true; readonly value: Value }
  | { readonly ok: false; readonly issues: readonly SerializationError[] };

/** @internal */
export const DEFAULT_LIMITS = {
  maxDepth: 1000,
  maxBigIntDigits: 100_000,
  maxIssues: 100,
  maxItemSize: 2 ** 26,
};

/** @internal */
export const SERIALIZER_RULES: OptionRules<SerializerOptions> = {
  references: 'boolean',
  unknownKeys: UNKNOWN_KEYS,
  naming: NAMING,
  omitDefaults: 'boolean',
  coerce: 'boolean',
  maxDepth: 'count',
  maxBigIntDigits: 'count',
  maxIssues: 'count',
  jit: 'boolean',
};

/** @internal */
export const CALL_RULES: OptionRules<CallOptions> = { groups: 'strings' };
