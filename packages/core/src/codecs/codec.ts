import type { Reader } from '../archive/reader';
import type { Writer } from '../archive/writer';
import type { PathSegment } from '../base/error';
import type { Literal } from '../types/t';
import type { Class } from '../types/type';
import type { InstanceCodec } from './classes/instance';
import type { Subtypes } from './classes/subtypes';
import type { Slot } from './record/slot';
import type { LoadState, SaveState } from './state';

/** Checks a value and writes it. */
export type Save = (writer: Writer, value: unknown, state: SaveState) => void;

/** Reads and checks a value. Only `tryLoad` looks at `step`, the way here from the container. */
export type Load = (reader: Reader, state: LoadState, step?: PathSegment) => unknown;

/** The kinds of codec. `alias` is a type that contains itself; `loose` is a member with no type. */
export type CodecKind =
  | 'string'
  | 'number'
  | 'integer'
  | 'boolean'
  | 'bigint'
  | 'date'
  | 'regexp'
  | 'url'
  | 'bytes'
  | 'typed-array'
  | 'choice'
  | 'array'
  | 'tuple'
  | 'set'
  | 'map'
  | 'record'
  | 'object'
  | 'class'
  | 'optional'
  | 'nullable'
  | 'union'
  | 'refine'
  | 'custom'
  | 'tokens'
  | 'any'
  | 'loose'
  | 'alias';

/** The rules of one type, in both directions. */
export interface Codec {
  readonly kind: CodecKind;
  /** For messages: `a number`, `an Order`. */
  readonly expected: string;
  /** The codecs that it is made of: items, key and value, members, type arguments. */
  readonly of: readonly Codec[];
  readonly save: Save;
  readonly load: Load;
  /** Whether a value is of this type at first sight, whatever it contains. */
  readonly holds: (value: unknown) => boolean;
  /** Of a `union`: the member that saves a value. */
  readonly memberFor?: (value: unknown) => Codec | undefined;
  /** Of a `choice`: from each written token to its value. */
  readonly choices?: ReadonlyMap<Literal, unknown>;
  /** What a value must pass besides `holds`: of a `refine`, and of a `t.custom` with `references`. */
  readonly test?: (value: unknown) => boolean;
  readonly members?: Readonly<Record<string, string | number>>;
  /** Of a `date`: whether a time needs no offset. */
  readonly assumeUtc?: boolean;
  /** Of the `string` that `t.formatted` writes: what the number looks like, and the text around it. */
  readonly text?: { readonly prefix: string; readonly digits: RegExp; readonly suffix: string };
  /** Of an `object`. */
  readonly slots?: readonly Slot[];
  /** Of a `class`: the class itself, and those that may stand in its place. */
  readonly instance?: InstanceCodec;
  readonly subtypes?: Subtypes;
  /** The class that a value comes back as, where that may be a base of its own. */
  readonly loadsAs?: (value: object) => Class;
}

/** Sees through the stand-in for a type that contains itself, once that type is finished. */
export function unalias(codec: Codec): Codec {
  return codec.kind === 'alias' && codec.of[0] ? unalias(codec.of[0]) : codec;
}

/** The type without its `t.optional`, if it has one. */
export function withoutOptional(codec: Codec): Codec {
  return codec.kind === 'optional' ? codec.of[0] : codec;
}
