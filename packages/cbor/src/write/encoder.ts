import { encodeUtf8, OutputBuffer } from '@satsuma/bytes';
import { Byte, Info, Major, Tag } from '../codes';

const TWO_TO_32 = 2 ** 32;

/** The encodings of RFC 8949's basic items. */
export class Encoder extends OutputBuffer {
  /** A major type with its argument, a safe integer, in the fewest bytes. */
  head(major: Major, argument: number): void {
    if (argument < Info.OneByte) this.reserve(1)[this.at++] = major | argument;
    else this.longHead(major, argument);
  }

  /** A tag of two bytes. */
  recordTag(tag: number): void {
    const bytes = this.reserve(3);
    const { at } = this;
    bytes[at] = Major.Tag | Info.TwoBytes;
    bytes[at + 1] = tag >> 8;
    bytes[at + 2] = tag;
    this.at = at + 3;
  }

  number(value: number): void {
    if (!Number.isSafeInteger(value) || Object.is(value, -0)) this.float(value);
    else if (value >= 0) this.head(Major.Unsigned, value);
    else this.head(Major.Negative, -1 - value);
  }

  bigint(value: bigint): void {
    const major = value < 0n ? Major.Negative : Major.Unsigned;
    const argument = value < 0n ? -1n - value : value;
    if (argument < 0x1_0000_0000n) return this.head(major, Number(argument));
    if (argument < 0x1_0000_0000_0000_0000n) {
      this.reserve(9)[this.at] = major | Info.EightBytes;
      this.view.setBigUint64(this.at + 1, argument);
      this.at += 9;
      return;
    }
    const digits = argument.toString(16);
    const hex = digits.length % 2 === 0 ? digits : '0' + digits;
    this.head(Major.Tag, value < 0n ? Tag.NegativeBigInt : Tag.PositiveBigInt);
    this.head(Major.Bytes, hex.length / 2);
    for (let at = 0; at < hex.length; at += 2) this.byte(parseInt(hex.slice(at, at + 2), 16));
  }

  /** A text string, or tag 273 on its WTF-8 if it has a lone surrogate. */
  text(value: string): void {
    const { length } = value;
    const bytes = this.reserve(length * 3 + 12);
    const start = this.at;
    // The head is sized for ASCII. The text moves if it turns out longer.
    const body = start + headSize(length);
    const size = encodeUtf8(value, bytes, body);
    if (size !== length) return this.unusualText(body, size);
    this.head(Major.Text, length);
    this.at = body + length;
  }

  /** Lowers the argument of the head at `start`, which was written with `before`. */
  correctHead(start: number, major: Major, before: number, argument: number): void {
    const end = this.at;
    const body = start + headSize(before);
    this.at = start;
    this.head(major, argument);
    if (this.at < body) this.bytes.copyWithin(this.at, body, end);
    this.at += end - body;
  }

  private longHead(major: Major, argument: number): void {
    const bytes = this.reserve(9);
    const { at, view } = this;
    if (argument < 0x100) {
      bytes[at] = major | Info.OneByte;
      bytes[at + 1] = argument;
      this.at = at + 2;
    } else if (argument < 0x1_0000) {
      bytes[at] = major | Info.TwoBytes;
      view.setUint16(at + 1, argument);
      this.at = at + 3;
    } else if (argument < TWO_TO_32) {
      bytes[at] = major | Info.FourBytes;
      view.setUint32(at + 1, argument);
      this.at = at + 5;
    } else {
      bytes[at] = major | Info.EightBytes;
      view.setUint32(at + 1, argument / TWO_TO_32);
      view.setUint32(at + 5, argument >>> 0);
      this.at = at + 9;
    }
  }

  private float(value: number): void {
    const bytes = this.reserve(9);
    const { at } = this;
    if (Math.fround(value) === value) {
      bytes[at] = Byte.Float32;
      this.view.setFloat32(at + 1, value);
      this.at = at + 5;
    } else if (value === value) {
      bytes[at] = Byte.Float64;
      this.view.setFloat64(at + 1, value);
      this.at = at + 9;
    } else {
      // Engines differ in the bits of NaN.
      bytes[at] = Byte.Float16;
      this.view.setUint16(at + 1, 0x7e00);
      this.at = at + 3;
    }
  }

  /** Puts a head before text that is not ASCII. `encoded` is what `encodeUtf8` returned. */
  private unusualText(body: number, encoded: number): void {
    const { bytes } = this;
    const isWellFormed = encoded >= 0;
    const size = Math.abs(encoded);
    const place = this.at + headSize(size) + (isWellFormed ? 0 : headSize(Tag.Wtf8));
    if (place !== body) bytes.copyWithin(place, body, body + size);
    if (!isWellFormed) this.head(Major.Tag, Tag.Wtf8);
    this.head(isWellFormed ? Major.Text : Major.Bytes, size);
    this.at += size;
  }
}

function headSize(argument: number): number {
  return argument < Info.OneByte ? 1 : argument < 0x100 ? 2 : argument < 0x1_0000 ? 3 : 5;
}
