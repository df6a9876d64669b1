import { InputFeed, type OwnBytes } from '@satsuma/bytes';
import { type ErrorCode, SerializationError } from '@satsuma/core';
import { Byte, INDEFINITE, Info, Major, startsIndefinite } from '../codes';
import { malformedReason, type Wording } from '../read/wording';

/** The part of a CBOR stream that is in memory, read head by head. */
export class ByteFeed extends InputFeed {
  /** Of the head that was taken last: its offset, first byte and argument. */
  start = 0;
  first = 0;
  argument = 0;

  constructor() {
    super('the CBOR');
  }

  /** A feed of input that is all there. `origin` is the offset of `bytes`, and `from` an index in them. */
  static over(bytes: Uint8Array, origin: number, from: number): ByteFeed {
    const feed = new ByteFeed();
    feed.bytes = bytes as OwnBytes;
    feed.origin = origin;
    feed.at = origin + from;
    feed.end = origin + bytes.length;
    feed.isLast = true;
    return feed;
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
      if (first !== Byte.Break && !startsIndefinite(first)) throw this.malformed('a reserved byte');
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

  error(code: ErrorCode, [reason, hint]: Wording, offset = this.start): SerializationError {
    return new SerializationError(code, reason, { offset, hint });
  }

  malformed(what: string, offset?: number): SerializationError {
    return this.error('syntax', [malformedReason(what)], offset);
  }
}
