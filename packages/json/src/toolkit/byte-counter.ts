import { InputDecoder } from '@satsuma/core';

/**
 * Finds how many bytes of a chunk made the start of its text, in any encoding, by decoding them a
 * second time. It must be given every chunk.
 */
export class ByteCounter {
  private readonly decoder: InputDecoder;

  constructor(encoding: string | undefined) {
    this.decoder = new InputDecoder(encoding);
  }

  /** Notes a chunk that was used whole, and gives the length of its text. */
  pass(chunk: string | Uint8Array): number {
    return this.decoder.decode(chunk, false).length;
  }

  /** How many of the bytes stand for the first `length` code units of their text. */
  count(bytes: Uint8Array, length: number): number {
    let used = 0;
    let decoded = 0;
    // A code unit takes at least a byte, so no step goes too far.
    while (decoded < length) decoded += this.pass(bytes.subarray(used, (used += length - decoded)));
    // A lone digit is the exception: it comes out with the bytes that tell the encoding.
    return decoded > length ? Math.floor(used / decoded) : used;
  }
}
