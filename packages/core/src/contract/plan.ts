import type { Bookmark } from '../archive/basic-reader';
import type { UnknownKeys } from '../archive/descriptions';
import type { Reader } from '../archive/reader';
import type { RecordShape } from '../archive/shape';
import type { Writer } from '../archive/writer';
import type { MemberDeclaration, Tag } from './annotations';
import type { Codec, Load, Save, Shared } from './codec';
import type { Compiler, Scope } from './compiler';
import type { ClassModel } from './model';
import type { LoadState, SaveState } from './state';
import type { Class } from './type';

/** One key of a record, as the field loop sees it. */
export interface Slot {
  /** As the user wrote it, before any escaping. */
  readonly key: string;
  /** The keys that lead to it, if it is inside nested objects. */
  readonly path?: readonly string[];
  readonly aliases: readonly string[];
  readonly get: (target: object) => unknown;
  readonly set: (target: object, value: unknown) => void;
  /** Where `get` or `set` does no more than use this property, which the loop then does itself. */
  readonly reads?: string | number;
  readonly writes?: string | number;
  /** Whether a value is left out. It may also refuse one. */
  readonly omit?: (value: unknown) => boolean;
  /** Absent where the key is known but never written. */
  readonly save?: Save;
  readonly load: Load;
  /** Whether `load` needs the record's target, which it is then given as `shared.value`. */
  readonly needsTarget?: boolean;
  /** Whether it is an object that holds the slots whose `path` starts with its key. */
  readonly isNested?: boolean;
  /** `false` where the key is known but its value is passed over. */
  readonly isLoaded: boolean;
  /** Whether the key may always be absent. */
  readonly optional: boolean;
  /** If not: whether the target has a value that can stay. */
  readonly hasValue: (target: object) => boolean;
  /** Set where the option `nulls` applies: whether a null counts as an absent key. */
  readonly skipsNull?: boolean;
}

/** A member with its type and key resolved. */
export interface Field extends Slot {
  readonly name: string;
  readonly declaration: MemberDeclaration;
  /** The type of its value, without `t.optional`. */
  readonly codec: Codec;
  readonly mayBeUndefined: boolean;
  /** Whether it has no type, and so holds any JSON primitive. */
  readonly isGuessed?: boolean;
  /** Whether its declared type is `t.optional`. */
  readonly admitsUndefined?: boolean;
  /** Whether a value other than `undefined` may be left out. */
  readonly mayBeAbsent?: boolean;
  /** Its value in a fresh instance. */
  readonly initial: () => unknown;
  readonly hasSetter: boolean;
  /** Its place among the constructor's parameters, or -1. */
  readonly argument: number;
  /** Among the leaf fields of a record: the class of the flattened member that it belongs to. */
  readonly flattenedFrom?: Class;
  /** Whether it is the tag or the version, which come before the members. */
  readonly isHeader?: boolean;
  /** Of a tag: its value when the record does not give one. */
  readonly constant?: unknown;
  /** Of a tag: whether it may be any, as that of a catch-all class may. */
  readonly isOpenTag?: boolean;
  /** Of a tag: whether it is written around the record and not in it. */
  readonly isOutside?: boolean;
}

/** May deal with a key that has no slot. It then reads the value, and gives `true`. */
export type KeyTaker = (
  key: string,
  reader: Reader,
  state: LoadState,
  target: object,
) => boolean | void;

/** The keys that a `rest` member keeps for one record. */
export interface KeptKeys {
  of(target: object): Record<string, unknown> | undefined;
  /** Writes the slots of `source`, and then the kept keys. */
  save(
    writer: Writer,
    loop: FieldLoop,
    source: object,
    kept: Record<string, unknown>,
    state: SaveState,
  ): void;
  /** The policy of the nested object under `key`. */
  below(key: string): KeyPolicy;
}

/** What a record does about keys that it has no slot for. */
export interface KeyPolicy {
  readonly unknownKeys: UnknownKeys | undefined;
  readonly take: KeyTaker;
  readonly kept?: KeptKeys;
}

/** A class that needs no more than `new` before its members are assigned. */
export type Constructor = new () => object;

/** Writes a record from the slots of `source`. */
export type SaveFields = (writer: Writer, source: object, state: SaveState) => void;

/** Reads a record into `target`, or else into a new instance of the loop's class. */
export type LoadFields = (
  reader: Reader,
  state: LoadState,
  shared?: Shared,
  target?: object,
) => object;

/** The unknown keys of one record, with the places of their values. */
export type Strays = Map<string, Bookmark>;

/** What a field loop does about anything unusual. Generated code calls the same rules. */
export interface LoopRules {
  /** Deals with the key that `nextField` did not know. */
  unknown(reader: Reader, state: LoadState, target: object, strays?: Strays): Strays;
  repeated(reader: Reader, state: LoadState, key: string): void;
  /** Called at the end of a record that had an unknown key or lacks one that is not optional. */
  settle(
    reader: Reader,
    state: LoadState,
    target: object,
    start: Bookmark,
    seen: readonly number[],
    strays?: Strays,
  ): void;
}

/** All that the loading half of a field loop is made from. */
export interface LoadParts {
  readonly slots: readonly Slot[];
  readonly shape: RecordShape;
  readonly rules: LoopRules;
  readonly Class?: Constructor;
  /** Whether it is for `tryLoad`, which goes on after a refusal. */
  readonly collects: boolean;
}

/** Saves and loads the slots of one kind of record. */
export interface FieldLoop {
  /** Those that are written first, then those that are only known. */
  readonly slots: readonly Slot[];
  readonly save: SaveFields;
  readonly load: LoadFields;
  /** Whether `load` has its final form. */
  readonly isPrepared: boolean;
  /** The slots that are written, and their shape. */
  written(): [slots: readonly Slot[], shape: RecordShape];
  /** The slots whose keys differ from this one only in letter case or naming style. */
  lookalikesOf(key: string): readonly number[];
}

/** Saves and loads one kind of record, whose value has been checked to be of the right class. */
export interface RecordCodec {
  /** Every key of the record, those of flattened members included. */
  readonly slots: readonly Slot[];
  readonly save: Save;
  /** Where members go straight from and to the value: the loop, and `save` before any feature wrapped it. */
  readonly direct?: { readonly loop: FieldLoop; readonly save: Save };
  /** @param tag The tag that was found around the record. */
  readonly load: (reader: Reader, state: LoadState, shared?: Shared, tag?: unknown) => unknown;
}

/** The tags of one class, and the classes that may stand in a place typed as it. */
export interface Subtypes {
  readonly key: string;
  readonly wrap: true | string | undefined;
  /** The class's own, the written one first. */
  readonly tags: readonly Tag[];
  /** The member that has the discriminator's key. It is known once the plan is linked. */
  readonly member: Field | undefined;
  readonly byTag: ReadonlyMap<Tag, Class>;
  /** The plan of each class that has a tag. */
  all(): RecordPlan[];
  catchAll(): RecordPlan | undefined;
  /** The plan for an instance of the class or of any subclass. */
  forValue(value: unknown): RecordPlan;
  /** The plan for the record that is next. */
  forRecord(reader: Reader, state: LoadState): RecordPlan;
  /** The tag of the record that is next, which is likely to be one of `tags`. */
  findTag(reader: Reader, state: LoadState, tags?: ReadonlyMap<Tag, unknown>): Tag | undefined;
  /** The tag that an object which is no instance says that it has. */
  tagOf(value: object): Tag | undefined;
  refuseTag(reader: Reader, tag: Tag | undefined, allowed: Iterable<Tag>): Error;
}

/**
 * One kind of record, resolved once: a class, a `t.object` or a derived type. The field loop,
 * descriptions and derived types all read it. Features add to it while it is linked.
 */
export interface RecordPlan {
  readonly compiler: Compiler;
  readonly name: string;
  /** Of a class. */
  readonly model: ClassModel | undefined;
  readonly scope: Scope;
  /** The class that upgrades from this one, whose tag its data carries. */
  successor?: RecordPlan;
  /** The version that this class upgrades from. */
  previous?: RecordPlan;
  /** Of a derived type: the record that it was first derived from. */
  origin?: RecordPlan;
  subtypes?: Subtypes;
  unknownKeys: UnknownKeys | undefined;
  nulls: 'absent' | undefined;
  fields: readonly Field[];
  /** Asked in turn about each key that has no slot. */
  readonly takers: KeyTaker[];
  /** The type of the values of its `rest` member, if that declares one. */
  restValues?: Codec;
  /** Refuses a value that is not of exactly this class, unless it may be saved as one. */
  checkOther(value: unknown): void;
  /** Refuses a value that has more to it than the fields. */
  checkFields?: (value: object) => void;
  /** Where `checkFields` passes any value whose fields start with these, in this order. */
  usualFields?: readonly string[];
  /** Where the fields could not be found: refuses a loaded value that shows one that is not known. */
  checkLoaded?: (value: object) => void;
  /** Set where `new` is all that `construct` does. */
  Plain?: Constructor;
  /** A new value, ready for its members. */
  construct(state: LoadState, args?: unknown[]): object;
  /** Set where members cannot simply be assigned as they are read. */
  assemble?: (plan: RecordPlan) => RecordCodec;
  record: RecordCodec;
  /** Resolves the fields and builds `record`. It is put off so that a type can contain itself. */
  link(): void;
  policy(): KeyPolicy;
}
