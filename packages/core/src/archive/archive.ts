import type { RecordDescription, RootDescription } from './descriptions';
import type { Reader } from './reader';
import { RecordShape } from './shape';
import type { Framing, ItemReader, ItemReaderOptions, ItemWriter } from './streams';
import type { Writer } from './writer';

/** The serializer's options that an archive has to know. */
export interface ArchiveSettings {
  readonly references: boolean;
  readonly maxDepth: number;
  readonly maxBigIntDigits: number;
  /** `false` forbids an archive to generate code. */
  readonly jit?: boolean;
}

const REFERENCE_KEY = /^\$+(id|ref|values)$/;

/** A format. It makes a writer for each save and a reader for each load. */
export abstract class Archive<Output = unknown, Input = Output> {
  /**
   * Set this if the format has a meaning of its own for an absent key, as Protocol Buffers does.
   * The core then ignores `omitDefaults`, and refuses `omitIf` and `loadInto`, which all rely on an
   * absent key keeping the value that a member already has.
   */
  declare readonly fillsAbsentKeys?: boolean;

  /** Starts one document. A serializer always gives `root`; a tool that copies tokens has none. */
  abstract createWriter(settings: ArchiveSettings, root?: RootDescription): Writer<Output>;

  /** Opens one document. */
  abstract createReader(input: Input, settings: ArchiveSettings, root?: RootDescription): Reader;

  /** Starts a stream of items. An archive without it does not support `saveEach`. */
  createItemWriter?(
    settings: ArchiveSettings,
    framing: Framing,
    root?: RootDescription,
  ): ItemWriter;

  /** Opens a stream of items. An archive without it does not support `loadEach`. */
  createItemReader?(
    settings: ArchiveSettings,
    options: ItemReaderOptions,
    root?: RootDescription,
  ): ItemReader;

  /** Throws if the archive's own options cannot work with these. Called by `new Serializer`. */
  checkSettings?(settings: ArchiveSettings): void;

  /** Called once for each class. Return a subclass to keep the keys ready in encoded form. */
  createShape(keys: readonly string[], aliases: ReadonlyMap<string, number>): RecordShape {
    return new RecordShape(keys, aliases);
  }

  /**
   * In place of `createShape`, for a format that needs more than the keys. Each kind of record then
   * has a shape of its own. Call `describe` no earlier than the shape's first use. A shape that the
   * core only looks ahead with still comes from `createShape`.
   */
  createDescribedShape?(
    keys: readonly string[],
    aliases: ReadonlyMap<string, number>,
    describe: () => RecordDescription,
  ): RecordShape;

  /** With `references` on, sets a user's key apart from `$id`, `$ref` and `$values`. */
  escapeKey(key: string): string {
    return key[0] === '$' && REFERENCE_KEY.test(key) ? '$' + key : key;
  }

  /** Undoes `escapeKey`. Gives `undefined` for a key that is the archive's and not the user's. */
  unescapeKey(key: string): string | undefined {
    if (key[0] !== '$' || !REFERENCE_KEY.test(key)) return key;
    return key[1] === '$' ? key.slice(1) : undefined;
  }
}
