import {
  Archive,
  type ArchiveSettings,
  asBytes,
  checkOptions,
  type Reader,
  type RecordShape,
  SerializationError,
  type Writer,
} from '@satsuma/core';
import { CborReader } from './read/reader';
import { CborShape } from './shape';
import { CborWriter, PlainMapWriter } from './write/writer';

/** The options of `CborArchive`. */
export interface CborOptions {
  /** `false` writes instances as plain maps, for libraries that do not know records. Both are always read. */
  readonly records?: boolean;
}

/** CBOR (RFC 8949), a compact binary format. */
export class CborArchive extends Archive<Uint8Array, Uint8Array | ArrayBuffer> {
  private readonly records: boolean;

  constructor(options?: CborOptions) {
    super();
    checkOptions(options, { records: 'boolean' });
    this.records = options?.records ?? true;
  }

  createWriter(): Writer<Uint8Array> {
    return this.records ? new CborWriter() : new PlainMapWriter();
  }

  createReader(input: Uint8Array | ArrayBuffer, settings: ArchiveSettings): Reader {
    // A Buffer gets a plain view, whose `subarray` is several times as fast.
    const bytes = input?.constructor === Uint8Array ? (input as Uint8Array) : asBytes(input);
    if (!bytes) throw notBytes(input);
    return new CborReader(bytes, settings);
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
}

function notBytes(input: unknown): Error {
  const hint =
    typeof input === 'string' ? ', found a string. For JSON text, use JsonArchive.' : '.';
  return new SerializationError('usage', `Expected CBOR as a Uint8Array or an ArrayBuffer${hint}`);
}
