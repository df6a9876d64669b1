import type { Framing, ItemWriter, Writer } from '@satsuma/core';
import type { JsonStyle } from '../write/style';

/** Writes a JSON array or JSON Lines as UTF-8. Each item is a document, which is then put in place. */
export class JsonItemWriter implements ItemWriter {
  private readonly style: JsonStyle;
  private readonly isArray: boolean;
  private item: Writer<string> | undefined;
  private text = '';
  private isEmpty = true;

  constructor(
    style: JsonStyle,
    framing: Framing,
    private readonly writerFor: (style: JsonStyle) => Writer<string>,
  ) {
    this.isArray = framing === 'array';
    this.style = this.isArray ? style : { ...style, indent: '' };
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
    const bytes = new TextEncoder().encode(this.text);
    this.text = '';
    return bytes;
  }
}
