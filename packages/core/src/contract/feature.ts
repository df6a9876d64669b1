import type { Archive } from '../archive/archive';
import type { TypeDescription } from '../archive/descriptions';
import type { RecordShape } from '../archive/shape';
import type { Codec, Load, LoadPart } from './codec';
import type { Compiler, Identity, Scope } from './compiler';
import type { Handler, Handlers } from './handler';
import type { ClassKind } from './kind';
import type { ClassModel, Member } from './model';
import type { CallOptions, LoadIntoOptions, LoadResult } from './options';
import type {
  Field,
  KeyPolicy,
  LoadFields,
  LoadParts,
  RecordCodec,
  RecordPlan,
  SaveFields,
  Slot,
} from './plan';
import type { Locals } from './state';
import type { LoadEachOptions, SaveEachOptions, Source } from './streams';
import type { Class } from './type';

/** What `satsuma/mini` exports a feature as. */
export type FeatureName =
  | 'basics'
  | 'bigints'
  | 'binary'
  | 'builtIns'
  | 'clone'
  | 'constructors'
  | 'descriptions'
  | 'designTypes'
  | 'errors'
  | 'filters'
  | 'flatten'
  | 'fullJson'
  | 'handlers'
  | 'hooks'
  | 'jit'
  | 'keyPaths'
  | 'loadInto'
  | 'nulls'
  | 'observables'
  | 'omitDefaults'
  | 'references'
  | 'rest'
  | 'streams'
  | 'structural'
  | 'subtypes'
  | 'temporal'
  | 'tryLoad'
  | 'untyped'
  | 'versions'
  | 'wrap';

/** What one feature at most supplies. The kernel asks for the feature before it uses one. */
export interface Seams {
  /** The codec for `save` with no type. */
  byValue?(compiler: Compiler): Codec;
  /** The codec that it picks for one value. */
  codecOfValue?(value: unknown, compiler: Compiler): Codec;
  /** For `save` with no type: the codec for a plain object, a collection or a built-in value from another realm. */
  forBuiltInValue?(value: unknown, byValue: Codec, compiler: Compiler): Codec | undefined;
  /** The codec for a place typed as a class that is part of a hierarchy with tags. */
  place?(codec: Codec, plan: RecordPlan): Codec;
  handlerCodec?(compiler: Compiler, handler: Handler, scope: Scope, Class: Class): Codec;
  /** The codec of a member that has no type, or whose initial value is a plain object. */
  untypedCodec?(compiler: Compiler, label: string, initial: unknown): Codec;
  /** Extends a policy so that the `rest` member `field` keeps the unknown keys. */
  keeping?(plan: RecordPlan, policy: KeyPolicy, field: Field): KeyPolicy;
  /** Turns the slots that have a `path` into slots for nested objects. */
  nest?(slots: readonly Slot[], policy: KeyPolicy, compiler: Compiler): Slot[];
  /** Assigns a slot that may hold an observable container. */
  assignSlot?(compiler: Compiler, slot: Slot, target: object, value: unknown): void;
  /** The handler of a class, from a serializer's overrides or from elsewhere. */
  findHandler?(overrides: Handlers, Class: Class): Handler | null;
  identity?(compiler: Compiler): Identity | undefined;
  /** In `tryLoad`: makes a part's refusal an issue. */
  collect?(load: Load): LoadPart;
  /** A quicker codec for a place typed as any other class, which gives the same results. */
  quickPlace?(codec: Codec, plan: RecordPlan): Codec;
  /** A quicker codec for an array of `item`, which gives the same results. */
  quickArray?(codec: Codec, item: Codec, compiler: Compiler): Codec;
  unrollSave?(slots: readonly Slot[], shape: RecordShape): SaveFields | undefined;
  unrollLoad?(parts: LoadParts): LoadFields | undefined;
  /** The description of a call's root. With no type, `value` tells its class. */
  describeRoot?(call: Call, value: unknown): TypeDescription | undefined;
  describedShape?(
    plan: RecordPlan,
    keys: readonly string[],
    aliases: ReadonlyMap<string, number>,
  ): RecordShape;
  /** The archive that a serializer with this feature works with, in place of the one it was given. */
  archive?<Given extends Archive<unknown, never>>(given: Given): Given;
  /** The archive that `clone` goes through. */
  readonly cloneArchive?: Archive<unknown, unknown>;
  /** Lets the codec for no type be loaded too, by writing which codec each value picked. */
  rememberingChoices?(byValue: Codec, codecOf: (value: unknown) => Codec): Codec;
  /** The methods of `Serializer` that have these names. */
  clone?(call: Call, value: unknown): unknown;
  tryLoad?(call: Call, input: unknown): LoadResult<unknown>;
  loadInto?(prepare: Prepare, instance: unknown, input: unknown, options?: LoadIntoOptions): void;
  saveEach?(
    prepare: Prepare,
    items: unknown,
    options?: SaveEachOptions,
  ): AsyncGenerator<Uint8Array, void>;
  loadEach?(
    prepare: Prepare,
    source: Source,
    options?: LoadEachOptions,
  ): AsyncGenerator<unknown, void>;
}

/** All that one call of a serializer works with. */
export interface Call {
  readonly compiler: Compiler;
  readonly codec: Codec;
  /** Whether the call named its type. */
  readonly isTyped: boolean;
  readonly locals: Locals;
}

/** Finds the codec of a call, once its own options have been checked. */
export type Prepare = (options: CallOptions) => Call;

/** Something that a serializer can do without. It is crossed when a codec is built, not for each value. */
export interface Feature extends Seams {
  readonly name: FeatureName;
  /** Types that are named by built-in classes. */
  readonly classes?: readonly ClassKind[];
  /** Changes the field that a member of a class resolves to. */
  field?(field: Field, plan: RecordPlan, member: Member): Field;
  /** What it sees that a class leaves to be guessed, each with its fix. */
  guesses?(model: ClassModel): string[];
  /** Adds to a plan whose fields are resolved. */
  plan?(plan: RecordPlan): void;
  /** Wraps the saving and loading of a record. */
  record?(record: RecordCodec, plan: RecordPlan): RecordCodec;
  /** Features take their turns by this number, so the highest wraps outermost. The default is 0. */
  readonly turn?: number;
}
