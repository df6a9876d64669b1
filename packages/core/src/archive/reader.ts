import type { SerializationError } from '../base/error';
import {
  accepted,
  BasicReader,
  type Bookmark,
  readText,
  type ReferenceId,
  worded,
} from './basic-reader';
import { KeyedReferences } from './keyed-references';
import { fromBase64 } from './text/base64';
import { digitsWording, formatNumber } from './text/numbers';
import { parseDate } from './text/quick-dates';
import type { TypedArray, TypedArrayClass } from './typed-arrays';

export type { Bookmark, Cursor, ReferenceId, ValueKind } from './basic-reader';

/**
 * Turns a document into tokens, on demand. A `read` or `begin` method takes the next value, or
 * throws `this.mismatch(...)`. The abstract methods are all that a format needs.
 */
export abstract class Reader extends BasicReader {
  private keyed: KeyedReferences | undefined = undefined;

  readBigInt(): bigint {
    const start = this.mark();
    if (this.peek() !== 'number') {
      const text = readText(this, 'a bigint');
      return this.bigIntFromText(/^-?\d+$/.test(text) ? text : '', start);
    }
    const value = this.readUntypedNumber();
    if (typeof value === 'bigint') return value;
    return this.bigIntFromText(Number.isSafeInteger(value) ? String(value) : '', start);
  }

  /** A number in JSON's spelling, with all the digits that the document has. */
  readNumberText(): string {
    return formatNumber(this.readUntypedNumber(), true);
  }

  /** Milliseconds since 1970. With `assumeUtc`, a time needs no offset. */
  readDate(assumeUtc: boolean): number {
    const start = this.mark();
    return accepted(this, parseDate(readText(this, 'a date'), assumeUtc), start);
  }

  /** The source and the flags. The core checks them. */
  readRegExp(): [source: string, flags: string] {
    const start = this.mark();
    const text = readText(this, 'a RegExp');
    const end = text.lastIndexOf('/');
    if (text[0] === '/' && end > 0) return [text.slice(1, end), text.slice(end + 1)];
    throw this.error('invalid-value', 'Expected a RegExp written as /source/flags', start);
  }

  readUrl(): string {
    return readText(this, 'a URL');
  }

  /** A copy, which fills a buffer of its own. */
  readBytes(): Uint8Array {
    const start = this.mark();
    return accepted(this, fromBase64(readText(this, 'bytes')), start);
  }

  /**
   * For formats with typed arrays of their own: takes the next value if it is one, and of `Class`
   * where that is given. Otherwise gives `undefined`, and the core reads an array.
   */
  readTypedArray?(Class?: TypedArrayClass): TypedArray | undefined;

  /**
   * A shortcut for a whole array of numbers. At anything unusual it may give `undefined` and stay
   * where it was; the core then reads item by item.
   */
  readNumbers(): number[] | undefined {
    return undefined;
  }

  /** With `references` on, called before each root value. The four methods below need it. */
  prepareReferences(): void {
    this.keyed = new KeyedReferences(this);
  }

  /** Takes the next value if it is a reference, and gives its id. */
  readReference(): ReferenceId | undefined {
    return this.keyed!.readReference();
  }

  /** If the next value is marked as shared, takes the mark and gives its id. */
  beginShared(): ReferenceId | undefined {
    return this.keyed!.beginShared();
  }

  /** Called after the value for which `beginShared` gave `id`. */
  endShared(id: ReferenceId): void {
    this.keyed!.endShared(id);
  }

  /** Where the value marked `id` starts, mark included, even if it was skipped. */
  findShared(id: ReferenceId): Bookmark | undefined {
    return this.keyed!.findShared(id);
  }

  /** The error for a bigint past `maxBigIntDigits`. */
  protected tooManyDigits(at: Bookmark): SerializationError {
    return worded(this, 'limit', digitsWording(this.settings.maxBigIntDigits), at);
  }
}
