import { InputDecoder } from '@satsuma/core';

/** A decoder holds back the start of a character. */
const MOST_BYTES_HELD = 3;

/**
 * Finds how many bytes of a chunk made the start of its text, in any encoding, by decoding them a
 * second time. It must be given every chunk.
 */
export class ByteCounter {
  private readonly decoder: InputDecoder;
  private passed = 0;

  constructor(encoding: string | undefined) {
    this.decoder = new InputDecoder(encoding);
  }

  /** Notes a chunk that was used whole, and gives the length of its text. */
  pass(chunk: string | Uint8Array): number {
    this.passed += chunk.length;
    return this.decoder.decode(chunk, false).length;
  }

  /** How many of the bytes stand for the first `length` code units of their text. */
  count(bytes: Uint8Array, length: number): number {
    let used = 0;
    let decoded = 0;
    while (decoded < length) {
      // A code unit takes at least a byte, so no step goes too far.
      const step = Math.max(length - decoded - MOST_BYTES_HELD, 1);
      decoded += this.pass(bytes.subarray(used, (used += step)));
    }
    // A lone digit is the exception: it comes out with the bytes that tell the encoding.
    const excess = decoded > length ? this.passed - Math.floor(this.passed / decoded) : 0;
    return Math.max(used - excess, 0);
  }
}
