import { decodeWtf8 } from '@satsuma/bytes';
import { Major, Tag } from '../codes';
import type { StringTable } from './string-tables';
import { StructureReader } from './structure';

/** Text and bytes, whether they are written in place or named by a string reference (tag 25). */
export abstract class StringReader extends StructureReader {
  /** Takes text that is not a plain text string: a reference to one, WTF-8, or text under a hint. */
  protected readTaggedText(): string {
    const start = this.at;
    if (this.takeTag(Tag.Wtf8)) {
      const text = decodeWtf8(this.readByteString('the bytes of a string'));
      if (text === undefined) throw this.error('encoding', 'The text is not valid WTF-8', start);
      return text;
    }
    const named = this.takeReference(true);
    if (!named) return this.text(this.expect(Major.Text, 'a string'));
    return named.table.textOf(named.index) ?? this.notUtf8(start);
  }

  /** Takes a byte string. The result may be a view on the input. */
  protected readByteString(expected: string): Uint8Array {
    const named = this.takeReference(false);
    if (named) return named.table.bytesOf(named.index);
    return this.stringBytes(this.expect(Major.Bytes, expected));
  }

  /** Whether the string reference that is next names text, and not bytes. It stays unread. */
  protected refersToText(): boolean {
    const { at } = this;
    const { table, index } = this.readStringReference();
    this.at = at;
    return table.isText(index);
  }

  private takeReference(wantsText: boolean): NamedString | undefined {
    if (this.nextTag() !== Tag.StringReference) return undefined;
    const { at } = this;
    const named = this.readStringReference();
    if (named.table.isText(named.index) === wantsText) return named;
    this.at = at;
    return undefined;
  }

  /** Inside a tag 256, the boundary that filled the table has checked the index. */
  private readStringReference(): NamedString {
    const table = this.history.strings.tableAt(this.origin + this.at);
    if (!table) throw this.error('reference', 'The string reference is outside any tag 256');
    this.argument(this.first());
    return { table, index: this.argument(this.first()) };
  }
}

interface NamedString {
  readonly table: StringTable;
  readonly index: number;
}
