import {
  Archive,
  type ArchiveSettings,
  checkOptions,
  InputDecoder,
  type Reader,
  SerializationError,
  type Writer,
} from '@satsuma/core';
import { decodeXml } from './read/decode';
import { parseDocument } from './read/parse';
import { XmlReader } from './read/reader';
import { XmlWriter } from './write/writer';

/** The options of `XmlArchive`. */
export interface XmlOptions {
  /** Puts each element on a line of its own, indented by this many spaces or by this white space. */
  readonly indent?: number | string;
  /**
   * The encoding of bytes that declare none or a wrong one, such as `'windows-1252'`. A byte-order
   * mark comes first, and so does a declaration of UTF-8 that is true.
   */
  readonly encoding?: string;
}

/**
 * XML 1.0. It saves to a string, and loads a string or bytes.
 * @example
 * const xml = new Serializer(new XmlArchive({ indent: 2 }));
 * const order = xml.load(Order, '<order><total>12</total></order>');
 */
export class XmlArchive extends Archive<string, string | Uint8Array | ArrayBuffer> {
  private readonly indent: string;
  private readonly encoding: string | undefined;

  constructor(options?: XmlOptions) {
    super();
    checkOptions(options, { indent: 'any', encoding: 'string' });
    this.indent = indentationOf(options?.indent ?? 0);
    this.encoding = options?.encoding;
    // Refuses an unknown encoding now, and not at the first load.
    new InputDecoder(this.encoding);
  }

  createWriter(): Writer<string> {
    return new XmlWriter(this.indent);
  }

  createReader(input: string | Uint8Array | ArrayBuffer, settings: ArchiveSettings): Reader {
    return new XmlReader(parseDocument(decodeXml(input, this.encoding), settings), settings);
  }

  /** References are attributes here, so no key of the user's is in their way. */
  override escapeKey(key: string): string {
    return key;
  }

  override unescapeKey(key: string): string {
    return key;
  }
}

function indentationOf(indent: number | string): string {
  const isCount = Number.isInteger(indent) && +indent >= 0 && +indent <= 100;
  const spaces = isCount ? ' '.repeat(+indent) : indent;
  if (typeof spaces === 'string' && !/[^ \t]/.test(spaces)) return spaces;
  throw new SerializationError(
    'usage',
    'The option indent must be a number of spaces, or a string of spaces and tabs.',
  );
}
