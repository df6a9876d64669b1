import type { Bookmark, Cursor, ReferenceId } from '@satsuma/core';
import { Char } from '../char';
import { JsonReader } from './reader';
import { UsualReferences } from './usual-references';

const DOLLAR = 0x24;

/** Reads a whole document with `references` on, in one pass if they have their usual spelling. */
export class ReferringReader extends JsonReader {
  private usual: UsualReferences | undefined = undefined;
  /** The id of the object whose mark was just taken, though the reader is still at its brace. */
  private taken = 0;
  /** Where the id that `idAfter` read ends. */
  private idEnd = 0;

  override prepareReferences(): void {
    // A comment could hold anything.
    this.usual = this.syntax.lenient ? undefined : UsualReferences.find(this.text);
    if (!this.usual) super.prepareReferences();
  }

  override readReference(): ReferenceId | undefined {
    if (!this.usual) return super.readReference();
    const id = this.idAfter('"$ref"');
    if (id === 0) return undefined;
    this.seek(this.text.indexOf('}', this.idEnd) + 1);
    return id;
  }

  override beginShared(): ReferenceId | undefined {
    if (!this.usual) return super.beginShared();
    const id = this.idAfter('"$id"');
    if (id === 0 || id === this.taken) return undefined;
    this.taken = id;
    if (this.usual.hasValues[id]) this.seek(this.usual.contents[id]);
    return id;
  }

  override endShared(id: ReferenceId): void {
    if (!this.usual) return super.endShared(id);
    this.taken = 0;
    if (!this.usual.hasValues[id as number]) return;
    if (this.next() === Char.Comma)
      throw this.error(
        'reference',
        '$values must have $id beside it and nothing else',
        this.usual.starts[id as number],
      );
    this.nextKey(0, 1);
  }

  override findShared(id: ReferenceId): Bookmark | undefined {
    if (!this.usual) return super.findShared(id);
    this.taken = 0;
    return this.usual.starts[id as number];
  }

  /** Steps past an `$id` that was taken, which the core would otherwise meet as an unknown key. */
  override beginRecord(): Cursor {
    const { usual, taken } = this;
    if (taken === 0 || usual!.hasValues[taken] || usual!.starts[taken] !== this.mark())
      return this.beginObject();
    this.seek(usual!.contents[taken]);
    return 0;
  }

  /** The id under this key, if it is the first key of an object that is next, and otherwise 0. */
  private idAfter(key: string): number {
    if (this.next() !== Char.OpenBrace) return 0;
    const { text } = this;
    let at = this.at + 1;
    while (text.charCodeAt(at) <= Char.Space) at++;
    if (text.charCodeAt(at + 1) !== DOLLAR || !text.startsWith(key, at)) return 0;
    let id = 0;
    at = text.indexOf('"', at + key.length) + 1;
    for (let code; (code = text.charCodeAt(at)) !== Char.Quote; at++)
      id = id * 10 + code - Char.Zero;
    this.idEnd = at;
    return id;
  }
}
