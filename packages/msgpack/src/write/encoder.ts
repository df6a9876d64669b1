import { encodeUtf8, OutputBuffer } from '@satsuma/bytes';
import { SerializationError } from '@satsuma/core';
import { Byte, Extension, TWO_TO_32 } from '../codes';
import { headSizeOf, lengthAt } from '../heads';

/** The bytes of a key, head included, as 32-bit words. The last word is filled up with zeros. */
export interface EncodedKey {
  readonly size: number;
  readonly words: readonly number[];
}

/** The encodings of MessagePack's values. Integers and lengths take the fewest bytes, and floats 64 bits. */
export class Encoder extends OutputBuffer {
  number(value: number): void {
    const bytes = this.reserve(9);
    const { at, view } = this;
    if (value >>> 0 !== value || Object.is(value, -0)) {
      this.otherNumber(value);
    } else if (value < 0x80) {
      bytes[at] = value;
      this.at = at + 1;
    } else if (value < 0x100) {
      view.setUint16(at, (Byte.Uint8 << 8) | value);
      this.at = at + 2;
    } else {
      this.wide(Byte.Uint16, value);
    }
  }

  /** An integer from -2^63 to 2^64 - 1. */
  bigint(value: bigint): void {
    if (value >= -0x8000_0000n && value <= 0xffff_ffffn) return this.number(Number(value));
    this.reserve(9)[this.at] = value < 0n ? Byte.Int64 : Byte.Uint64;
    this.view.setBigUint64(this.at + 1, value);
    this.at += 9;
  }

  /** A lone surrogate is written as if it were a character, which makes the string WTF-8. */
  text(value: string): void {
    const bytes = this.reserve(value.length * 3 + 5);
    // The head is sized for ASCII. The text moves if it turns out to need a longer one.
    const body = this.at + textHeadSize(value.length);
    const size = Math.abs(encodeUtf8(value, bytes, body));
    const place = this.at + textHeadSize(size);
    if (place !== body) bytes.copyWithin(place, body, body + size);
    if (size < 32) bytes[this.at] = Byte.FixStr | size;
    else this.byteCount(Byte.Str8, size);
    this.at = place + size;
  }

  key({ size, words }: EncodedKey): void {
    this.reserve(size + 3);
    const { at, view } = this;
    for (let index = 0; index < words.length; index++)
      view.setInt32(at + 4 * index, words[index], true);
    this.at = at + size;
  }

  binary(bytes: Uint8Array): void {
    this.reserve(5);
    this.byteCount(Byte.Bin8, bytes.length);
    this.raw(bytes);
  }

  /** The head of an extension whose `size` bytes follow. Its length is never implied. */
  extensionHead(type: Extension, size: number): void {
    this.reserve(5);
    this.byteCount(Byte.Ext8, size);
    this.byte(type);
  }

  arrayHead(length: number): void {
    const bytes = this.reserve(5);
    if (length < 16) bytes[this.at++] = Byte.FixArray | length;
    else this.wide(Byte.Array16, length);
  }

  mapHead(size: number): void {
    const bytes = this.reserve(5);
    if (size < 16) bytes[this.at++] = Byte.FixMap | size;
    else this.wide(Byte.Map16, size);
  }

  /** Takes `missing` off the size of the map at `start`, which is the last thing written. */
  shortenMap(start: number, missing: number): void {
    const { bytes, at: end } = this;
    if (bytes[start] < Byte.FixArray) return void (bytes[start] -= missing);
    const body = start + headSizeOf(bytes[start]);
    this.at = start;
    this.mapHead(lengthAt(bytes, start) - missing);
    if (this.at < body) this.bytes.copyWithin(this.at, body, end);
    this.at += end - body;
  }

  /** The shortest of the three forms of a timestamp. */
  timestamp(milliseconds: number): void {
    const fraction = ((milliseconds % 1000) + 1000) % 1000;
    const seconds = (milliseconds - fraction) / 1000;
    const nanoseconds = fraction * 1e6;
    const high = Math.floor(seconds / TWO_TO_32);
    if (high < 0 || high > 3) {
      this.extensionHead(Extension.Timestamp, 12);
      this.word(nanoseconds);
      this.word(high);
    } else {
      const isShort = high === 0 && fraction === 0;
      this.byte(isShort ? Byte.FixExt4 : Byte.FixExt8);
      this.byte(Extension.Timestamp);
      if (!isShort) this.word(nanoseconds * 4 + high);
    }
    this.word(seconds);
  }

  /** The low 32 bits of an integer. */
  private word(value: number): void {
    this.reserve(4);
    this.view.setUint32(this.at, value);
    this.at += 4;
  }

  // The methods below rely on room that their caller has reserved.

  /** A number that is not an unsigned 32-bit integer. */
  private otherNumber(value: number): void {
    const { bytes, view, at } = this;
    if (!Number.isSafeInteger(value) || value === 0) {
      bytes[at] = Byte.Float64;
      view.setFloat64(at + 1, value);
      // Engines differ in the bits of NaN.
      if (value !== value) view.setBigUint64(at + 1, 0x7ff8_0000_0000_0000n);
      this.at = at + 9;
    } else if (value > 0 || value < -0x8000_0000) {
      bytes[at] = value > 0 ? Byte.Uint64 : Byte.Int64;
      view.setInt32(at + 1, Math.floor(value / TWO_TO_32));
      view.setUint32(at + 5, value);
      this.at = at + 9;
    } else if (value >= -32) {
      bytes[this.at++] = value;
    } else {
      const form = value >= -0x80 ? 0 : value >= -0x8000 ? 1 : 2;
      const size = 1 << form;
      bytes[at] = Byte.Int8 + form;
      view.setInt32(at + 1, value << (32 - 8 * size));
      this.at = at + 1 + size;
    }
  }

  /** A length in 8, 16 or 32 bits. The first bytes of these forms follow each other from `first8`. */
  private byteCount(first8: Byte, size: number): void {
    if (size >= TWO_TO_32)
      throw new SerializationError('invalid-value', 'MessagePack holds no value of 4 GiB or more');
    if (size >= 0x100) return this.wide(first8 + 1, size);
    this.view.setUint16(this.at, (first8 << 8) | size);
    this.at += 2;
  }

  /** An unsigned integer in 16 bits after `first16`, or in 32 bits after the next first byte. */
  private wide(first16: Byte, value: number): void {
    const { bytes, view, at } = this;
    if (value < 0x1_0000) {
      bytes[at] = first16;
      view.setUint16(at + 1, value);
      this.at = at + 3;
    } else {
      bytes[at] = first16 + 1;
      view.setUint32(at + 1, value);
      this.at = at + 5;
    }
  }
}

function textHeadSize(size: number): number {
  return size < 32 ? 1 : size < 0x100 ? 2 : size < 0x1_0000 ? 3 : 5;
}
