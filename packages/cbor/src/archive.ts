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
import { CborReader } from './read/reader';
import { CborShape } from './shape';
import { CborItemReader } from './stream/item-reader';
import { CborItemWriter } from './stream/item-writer';
import { CborWriter, PlainMapWriter } from './write/writer';

/** The options of `CborArchive`. */
export interface CborOptions {
  /** `false` writes instances as plain maps, for libraries that do not know records. Both are always read. */
  readonly records?: boolean;
}

/** `Uint8Array<ArrayBuffer>`, as `fetch` and `Blob` want it, spelled so that TypeScript before 5.7 parses it. */
type OwnBytes = ReturnType<Uint8Array['slice']>;

/**
 * CBOR (RFC 8949), a compact binary format.
 * @example
 * const cbor = new Serializer(new CborArchive());
 * const copy = cbor.load(Order, cbor.save(order));
 */
export class CborArchive extends Archive<OwnBytes, Uint8Array | ArrayBuffer> {
  private readonly records: boolean;

  constructor(options?: CborOptions) {
    super();
    checkOptions(options, { records: 'boolean' });
    this.records = options?.records ?? true;
  }

  createWriter(): Writer<OwnBytes> {
    return this.newWriter() as Writer<OwnBytes>;
  }

  createReader(input: Uint8Array | ArrayBuffer, settings: ArchiveSettings): Reader {
    return new CborReader(bytesOf(input), settings);
  }

  override createItemWriter(_: ArchiveSettings, framing: Framing): ItemWriter {
    return new CborItemWriter(this.newWriter(), framing);
  }

  override createItemReader(settings: ArchiveSettings, options: ItemReaderOptions): ItemReader {
    return new CborItemReader(settings, options, bytesOf);
  }

  override createShape(keys: readonly string[], aliases: ReadonlyMap<string, number>): RecordShape {
    return new CborShape(keys, aliases);
  }

  /** References have tags of their own, so no key needs setting apart. */
  override escapeKey(key: string): string {
    return key;
  }

  override unescapeKey(key: string): string {
    return key;
  }

  private newWriter(): CborWriter {
    return this.records ? new CborWriter() : new PlainMapWriter();
  }
}

function bytesOf(input: unknown): Uint8Array {
  // A Buffer gets a plain view, whose `subarray` is several times as fast.
  const bytes = input?.constructor === Uint8Array ? (input as Uint8Array) : asBytes(input);
  if (bytes) return bytes;
  const expected = 'Expected CBOR as a Uint8Array or an ArrayBuffer';
  throw typeof input === 'string'
    ? new SerializationError('usage', `${expected}, found a string`, {
        hint: 'For JSON text, use JsonArchive.',
      })
    : new SerializationError('usage', `${expected}.`);
}
