import type { PathSegment } from '../base/error';
import type { Literal, TypeDescription } from '../archive/descriptions';
import type { Reader } from '../archive/reader';
import type { Writer } from '../archive/writer';
import type { RecordPlan } from './plan';
import type { LoadState, SaveState } from './state';
import type { Class } from './type';

/**
 * Checks a value and writes it. It gives `'wrote null'` if it wrote null for a value that is not
 * null, as a custom serializer can, so that a type in which null means something else can refuse.
 */
export type Save = (writer: Writer, value: unknown, state: SaveState) => void | 'wrote null';

/** Where a value that others refer to is put as soon as it exists, so that its contents can too. */
export interface Shared {
  value: unknown;
}

/** Reads and checks a value. Whoever makes a container puts it in `shared` before filling it. */
export type Load = (reader: Reader, state: LoadState, shared?: Shared) => unknown;

/** Loads the part of a container that is at `step`. In `tryLoad` it gives `FAILED` for a bad one. */
export type LoadPart = (
  reader: Reader,
  state: LoadState,
  shared: Shared | undefined,
  step: PathSegment,
) => unknown;

/** The kinds of value that JSON has. Types are told apart by these, in every archive alike. */
export type JsonKind = 'null' | 'boolean' | 'number' | 'string' | 'array' | 'object';

/** One way in which a type is written. */
export interface Form {
  readonly as: JsonKind;
  /** If it is one exact value: what is written, and the value that this stands for. */
  readonly token?: Literal;
  readonly value?: unknown;
  /** If it is a record. */
  readonly plan?: RecordPlan;
  /** Whether it has any number of items or entries. */
  readonly isCollection?: boolean;
  /** Of a plain object with any keys: the type of its values. */
  readonly values?: Codec;
  /** Whether the value is written as itself, as a string is and a date is not. */
  readonly isVerbatim?: boolean;
  /** Whether the value is first turned into another, whose form this is. */
  readonly isConverted?: boolean;
  /** In place of the forms of a type that contains itself and is still being built. */
  readonly unfinished?: Codec;
}

/**
 * Is told of one part of a value. A type that hands on the whole value gives no `name`.
 * @param keys The steps to the part in the data, if they are not just its name.
 */
export type Visit = (
  codec: Codec,
  part: unknown,
  name?: PathSegment,
  keys?: readonly string[],
) => void;

/** Gives the descriptions of the types inside the one that is being described. */
export interface Describer {
  type(codec: Codec): TypeDescription;
  record(plan: RecordPlan): TypeDescription;
}

/** All that the rest of the core knows of one type. */
export interface Codec {
  /** For messages: `a number`, `an Order`. */
  readonly expected: string;
  readonly save: Save;
  readonly load: Load;
  /** Whether a value is of this type at first sight, whatever it contains. */
  readonly holds: (value: unknown) => boolean;
  readonly forms: () => readonly Form[];
  /** Visits the parts of a value that it `holds`. Gives `false` if the value breaks a rule of its own. */
  readonly parts: (value: never, visit: Visit) => boolean | void;
  readonly describe: (describer: Describer) => TypeDescription;
  /** Of a type that admits `undefined`: the type of its other values. */
  readonly whenPresent?: Codec;
  /** Of the stand-in for a type that contains itself: that type, once it is built. */
  readonly target?: Codec;
  /** Of a class, a `t.object` or a type derived from one. */
  readonly plan?: RecordPlan;
  /** Whether a value that it `holds` needs no look at its parts to be known to fit. */
  readonly isSettled?: boolean;
  /** Whether it loads any well-formed value. */
  readonly forgives?: boolean;
  /** The class that a value comes back as, where that may be a base of its own. */
  readonly loadsAs?: (value: object) => Class;
}
