import { type ErrorCode, SerializationError } from '@satsuma/core';
import { Byte, INDEFINITE, Info, Major } from '../codes';

const SMALLEST_BUFFER = 2 ** 12;

/** The part of a stream that is in memory, read head by head. Offsets count from the stream's start. */
export class ByteFeed {
  /** The next offset. It runs ahead of `end` while the rest of a string is to come. */
  at = 0;
  /** How much has arrived. */
  end = 0;
  /** Bytes from here on are kept even once they are passed. */
  keepFrom = Infinity;
  isLast = false;

  /** Of the head that was taken last: its offset, first byte and argument. */
  start = 0;
  first = 0;
  argument = 0;

  private bytes = new Uint8Array(0);
  /** The offset of `bytes[0]`. */
  private origin = 0;

  /** Copies a chunk in. The buffer is at most half full after a move, which keeps moves linear. */
  push(chunk: Uint8Array): void {
    if (this.end - this.origin + chunk.length > this.bytes.length) {
      const from = Math.min(this.keepFrom, this.at, this.end);
      const kept = this.slice(from, this.end);
      const size = Math.max(2 * (kept.length + chunk.length), SMALLEST_BUFFER);
      if (size > this.bytes.length || size * 8 < this.bytes.length)
        this.bytes = new Uint8Array(size);
      this.bytes.set(kept);
      this.origin = from;
    }
    this.bytes.set(chunk, this.end - this.origin);
    this.end += chunk.length;
  }

  /** A view that is good until the next `push`. */
  slice(from: number, to: number): Uint8Array {
    return this.bytes.subarray(from - this.origin, to - this.origin);
  }

  /** Whether the input reaches an offset. Throws if it never will. */
  reaches(offset: number): boolean {
    if (offset <= this.end) return true;
    if (!this.isLast) return false;
    const cause = this.end > 0 ? 'the CBOR is cut off' : 'it is empty';
    throw this.error('unexpected-end', `Unexpected end of input: ${cause}`, this.end);
  }

  /** The byte at `at`, which must have arrived. */
  peek(): number {
    return this.bytes[this.at - this.origin];
  }

  /** Takes the next head if all of it is there. An argument beyond 2^53 is rounded. */
  takeHead(): boolean {
    const { at, bytes } = this;
    if (!this.reaches(at + 1)) return false;
    const index = at - this.origin;
    const first = bytes[index];
    let argument = first & Info.Mask;
    let size = 0;
    this.start = at;
    if (argument > Info.EightBytes) {
      const hasLength = first >= Major.Bytes && first < Major.Tag;
      if (argument !== Info.Indefinite || !(hasLength || first === Byte.Break))
        throw this.malformed('a reserved byte');
      argument = INDEFINITE;
    } else if (argument >= Info.OneByte) {
      size = 1 << (argument - Info.OneByte);
      if (!this.reaches(at + 1 + size)) return false;
      argument = 0;
      // The bits of a float are no argument.
      if (first < Byte.Float16)
        for (let byte = 1; byte <= size; byte++) argument = argument * 256 + bytes[index + byte];
      if (first === (Major.Simple | Info.OneByte) && argument < 32)
        throw this.malformed('a simple value in two bytes');
    }
    this.first = first;
    this.argument = argument;
    this.at = at + 1 + size;
    return true;
  }

  error(code: ErrorCode, reason: string, offset = this.start): SerializationError {
    return new SerializationError(code, reason, { offset });
  }

  malformed(what: string, offset?: number): SerializationError {
    return this.error('syntax', `The CBOR is malformed: found ${what}`, offset);
  }
}
