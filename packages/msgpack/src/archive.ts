import type { OwnBytes } from '@satsuma/bytes';
import {
  Archive,
  type ArchiveSettings,
  asBytes,
  checkOptions,
  type Framing,
  type ItemReader,
  type ItemReaderOptions,
  type ItemWriter,
  type Reader,
  type RecordShape,
  SerializationError,
  type Writer,
} from '@satsuma/core';
import { MsgpackReader } from './read/reader';
import { MsgpackShape } from './shape';
import { MsgpackItemReader } from './stream/item-reader';
import { itemWriterFor } from './stream/item-writer';
import { MsgpackWriter, NativeMapWriter } from './write/writer';

/** The options of `MsgpackArchive`. */
export interface MsgpackOptions {
  /**
   * Writes a `Map` whose keys are not text as a MessagePack map, which some libraries refuse. By
   * default it is an array of pairs. Both are always read.
   */
  readonly nativeMaps?: boolean;
}

/**
 * MessagePack, a binary format that has a library in most languages. An instance is a plain map,
 * and a `Date` is the standard timestamp.
 *
 * @example
 * const msgpack = new Serializer(new MsgpackArchive());
 * const bytes = msgpack.save(order);
 * const copy = msgpack.load(Order, bytes);
 */
export class MsgpackArchive extends Archive<OwnBytes, Uint8Array | ArrayBuffer> {
  private readonly nativeMaps: boolean;

  constructor(options?: MsgpackOptions) {
    super();
    checkOptions(options, { nativeMaps: 'boolean' });
    this.nativeMaps = options?.nativeMaps ?? false;
  }

  createWriter(): Writer<OwnBytes> {
    return this.newWriter();
  }

  createReader(input: Uint8Array | ArrayBuffer, settings: ArchiveSettings): Reader {
    return new MsgpackReader(bytesOf(input), settings);
  }

  override createItemWriter(_: ArchiveSettings, framing: Framing): ItemWriter {
    return itemWriterFor(framing, this.newWriter());
  }

  override createItemReader(settings: ArchiveSettings, options: ItemReaderOptions): ItemReader {
    return new MsgpackItemReader(settings, options, bytesOf);
  }

  override checkSettings({ references }: ArchiveSettings): void {
    if (references && this.nativeMaps)
      throw new SerializationError('usage', 'The option nativeMaps does not work with references.');
  }

  override createShape(keys: readonly string[], aliases: ReadonlyMap<string, number>): RecordShape {
    return new MsgpackShape(keys, aliases);
  }

  private newWriter(): MsgpackWriter {
    return this.nativeMaps ? new NativeMapWriter() : new MsgpackWriter();
  }
}

function bytesOf(input: unknown): Uint8Array {
  // A Buffer gets a plain view, since its `slice` does not copy and its `subarray` is slow.
  const bytes = input?.constructor === Uint8Array ? (input as Uint8Array) : asBytes(input);
  if (bytes) return bytes;
  const hint = typeof input === 'string' ? 'For JSON text, use JsonArchive.' : undefined;
  const reason = 'Expected MessagePack as a Uint8Array or an ArrayBuffer';
  throw new SerializationError('usage', reason, { hint });
}
