import { decodeWtf8, IS_LITTLE_ENDIAN, swapBytes } from '@satsuma/bytes';
import {
  type Bookmark,
  type ErrorCode,
  type SerializationError,
  type TypedArray,
  type TypedArrayClass,
  type ValueKind,
} from '@satsuma/core';
import { Byte, INDEFINITE, Info, Major, Tag, TYPED_ARRAY_TAGS } from '../codes';
import { otherFormatOf } from './other-formats';
import { StructureReader } from './structure';
import { isRecordTag, NO_TAG } from './tags';

const KIND_OF_TAG: Readonly<Record<number, ValueKind>> = {
  [Tag.DateText]: 'date',
  [Tag.DateSeconds]: 'date',
  [Tag.PositiveBigInt]: 'number',
  [Tag.NegativeBigInt]: 'number',
  [Tag.Reference]: 'reference',
  [Tag.Url]: 'url',
  [Tag.Set]: 'set',
  [Tag.Wtf8]: 'string',
  [Tag.RegExp]: 'regexp',
  [Tag.Pattern]: 'regexp',
};

/** Decimal digits to the byte. */
const DIGITS_PER_BYTE = Math.log10(256);

/** Not a literal: V8 may move all the arrays of one to the old generation, which slows later loads. */
const noNumbers = (...none: number[]): number[] => none;

/** Reads values straight from CBOR. It also reads them as JSON spells them, in strings and arrays. */
export class CborReader extends StructureReader {
  peek(): ValueKind {
    const { at } = this;
    const tag = this.nextTag();
    const kind =
      tag === NO_TAG
        ? this.kindOfItem()
        : isRecordTag(tag)
          ? 'object'
          : (KIND_OF_TAG[tag] ?? (typedArrayOf(tag) ? 'typed-array' : 'other'));
    this.at = at;
    return kind;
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
          this.nextTag() === Tag.Wtf8;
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

  readNumber(): number {
    const first = this.first();
    if (first >= Info.OneByte) return this.readLongNumber(first);
    this.at++;
    return first;
  }

  override readInteger(): number {
    return this.readNumber();
  }

  private readLongNumber(first: number): number {
    if (first < Info.EightBytes) return this.longArgument(first);
    return first === Byte.Float64 ? this.float64() : this.readOtherNumber();
  }

  private readOtherNumber(): number {
    const start = this.at;
    const value = this.readUntypedNumber();
    return typeof value === 'number' ? value : this.numberFromText(String(value), start);
  }

  readUntypedNumber(): number | bigint {
    const start = this.at;
    const first = this.first();
    if (first < Major.Bytes) {
      const argument = this.argument(first);
      if (argument < Number.MAX_SAFE_INTEGER)
        return first < Major.Negative ? argument : -1 - argument;
      this.at = start;
    } else if (first >= Byte.Float16 && first <= Byte.Float64) {
      return first === Byte.Float64
        ? this.float64()
        : first === Byte.Float32
          ? this.float32()
          : this.float16();
    } else if (this.peek() !== 'number') {
      throw this.mismatch('a number');
    } else if (this.nextTag() === NO_TAG) {
      return this.readUntypedNumber();
    }
    const value = this.readBigInt();
    return Number.isSafeInteger(Number(value)) ? Number(value) : value;
  }

  override readBigInt(): bigint {
    const tag = this.nextTag();
    const start = this.at;
    const first = this.first();
    if (first < Major.Bytes) return this.withinLimit(this.bigInteger(first), start);
    if (tag !== Tag.PositiveBigInt && tag !== Tag.NegativeBigInt) return super.readBigInt();
    this.takeTag(tag);
    const bytes = this.stringBytes(this.expect(Major.Bytes, 'the bytes of a bigint'));
    const digits = bytes.subarray(
      Math.max(
        0,
        bytes.findIndex((byte) => byte > 0),
      ),
    );
    if (digits[0] > 0 && (digits.length - 1) * DIGITS_PER_BYTE > this.settings.maxBigIntDigits)
      throw this.tooManyDigits(start);
    const size =
      digits[0] > 0
        ? BigInt('0x' + Array.from(digits, (byte) => byte.toString(16).padStart(2, '0')).join(''))
        : 0n;
    return this.withinLimit(tag === Tag.PositiveBigInt ? size : -1n - size, start);
  }

  private withinLimit(value: bigint, start: number): bigint {
    const { maxBigIntDigits } = this.settings;
    const mayExceed = (this.at - start) * DIGITS_PER_BYTE + 1 > maxBigIntDigits;
    if (mayExceed && (value < 0n ? -value : value) >= 10n ** BigInt(maxBigIntDigits))
      throw this.tooManyDigits(start);
    return value;
  }

  readString(): string {
    const first = this.first();
    return (first & Major.Mask) === Major.Text ? this.text(first) : this.readTaggedString();
  }

  private readTaggedString(): string {
    const start = this.at;
    if (!this.takeTag(Tag.Wtf8)) return this.text(this.expect(Major.Text, 'a string'));
    const text = decodeWtf8(this.stringBytes(this.expect(Major.Bytes, 'the bytes of a string')));
    if (text === undefined) throw this.error('encoding', 'The text is not valid WTF-8', start);
    return text;
  }

  override readDate(assumeUtc: boolean): number {
    if (this.first() === (Major.Tag | Tag.DateSeconds)) {
      this.at++;
    } else if (!this.takeTag(Tag.DateSeconds)) {
      this.takeTag(Tag.DateText);
      return super.readDate(assumeUtc);
    }
    // The fraction is scaled apart: far from 1970, the product of the whole would be a millisecond off.
    const seconds = this.readNumber();
    const whole = Math.floor(seconds);
    return whole * 1000 + Math.round((seconds - whole) * 1000);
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
    if (this.peek() !== 'bytes') return super.readBytes();
    return new Uint8Array(this.stringBytes(this.expect(Major.Bytes, 'bytes')));
  }

  override readTypedArray(Expected?: TypedArrayClass): TypedArray | undefined {
    const tag = this.nextTag();
    const start = this.at;
    const name = typedArrayOf(tag);
    if (!name || (Expected && Expected.name !== name)) return undefined;
    const Class: TypedArrayClass | undefined = Expected ?? Reflect.get(globalThis, name);
    if (!Class) return undefined;
    this.argument(this.first());
    const bytes = new Uint8Array(
      this.stringBytes(this.expect(Major.Bytes, 'the bytes of a typed array')),
    );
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

  override readNumbers(): number[] | undefined {
    const start = this.at;
    const head = this.first();
    const length = (head & Major.Mask) === Major.Array ? this.length(head) : INDEFINITE;
    const numbers: number[] | undefined =
      length === INDEFINITE ? undefined : length === 0 ? noNumbers() : this.numbersOf(length);
    if (numbers === undefined) this.at = start;
    return numbers;
  }

  private numbersOf(length: number): number[] | undefined {
    // Its length is no more than the bytes that are left, and it is filled before anything nests.
    const numbers = new Array<number>(length);
    for (let index = 0; index < length; index++) {
      const first = this.first();
      if (first === Byte.Float64) numbers[index] = this.float64();
      else if (first < Info.EightBytes) numbers[index] = this.argument(first);
      else if (first < Major.Bytes || first === Byte.Float32) {
        const value = this.readUntypedNumber();
        if (typeof value !== 'number') return undefined;
        numbers[index] = value;
      } else return undefined;
    }
    return numbers;
  }

  finish(): void {
    if (this.at < this.bytes.length) {
      throw this.error(
        'syntax',
        "More data follows the CBOR document. For several documents, use loadEach with framing: 'sequence'.",
      );
    }
  }

  override error(
    code: ErrorCode,
    reason: string,
    at?: Bookmark,
    hint?: string,
  ): SerializationError {
    const other = this.origin === 0 && otherFormatOf(this.bytes);
    return other ? super.error('syntax', other, 0) : super.error(code, reason, at, hint);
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
