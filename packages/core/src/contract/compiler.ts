import type { Wording } from '../base/error';
import type { Archive, ArchiveSettings } from '../archive/archive';
import type { Bookmark } from '../archive/basic-reader';
import type { Reader } from '../archive/reader';
import type { RecordShape } from '../archive/shape';
import type { Writer } from '../archive/writer';
import type { Codec, Load, LoadPart, Save } from './codec';
import type { Feature, FeatureName, Seams } from './feature';
import type { Handler, HandlerContext } from './handler';
import type { Guesses, SerializerOptions } from './options';
import type { RecordCodec, RecordPlan, Slot } from './plan';
import type { LoadState, SaveState } from './state';
import type { Class, Type } from './type';

/** The type arguments of the class whose members are being resolved. */
export interface Scope {
  readonly Class?: Class;
  readonly args: readonly Codec[];
  /** The same arguments as types that mention no parameter. */
  readonly types: readonly Type[];
}

/** What a set of codecs is for. Each has its own, so that none slows another down. */
export type Purpose = 'document' | 'tryLoad' | 'clone';

/** Which values a codec tracks apart from other codecs, since they come back as something else. */
export interface Apart {
  readonly owner: object;
  readonly when?: (value: object) => boolean;
}

/** What to do with a value once it is loaded. `start` is where it was. */
export type AfterLoading = (
  value: unknown,
  reader: Reader,
  start: Bookmark,
  state: LoadState,
) => void;

/** Tells which of several codecs the value that is next belongs to. */
export type Choose = (reader: Reader, state: LoadState) => Load;

/** How a type says what its values' identity means. Without `references`, each does nothing. */
export interface Identity {
  /** For a container: one that appears twice comes back as one. */
  container(codec: Codec, apart?: Apart): Codec;
  /** For a type that turns its value into other data, which may be shared in its own right. */
  converter(codec: Codec, owner: object): Codec;
  /** For a binary class: views that overlap come back overlapping. */
  view(codec: Codec, Class: Class): Codec;
  /** For a type that tracks no identity of its own, though the input may mark its value as shared. */
  value(codec: Codec): Codec;
  /** For a type that looks at the input to pick another. */
  chooser(codec: Omit<Codec, 'load'>, choose: Choose): Codec;
  /** For something that needs a finished value, so that no cycle can run `through` it. */
  finished(codec: Codec, through: string): Codec;
  /** For a member that is saved but passed over on load. */
  unloaded(save: Save): Save;
  /** Runs `action` once the value and all that it leads to are loaded. */
  whenLoaded(load: RecordCodec['load'], action: AfterLoading): RecordCodec['load'];
  escapeKey(key: string): string;
  unescapeKey(key: string): string | undefined;
  /** Saves a root value. Its marks count from `firstId`; gives the id after the last. */
  saveRoot(codec: Codec, writer: Writer, value: unknown, state: SaveState, firstId: number): number;
  beginLoad(reader: Reader, state: LoadState): void;
}

/** Builds and keeps the codecs of one serializer, for one purpose and one list of groups. */
export interface Compiler {
  readonly archive: Archive<unknown, never>;
  readonly options: SerializerOptions;
  readonly settings: ArchiveSettings;
  readonly context: HandlerContext;
  readonly purpose: Purpose;
  readonly features: readonly Feature[];
  /** What those features supply, all in one. */
  readonly seams: Seams;
  readonly identity: Identity;
  readonly guesses: Guesses;
  /** The mistakes found while building. They are reported together. */
  readonly problems: Wording[];
  /** Set after a mistake in the program, which `tryLoad` throws and does not collect. */
  isBroken: boolean;
  /** Set when the next call should start afresh. */
  isStale: boolean;

  /** The finished codec of a type that a user passed in. */
  root(type: Type): Codec;
  /** The codec of a type. It may not be used before `linked` returns. */
  codecFor(type: Type, scope: Scope): Codec;
  /** The codec for a place typed as a class, with the first custom serializer that applies. */
  classCodec(Class: Class, scope: Scope): Codec;
  withoutHandler(Class: Class, scope: Scope): Codec;
  /** The codec of a built-in class, whatever overrides there are. */
  builtIn(Class: Class): Codec | undefined;
  planOf(Class: Class, scope: Scope): RecordPlan;
  /** This serializer's override, the global registration or the class's own, in that order. */
  handlerFor(Class: Class): Handler | null;
  /** Whether an instance tells enough to be saved with no declared type. */
  canSave(Class: Class): boolean;
  /** How a container loads its parts. */
  part(load: Load): LoadPart;
  shapeOf(slots: readonly Pick<Slot, 'key' | 'aliases'>[], plan?: RecordPlan): RecordShape;
  /** Makes one value for each list of keys. */
  once<T extends object>(keys: readonly object[], make: () => T): T;
  /** As `once`, for a codec that may contain itself. */
  recursive(keys: readonly object[], build: () => Codec): Codec;

  /** Builds something and all that it leads to, or throws every mistake that was found. */
  linked<T>(build: () => T): T;
  /** Runs a step, and notes its mistake instead of throwing it. `label` names the class or member. */
  attempt<T>(label: string, step: () => T): T | undefined;
  /** Puts a step off until the types that are being built exist. */
  later(step: () => void, label?: string): void;
  /** Throws, naming the import, unless the serializer has this feature, which `what` needs. */
  need(feature: FeatureName, what: string): void;
}
