import { Byte, INDEFINITE, Info, Major, Tag } from '../codes';
import { decimalText, hexText } from './spellings';
import { StringReader } from './strings';
import { NO_TAG } from './tags';

/** Decimal digits to the byte. */
const DIGITS_PER_BYTE = Math.log10(256);

/** Not a literal: V8 may move all the arrays of one to the old generation, which slows later loads. */
const noNumbers = (...none: number[]): number[] => none;

/** Integers, floats, bigints and decimals. */
export abstract class NumberReader extends StringReader {
  readNumber(): number {
    const first = this.first();
    if (first >= Info.OneByte) return this.readLongNumber(first);
    this.at++;
    return first;
  }

  override readInteger(): number {
    return this.first() < Major.Bytes || !this.startsDecimal()
      ? this.readNumber()
      : super.readInteger();
  }

  override readNumberText(): string {
    return this.startsDecimal() ? this.readDecimal() : super.readNumberText();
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
    } else if (this.startsDecimal()) {
      return this.untypedNumberFromText(this.readDecimal(), start);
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
    if (tag === Tag.Decimal) return this.bigIntFromText(this.readDecimal(), start);
    if (tag !== Tag.PositiveBigInt && tag !== Tag.NegativeBigInt) return super.readBigInt();
    this.takeTag(tag);
    const bytes = this.readByteString('the bytes of a bigint');
    const digits = bytes.subarray(
      Math.max(
        0,
        bytes.findIndex((byte) => byte > 0),
      ),
    );
    if (digits[0] > 0 && (digits.length - 1) * DIGITS_PER_BYTE > this.settings.maxBigIntDigits)
      throw this.tooManyDigits(start);
    const size = digits[0] > 0 ? BigInt('0x' + hexText(digits)) : 0n;
    return this.withinLimit(tag === Tag.PositiveBigInt ? size : -1n - size, start);
  }

  private withinLimit(value: bigint, start: number): bigint {
    const { maxBigIntDigits } = this.settings;
    const mayExceed = (this.at - start) * DIGITS_PER_BYTE + 1 > maxBigIntDigits;
    if (mayExceed && (value < 0n ? -value : value) >= 10n ** BigInt(maxBigIntDigits))
      throw this.tooManyDigits(start);
    return value;
  }

  /** Whether a decimal fraction (tag 4) is next. `peek` calls it `other`, since it needs a declared type. */
  startsDecimal(): boolean {
    const { at } = this;
    const isDecimal = this.nextTag() === Tag.Decimal;
    this.at = at;
    return isDecimal;
  }

  /** Takes a decimal fraction (tag 4), and gives all its digits as JSON spells a number. */
  protected readDecimal(): string {
    const start = this.at;
    this.takeTag(Tag.Decimal);
    const length = this.beginArray();
    const parts: bigint[] = [];
    while (this.hasItem(length, parts.length)) {
      const tag = this.nextTag();
      const isBigMantissa =
        parts.length === 1 && (tag === Tag.PositiveBigInt || tag === Tag.NegativeBigInt);
      if (parts.length === 2 || !(isBigMantissa || this.first() < Major.Bytes))
        throw this.notDecimal(start);
      parts.push(this.readBigInt());
    }
    if (parts.length < 2) throw this.notDecimal(start);
    return decimalText(parts[1], parts[0]);
  }

  private notDecimal(start: number): Error {
    return this.error('invalid-value', 'Expected a decimal as an exponent and a mantissa', start);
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
}
