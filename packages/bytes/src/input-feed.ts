import { SerializationError } from '@satsuma/core';

const SMALLEST_BUFFER = 2 ** 12;

/** The part of a stream that is in memory. Offsets count from the stream's start. */
export class InputFeed {
  /** The next offset. It runs ahead of `end` when bytes that are still to come are passed over. */
  at = 0;
  /** How much has arrived. */
  end = 0;
  /** Bytes from here on are kept even once they are passed. */
  keepFrom = Infinity;
  /** Whether all of the input has arrived. */
  isLast = false;

  protected bytes = new Uint8Array(0);
  /** The offset of `bytes[0]`. */
  protected origin = 0;

  /** @param subject What an error calls the input, such as 'the CBOR'. */
  constructor(private readonly subject: string) {}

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
    const cause = this.end > 0 ? `${this.subject} is cut off` : 'it is empty';
    throw new SerializationError('unexpected-end', `Unexpected end of input: ${cause}`, {
      offset: this.end,
    });
  }

  /** The byte at `at`, which must have arrived. */
  peek(): number {
    return this.bytes[this.at - this.origin];
  }
}
