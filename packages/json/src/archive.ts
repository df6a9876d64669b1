import {
  Archive,
  type ArchiveSettings,
  checkOptions,
  decodeText,
  type Framing,
  InputDecoder,
  type ItemReader,
  type ItemReaderOptions,
  type ItemWriter,
  type Reader,
  type RecordShape,
  SerializationError,
  type Writer,
} from '@satsuma/core';
import { FORMAT_RULES, type JsonOptions, SYNTAX_RULES } from './options';
import { type Syntax, syntaxOf } from './read/lenient';
import { isParsed } from './read/parsed';
import { JsonReader } from './read/reader';
import { ReferringReader } from './read/referring-reader';
import { JsonShape } from './shape';
import { JsonItemReader } from './stream/item-reader';
import { JsonItemWriter } from './stream/item-writer';
import type { JsonValue } from './toolkit/value';
import { LaidOutWriter } from './write/laid-out-writer';
import { type JsonStyle, styleOf } from './write/style';
import { JsonWriter } from './write/writer';

/**
 * JSON (RFC 8259). It saves to a string, and loads a string, bytes or a `JsonValue`.
 * @example
 * const json = new Serializer(new JsonArchive({ indent: 2 }));
 * const copy = json.load(Order, json.save(order));
 */
export class JsonArchive extends Archive<string, string | Uint8Array | ArrayBuffer | JsonValue> {
  readonly options: JsonOptions;
  private readonly style: JsonStyle;
  private readonly syntax: Syntax;

  constructor(options?: JsonOptions) {
    super();
    checkOptions(options, {
      ...FORMAT_RULES,
      ...SYNTAX_RULES,
      specialFloats: 'boolean',
      bigints: ['string', 'number'],
    });
    this.options = Object.freeze({ lenient: false, ...options });
    this.style = styleOf(this.options);
    this.syntax = syntaxOf(this.options);
    // Refuses an unknown encoding now, and not at the first load.
    new InputDecoder(options?.encoding);
  }

  createWriter(): Writer<string> {
    return writerFor(this.style);
  }

  createReader(
    input: string | Uint8Array | ArrayBuffer | JsonValue,
    settings: ArchiveSettings,
  ): Reader {
    if (isParsed(input)) return input.openForLoad(settings, this.syntax);
    const TextReader = settings.references ? ReferringReader : JsonReader;
    return new TextReader(decodeText(input, this.options.encoding), settings, this.syntax);
  }

  override createItemWriter(_: ArchiveSettings, framing: Framing): ItemWriter {
    return new JsonItemWriter(this.options, framing, writerFor);
  }

  /** @internal For `satsuma/io`, which puts a byte-order mark first, so that no text needs guarding. */
  afterByteOrderMark(): this {
    return Object.create(this, { options: { value: { ...this.options, encoding: undefined } } });
  }

  override createItemReader(settings: ArchiveSettings, options: ItemReaderOptions): ItemReader {
    return new JsonItemReader(settings, this.options, options);
  }

  override createShape(keys: readonly string[], aliases: ReadonlyMap<string, number>): RecordShape {
    return new JsonShape(keys, aliases);
  }

  override checkSettings({ references }: ArchiveSettings): void {
    if (references && this.style.sortKeys) {
      throw new SerializationError(
        'usage',
        'sortKeys cannot be combined with references, since a $ref could come before its $id.',
      );
    }
  }
}

function writerFor(style: JsonStyle): Writer<string> {
  return style.indent || style.sortKeys ? new LaidOutWriter(style) : new JsonWriter(style);
}
