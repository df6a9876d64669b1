import { type Framing, InputDecoder, type ItemWriter, type Writer } from '@satsuma/core';
import type { JsonOptions } from '../options';
import { type JsonStyle, styleOf } from '../write/style';

/** Writes a JSON array or JSON Lines as UTF-8. Each item is a document, which is then put in place. */
export class JsonItemWriter implements ItemWriter {
  private readonly style: JsonStyle;
  private readonly isArray: boolean;
  private item: Writer<string> | undefined;
  private text = '';
  private isEmpty = true;
  /** The byte-order mark, if one is yet to be written. */
  private mark: string;

  constructor(
    options: JsonOptions,
    framing: Framing,
    private readonly writerFor: (style: JsonStyle) => Writer<string>,
  ) {
    this.isArray = framing === 'array';
    // The same archive has to load these bytes, though it was told to expect another encoding.
    const { encoding } = options;
    const misreads = (text: string): boolean => !!encoding && !readsAsUtf8(text, encoding);
    this.mark = misreads('[]') ? '\ufeff' : '';
    this.style = styleOf({
      ...options,
      indent: this.isArray ? options.indent : 0,
      escapeNonAscii: options.escapeNonAscii || (!this.mark && misreads('"é"')),
    });
  }

  beginItem(): Writer<string> {
    return (this.item = this.writerFor(this.style));
  }

  endItem(): number {
    const { indent } = this.style;
    let item = this.item!.finish();
    // No line break stands inside a string.
    if (indent) item = ('\n' + item).replaceAll('\n', '\n' + indent);
    this.text += this.isArray ? (this.isEmpty ? '[' : ',') + item : item + '\n';
    this.isEmpty = false;
    return this.text.length;
  }

  end(): void {
    if (this.isArray) this.text += this.isEmpty ? '[]' : this.style.indent ? '\n]' : ']';
  }

  take(): Uint8Array {
    if (this.text === '') return new Uint8Array(0);
    const bytes = new TextEncoder().encode(this.mark + this.text);
    this.text = this.mark = '';
    return bytes;
  }
}

function readsAsUtf8(text: string, encoding: string): boolean {
  return new InputDecoder(encoding).decode(new TextEncoder().encode(text), true) === text;
}
