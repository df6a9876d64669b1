import { encodeUtf8, OutputBuffer } from '@satsuma/bytes';

/** Room for a tag and any number. */
const FIELD_ROOM = 16;

/** The encodings of Protocol Buffers. Each method writes a tag, unless that is 0, and a value. */
export class Output extends OutputBuffer {
  /** A varint below 2^32. */
  small(tag: number, value: number): void {
    this.tag(tag, FIELD_ROOM);
    this.at = putVarint(this.bytes, this.at, value);
  }

  /** A varint from the halves of its 64 bits. */
  varint(tag: number, low: number, high: number): void {
    const bytes = this.tag(tag, FIELD_ROOM);
    let { at } = this;
    for (; high !== 0; high >>>= 7) {
      bytes[at++] = low | 0x80;
      low = (low >>> 7) | (high << 25);
    }
    this.at = putVarint(bytes, at, low);
  }

  fixed32(tag: number, value: number): void {
    this.tag(tag, FIELD_ROOM);
    this.view.setInt32(this.at, value, true);
    this.at += 4;
  }

  float(tag: number, value: number): void {
    this.tag(tag, FIELD_ROOM);
    this.view.setFloat32(this.at, value, true);
    this.at += 4;
  }

  double(tag: number, value: number): void {
    this.tag(tag, FIELD_ROOM);
    this.view.setFloat64(this.at, value, true);
    this.at += 8;
  }

  /** Says whether UTF-8 could hold the text. */
  text(tag: number, text: string): boolean {
    const bytes = this.tag(tag, FIELD_ROOM + 3 * text.length);
    const start = this.at + 1;
    const size = encodeUtf8(text, bytes, start);
    if (size < 0) return false;
    this.at = start + size;
    this.close(start);
    return true;
  }

  /** Starts a value whose length comes first. Gives what `close` needs. */
  open(tag: number): number {
    this.tag(tag, FIELD_ROOM);
    return ++this.at;
  }

  close(start: number): void {
    const size = this.at - start;
    if (size < 0x80) this.bytes[start - 1] = size;
    else this.widen(start, size);
  }

  /** `open` left one byte for the length, and this one needs more. */
  private widen(start: number, size: number): void {
    const more = ((31 - Math.clz32(size)) / 7) | 0;
    const bytes = this.reserve(more);
    bytes.copyWithin(start + more, start, this.at);
    putVarint(bytes, start - 1, size);
    this.at += more;
  }

  private tag(tag: number, room: number): Uint8Array {
    const bytes = this.reserve(room);
    if (tag >= 0x80) this.at = putVarint(bytes, this.at, tag);
    else if (tag !== 0) bytes[this.at++] = tag;
    return bytes;
  }
}

/** Writes the low 32 bits of `value`, and gives the offset after them. */
function putVarint(bytes: Uint8Array, at: number, value: number): number {
  for (; (value & ~0x7f) !== 0; value >>>= 7) bytes[at++] = value | 0x80;
  bytes[at] = value;
  return at + 1;
}
