import { otherFormatOf } from '@satsuma/bytes';
import { asBytes, type ErrorCode, SerializationError } from '@satsuma/core';
import { END_GROUP, I32, I64, LEN, LONGEST_MESSAGE, START_GROUP, TOO_LONG, VARINT } from '../wire';

/** The bytes of one document, and the rules for stepping through them. */
export class Input {
  /** The next offset. */
  at = 0;
  /** The upper half of the last varint. */
  high = 0;
  readonly view: DataView;

  /** @param origin Where the document starts in its stream. */
  constructor(
    readonly bytes: Uint8Array,
    readonly origin: number,
    private readonly maxDepth: number,
  ) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  /** Takes a varint that must end by `end`. Gives its lower half, and leaves the other in `high`. */
  varint(end: number): number {
    const { bytes } = this;
    let { at } = this;
    let low = 0;
    for (let shift = 0; at < end && shift < 28; shift += 7) {
      const byte = bytes[at++];
      low |= (byte & 0x7f) << shift;
      if (byte >= 0x80) continue;
      this.at = at;
      this.high = 0;
      return low;
    }
    return this.restOfVarint(low, at, end);
  }

  /** From the fifth byte on, whose bits go to both halves. */
  private restOfVarint(low: number, at: number, end: number): number {
    const { bytes, at: start } = this;
    if (at >= end) throw this.overrun(end, start);
    let byte = bytes[at++];
    low |= byte << 28;
    let high = (byte & 0x7f) >> 4;
    for (let shift = 3; byte >= 0x80; shift += 7) {
      if (at >= end) throw this.overrun(end, start);
      byte = bytes[at++];
      if (shift === 31 && byte > 1) throw this.error('syntax', 'A varint has over 64 bits', start);
      high |= (byte & 0x7f) << shift;
    }
    this.at = at;
    this.high = high;
    return low;
  }

  /** Takes a field's number and wire type. */
  tag(end: number): number {
    const start = this.at;
    const tag = this.varint(end) >>> 0;
    if (this.high === 0 && tag >= 8 && (tag & 7) <= I32) return tag;
    const fault = (tag & 7) > I32 ? `the wire type ${tag & 7}` : 'a number out of range';
    throw this.error('syntax', `This is not Protocol Buffers: a field has ${fault}`, start);
  }

  /** Takes the length at `at`, and gives the end of the content that follows it. */
  contentEnd(end: number): number {
    const start = this.at;
    const first = this.bytes[start];
    if (first < 0x80 && start + first < end) return (this.at = start + 1) + first;
    const length = this.varint(end) >>> 0;
    if (this.high !== 0 || length > end - this.at) throw this.overrun(end, start);
    return (this.at + length) | 0;
  }

  /** Passes over the value of a field whose tag was just taken. */
  skip(tag: number, end: number): void {
    const wire = tag & 7;
    if (wire === LEN) this.at = this.contentEnd(end);
    else if (wire === VARINT) this.varint(end);
    else if (wire === I64 || wire === I32) this.skipFixed(wire === I64 ? 8 : 4, end);
    else this.skipGroup(tag, end);
  }

  error(code: ErrorCode, reason: string, at: number, hint?: string): SerializationError {
    // Each of these first bytes is that of a group or of no field, so no proto3 message has it.
    const isForeign = this.origin === 0 && [0x1f, 0x3c, 0x5b, 0x7b].includes(this.bytes[0]);
    [reason, hint] = (isForeign && otherFormatOf(this.bytes, 'Protocol Buffers')) || [reason, hint];
    return new SerializationError(code, reason, { offset: this.origin + at, hint });
  }

  private skipFixed(size: number, end: number): void {
    if (this.at + size > end) throw this.overrun(end, this.at);
    this.at += size;
  }

  /** Groups are from proto2, and can only be unknown fields here. */
  private skipGroup(first: number, end: number): void {
    const open: number[] = [];
    for (let tag = first; ; tag = this.tag(end)) {
      if ((tag & 7) === START_GROUP) {
        if (open.push(tag >>> 3) > this.maxDepth)
          throw this.error('limit', 'Groups are nested deeper than maxDepth', this.at);
      } else if ((tag & 7) !== END_GROUP) {
        this.skip(tag, end);
      } else if (open.pop() !== tag >>> 3) {
        throw this.error('syntax', 'A group ends that was not started', this.at - 1);
      }
      if (open.length === 0) return;
    }
  }

  private overrun(end: number, at: number): SerializationError {
    return end === this.bytes.length
      ? this.error('unexpected-end', 'Unexpected end of input: the message is cut off', at)
      : this.error('syntax', 'A field runs past the end of the field that holds it', at);
  }
}

/** What the caller gave as input, as bytes. It may be a Buffer, whose `slice` does not copy. */
export function bytesOf(input: unknown): Uint8Array {
  const bytes = input instanceof Uint8Array ? input : asBytes(input);
  if (!bytes) {
    const reason = 'Expected Protocol Buffers as a Uint8Array or an ArrayBuffer.';
    throw new SerializationError('usage', reason);
  }
  if (bytes.length <= LONGEST_MESSAGE) return bytes;
  throw new SerializationError('limit', TOO_LONG);
}
