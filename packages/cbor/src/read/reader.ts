import { IS_LITTLE_ENDIAN, swapBytes, otherFormatOf } from '@satsuma/bytes';
import {
  type Bookmark,
  type ErrorCode,
  type SerializationError,
  type TypedArray,
  type TypedArrayClass,
  type ValueKind,
} from '@satsuma/core';
import { Byte, isRecordTag, Major, Tag, TYPED_ARRAY_TAGS } from '../codes';
import { NumberReader } from './numbers';
import { DAY, dayText, uuidText } from './spellings';
import { NO_TAG } from './tags';
import { MORE_DATA } from './wording';

const KIND_OF_TAG: Readonly<Record<number, ValueKind>> = {
  [Tag.DateText]: 'date',
  [Tag.DateSeconds]: 'date',
  [Tag.DayNumber]: 'date',
  [Tag.DayText]: 'date',
  [Tag.Uuid]: 'string',
  [Tag.PositiveBigInt]: 'number',
  [Tag.NegativeBigInt]: 'number',
  [Tag.Reference]: 'reference',
  [Tag.Url]: 'url',
  [Tag.Set]: 'set',
  [Tag.Wtf8]: 'string',
  [Tag.RegExp]: 'regexp',
  [Tag.Pattern]: 'regexp',
};

/** Reads values straight from CBOR. It also reads them as JSON spells them, in strings and arrays. */
export class CborReader extends NumberReader {
  peek(): ValueKind {
    const { at } = this;
    const tag = this.nextTag();
    const kind = tag === NO_TAG ? this.kindOfItem() : this.kindOfTag(tag);
    this.at = at;
    return kind;
  }

  private kindOfTag(tag: number): ValueKind {
    if (isRecordTag(tag)) return 'object';
    if (tag === Tag.StringReference) return this.refersToText() ? 'string' : 'bytes';
    return KIND_OF_TAG[tag] ?? (typedArrayOf(tag) ? 'typed-array' : 'other');
  }

  private kindOfItem(): ValueKind {
    const first = this.first();
    switch (first & Major.Mask) {
      case Major.Bytes:
        return 'bytes';
      case Major.Text:
        return 'string';
      case Major.Array:
        return 'array';
      case Major.Map: {
        const keyStart = this.length(first) === 0 ? Byte.Break : this.first();
        const hasTextKeys =
          keyStart === Byte.Break ||
          (keyStart & Major.Mask) === Major.Text ||
          this.kindOfTag(this.nextTag()) === 'string';
        return hasTextKeys ? 'object' : 'map';
      }
      case Major.Simple:
        if (first === Byte.Null) return 'null';
        if (first === Byte.Undefined) return 'undefined';
        if (first === Byte.True || first === Byte.False) return 'boolean';
        if (first >= Byte.Float16 && first <= Byte.Float64) return 'number';
        this.skip(0);
        return 'other';
    }
    return 'number';
  }

  readNull(): boolean {
    const first = this.first();
    if (first !== Byte.Null && ((first & Major.Mask) !== Major.Tag || !this.hasHintOnNull()))
      return false;
    this.at++;
    return true;
  }

  private hasHintOnNull(): boolean {
    const { at } = this;
    if (this.nextTag() === NO_TAG && this.first() === Byte.Null) return true;
    this.at = at;
    return false;
  }

  readBoolean(): boolean {
    let first = this.first();
    if (first !== Byte.True && first !== Byte.False) {
      if (this.peek() !== 'boolean') throw this.mismatch('a boolean');
      first = this.expect(Major.Simple, 'a boolean');
    }
    this.at++;
    return first === Byte.True;
  }

  readString(): string {
    const first = this.first();
    return (first & Major.Mask) === Major.Text ? this.text(first) : this.readTaggedString();
  }

  /** A decimal, a UUID and a day have no class in JavaScript, so they are also read as text. */
  private readTaggedString(): string {
    const tag = this.nextTag();
    if (tag === Tag.Decimal) return this.readDecimal();
    if (tag === Tag.Uuid) return uuidText(this.readUuid());
    return tag === Tag.DayNumber || tag === Tag.DayText ? this.readDay() : this.readTaggedText();
  }

  private readUuid(): Uint8Array {
    const start = this.at;
    this.takeTag(Tag.Uuid);
    const bytes = this.readByteString('the bytes of a UUID');
    if (bytes.length === 16) return bytes;
    throw this.error('invalid-value', 'Expected a UUID of 16 bytes', start);
  }

  /** Takes a calendar day of RFC 8943, and gives it as `YYYY-MM-DD`. */
  private readDay(): string {
    const start = this.at;
    const text = this.takeTag(Tag.DayText) ? this.readTaggedText() : undefined;
    if (text === undefined) this.takeTag(Tag.DayNumber);
    const day = dayText(text === undefined ? this.readInteger() * DAY : Date.parse(text));
    if (day !== undefined && (text ?? day) === day) return day;
    throw this.error('invalid-value', 'There is no such day', start);
  }

  override readDate(assumeUtc: boolean): number {
    if (this.first() === (Major.Tag | Tag.DateSeconds)) {
      this.at++;
    } else if (!this.takeTag(Tag.DateSeconds)) {
      const tag = this.nextTag();
      if (tag === Tag.DayNumber || tag === Tag.DayText) return Date.parse(this.readDay());
      this.takeTag(Tag.DateText);
      return super.readDate(assumeUtc);
    }
    // The fraction is scaled apart: far from 1970, the product of the whole would be a millisecond off.
    const seconds = this.readNumber();
    const whole = Math.floor(seconds);
    return whole * 1000 + Math.round((seconds - whole) * 1000);
  }

  /** Takes a date as it was written, for a tool that must not round it as `readDate` does. */
  readWrittenDate(): { seconds: number } | { text: string } | { day: string } {
    if (this.takeTag(Tag.DateSeconds)) return { seconds: this.readNumber() };
    return this.takeTag(Tag.DateText) ? { text: this.readString() } : { day: this.readDay() };
  }

  override readRegExp(): [string, string] {
    const start = this.at;
    if (this.takeTag(Tag.Pattern)) return [this.readString(), ''];
    // cbor-x writes the name of the class and then its arguments.
    const isNamed = this.takeTag(Tag.Constructed);
    if (!isNamed && !this.takeTag(Tag.RegExp)) return super.readRegExp();
    const parts: string[] = [];
    for (const length = this.beginArray(); parts.length < 4 && this.hasItem(length, parts.length);)
      parts.push(this.readString());
    if ((isNamed && parts.shift() !== 'RegExp') || parts.length < 1 || parts.length > 2)
      throw this.error('invalid-value', 'Expected a RegExp as its source and its flags', start);
    return [parts[0], parts[1] ?? ''];
  }

  override readUrl(): string {
    this.takeTag(Tag.Url);
    return super.readUrl();
  }

  override readBytes(): Uint8Array {
    if (this.peek() === 'bytes') return new Uint8Array(this.readByteString('bytes'));
    return this.nextTag() === Tag.Uuid ? new Uint8Array(this.readUuid()) : super.readBytes();
  }

  override readTypedArray(Expected?: TypedArrayClass): TypedArray | undefined {
    const tag = this.nextTag();
    const start = this.at;
    const name = typedArrayOf(tag);
    if (!name || (Expected && Expected.name !== name)) return undefined;
    const Class: TypedArrayClass | undefined = Expected ?? Reflect.get(globalThis, name);
    if (!Class) return undefined;
    this.argument(this.first());
    const bytes = new Uint8Array(this.readByteString('the bytes of a typed array'));
    if (bytes.length % Class.BYTES_PER_ELEMENT !== 0)
      throw this.error(
        'invalid-value',
        `The bytes do not fill the last element of the ${name}`,
        start,
      );
    if ((tag === TYPED_ARRAY_TAGS[name]) !== IS_LITTLE_ENDIAN)
      swapBytes(bytes, Class.BYTES_PER_ELEMENT);
    return new Class(bytes.buffer);
  }

  finish(): void {
    if (this.at < this.bytes.length)
      throw this.error('syntax', MORE_DATA[0], this.at, MORE_DATA[1]);
  }

  override mismatch(expected: string): SerializationError {
    if (!this.startsDecimal()) return super.mismatch(expected);
    return this.error(
      'type-mismatch',
      `Expected ${expected}, found a value with tag 4, which is a decimal`,
      this.at,
      'Declare it as String to keep every digit, or as Number.',
    );
  }

  override error(
    code: ErrorCode,
    reason: string,
    at?: Bookmark,
    hint?: string,
  ): SerializationError {
    const other = this.origin === 0 && otherFormatOf(this.bytes, 'CBOR');
    return other
      ? super.error('syntax', other[0], 0, other[1])
      : super.error(code, reason, at, hint);
  }

  protected override describeNext(kind: ValueKind): string {
    const tag = this.nextTag();
    if (kind === 'typed-array') return `a typed array (${typedArrayOf(tag)})`;
    if (kind !== 'other') return super.describeNext(kind);
    return tag === NO_TAG ? 'a simple value that has no meaning here' : `a value with tag ${tag}`;
  }
}

/** The name of the typed array that a tag stands for, in either byte order. */
function typedArrayOf(tag: number): string | undefined {
  if (tag <= Tag.FirstTypedArray || tag > Tag.LastTypedArray) return undefined;
  return Object.keys(TYPED_ARRAY_TAGS).find(
    (name) => TYPED_ARRAY_TAGS[name] === tag || TYPED_ARRAY_TAGS[name] === (tag | 4),
  );
}
