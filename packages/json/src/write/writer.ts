import { formatNumber, type RecordShape, specialFloatText, Writer } from '@satsuma/core';
import { Char } from '../char';
import type { JsonShape } from '../shape';
import { LONGEST_NUMBER, putNumber } from './digits';
import type { JsonStyle } from './style';

/** A longer string is checked by a regular expression and not copied. */
const SHORT_STRING = 48;

/** The buffer becomes text each time it is full, since engines make a small string far faster. */
const BUFFER_SIZE = 2 ** 15;

// eslint-disable-next-line no-control-regex -- these are the characters that JSON escapes
const NEEDS_ESCAPE = /["\\\0-\x1f\ud800-\udfff]/;

const decoder = /* @__PURE__ */ new TextDecoder();

/** The buffer of the last save that finished, kept for the next. */
let spare: [Uint8Array, DataView] | undefined;

/**
 * Writes compact JSON. What is ASCII goes into a buffer; other strings are noted with their place
 * and spliced in. A comma follows every value, and the end of a container takes back the last.
 */
export class JsonWriter extends Writer<string> {
  private readonly bytes: Uint8Array;
  private readonly view: DataView;
  private at = 0;
  /** What came before the buffer's contents. */
  private text = '';
  /** A place in the buffer, then the text that belongs there. */
  private splices: (number | string)[] | undefined = undefined;

  constructor(private readonly style: Partial<JsonStyle>) {
    super();
    const buffer = spare ?? allocate();
    spare = undefined;
    this.bytes = buffer[0];
    this.view = buffer[1];
  }

  writeNull(): void {
    this.putWord(0x6c6c756e, Char.Comma, 5); // null,
  }

  writeBoolean(value: boolean): void {
    if (value)
      this.putWord(0x65757274, Char.Comma, 5); // true,
    else this.putWord(0x736c6166, 0x2c65, 6); // false,
  }

  writeNumber(value: number): void {
    if (!Number.isFinite(value))
      return this.writeString(specialFloatText(value, !!this.style.specialFloats, false));
    const bytes = this.reserve(LONGEST_NUMBER + 1);
    const end = putNumber(bytes, this.at, value);
    bytes[end] = Char.Comma;
    this.at = end + 1;
  }

  writeUntypedNumber(value: number | bigint): void {
    if (typeof value === 'number') {
      if (Math.abs(value) <= Number.MAX_SAFE_INTEGER) return this.writeNumber(value);
      if (!Number.isFinite(value)) specialFloatText(value, false, true);
    }
    this.splice(formatNumber(value, true), Char.Comma);
  }

  override writeNumberText(text: string): void {
    this.splice(text, Char.Comma);
  }

  override writeBigInt(value: bigint): void {
    if (this.style.bareBigInts) this.writeUntypedNumber(value);
    else this.writeString(String(value));
  }

  writeString(value: string): void {
    this.putString(value, Char.Comma);
  }

  beginArray(): void {
    this.reserve(1)[this.at++] = Char.OpenBracket;
  }

  endArray(): void {
    this.close(Char.CloseBracket);
  }

  beginObject(): void {
    this.reserve(1)[this.at++] = Char.OpenBrace;
  }

  key(key: string): void {
    this.putString(key, Char.Colon);
  }

  endObject(): void {
    this.close(Char.CloseBrace);
  }

  override beginRecord(): void {
    this.beginObject();
  }

  override field(shape: RecordShape, index: number): void {
    const words = (shape as JsonShape).words[index];
    if (words === undefined) return this.key(shape.keys[index]);
    this.reserve(words.length * 4);
    const { view, at } = this;
    for (let word = 1; word < words.length; word++)
      view.setInt32(at + word * 4 - 4, words[word], true);
    this.at = at + words[0];
  }

  override endRecord(): void {
    this.close(Char.CloseBrace);
  }

  finish(): string {
    this.flush();
    spare = [this.bytes, this.view];
    return this.style.escape?.(this.text) ?? this.text;
  }

  private putString(given: string, after: Char): void {
    // V8 has many kinds of string. Once it has met more than four here, it looks up `length` and
    // `charCodeAt` anew each time, unless it knows the type and is handed the method.
    const value = `${given}`;
    const { length } = value;
    if (length > SHORT_STRING) return this.spliceString(value, after);
    const bytes = this.reserve(2 * length + 3);
    let { at } = this;
    bytes[at++] = Char.Quote;
    for (let index = 0; index < length; index++) {
      let code = String.prototype.charCodeAt.call(value, index);
      if (
        code < Char.Space ||
        code === Char.Quote ||
        code === Char.Backslash ||
        code > Char.LastAscii
      ) {
        if (code === Char.LineFeed) code = Char.LowerN;
        else if (code !== Char.Quote && code !== Char.Backslash)
          return this.spliceString(value, after);
        bytes[at++] = Char.Backslash;
      }
      bytes[at++] = code;
    }
    bytes[at] = Char.Quote;
    bytes[at + 1] = after;
    this.at = at + 2;
  }

  private spliceString(value: string, after: Char): void {
    if (NEEDS_ESCAPE.test(value)) return this.splice(JSON.stringify(value), after);
    this.reserve(1)[this.at++] = Char.Quote;
    this.splice(value, Char.Quote);
    this.reserve(1)[this.at++] = after;
  }

  private splice(text: string, after: Char): void {
    this.reserve(1)[this.at++] = after;
    (this.splices ??= []).push(this.at - 1, text);
  }

  private putWord(first: number, rest: number, length: number): void {
    this.reserve(8);
    this.view.setInt32(this.at, first, true);
    this.view.setInt16(this.at + 4, rest, true);
    this.at += length;
  }

  private close(bracket: Char): void {
    const bytes = this.reserve(2);
    const at = bytes[this.at - 1] === Char.Comma ? this.at - 1 : this.at;
    bytes[at] = bracket;
    bytes[at + 1] = Char.Comma;
    this.at = at + 2;
  }

  private reserve(size: number): Uint8Array {
    if (this.at + size > BUFFER_SIZE) this.flush();
    return this.bytes;
  }

  /** Moves all to the text but the last byte, which may be a comma that is yet to be taken back. */
  private flush(): void {
    const { bytes, splices = [] } = this;
    const ascii = decoder.decode(bytes.subarray(0, this.at - 1));
    let { text } = this;
    let from = 0;
    for (let index = 0; index < splices.length; index += 2) {
      text += ascii.slice(from, (from = splices[index] as number)) + splices[index + 1];
    }
    this.text = text + ascii.slice(from);
    this.splices = undefined;
    bytes[0] = bytes[this.at - 1];
    this.at = 1;
  }
}

function allocate(): [Uint8Array, DataView] {
  const bytes = new Uint8Array(BUFFER_SIZE);
  return [bytes, new DataView(bytes.buffer)];
}
