import type { Reader } from './reader';
import { RecordShape } from './shape';
import type { Framing, ItemReader, ItemReaderOptions, ItemWriter } from './streams';
import type { Writer } from './writer';

/** The serializer's options that an archive has to know. */
export interface ArchiveSettings {
  readonly references: boolean;
  readonly maxDepth: number;
  readonly maxBigIntDigits: number;
}

const REFERENCE_KEY = /^\$+(id|ref|values)$/;

/** A format. It makes a writer for each save and a reader for each load. */
export abstract class Archive<Output = unknown, Input = Output> {
  /** Starts one document. */
  abstract createWriter(settings: ArchiveSettings): Writer<Output>;

  /** Opens one document. */
  abstract createReader(input: Input, settings: ArchiveSettings): Reader;

  /** Starts a stream of items. An archive without it does not support `saveEach`. */
  createItemWriter?(settings: ArchiveSettings, framing: Framing): ItemWriter;

  /** Opens a stream of items. An archive without it does not support `loadEach`. */
  createItemReader?(settings: ArchiveSettings, options: ItemReaderOptions): ItemReader;

  /** Throws if the archive's own options cannot work with these. Called by `new Serializer`. */
  checkSettings?(settings: ArchiveSettings): void;

  /** Called once for each class. Return a subclass to keep the keys ready in encoded form. */
  createShape(keys: readonly string[], aliases: ReadonlyMap<string, number>): RecordShape {
    return new RecordShape(keys, aliases);
  }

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
