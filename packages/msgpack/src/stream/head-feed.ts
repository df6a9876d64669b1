import { InputFeed } from '@satsuma/bytes';
import { SerializationError } from '@satsuma/core';
import { Family } from '../codes';
import { familyOf, headSizeOf, lengthAt, valueCount } from '../heads';
import { NEVER_USED_REASON } from '../read/decoder';

/** The part of a MessagePack stream that is in memory, read head by head. */
export class HeadFeed extends InputFeed {
  /** Of the head that was taken last. */
  family = Family.Nil;
  length = 0;
  /** How many values `pass` has yet to start. Every container has a length, so no stack is needed. */
  pending = 0;

  constructor() {
    super('the MessagePack');
  }

  /** Takes the next head if all of it is there. */
  takeHead(): boolean {
    const { at } = this;
    if (!this.reaches(at + 1)) return false;
    const first = this.peek();
    this.family = familyOf(first);
    if (this.family === Family.NeverUsed)
      throw new SerializationError('syntax', NEVER_USED_REASON, { offset: at });
    if (!this.reaches(at + headSizeOf(first))) return false;
    this.length = lengthAt(this.bytes, at - this.origin);
    this.at += headSizeOf(first);
    return true;
  }

  /**
   * Goes on passing over the pending values, and says whether their end has arrived. It stops
   * early once they are certain to go past `lastOffset`.
   */
  pass(lastOffset: number): boolean {
    while (!this.promisesMoreThan(lastOffset)) {
      if (this.pending === 0) return this.reaches(this.at);
      if (!this.takeHead()) break;
      const count = valueCount(this.family, this.length);
      if (count === undefined) this.at += this.length;
      this.pending += (count ?? 0) - 1;
    }
    return false;
  }

  /** Whether the pending values, of at least one byte each, go past an offset. */
  promisesMoreThan(lastOffset: number): boolean {
    return this.at + this.pending > lastOffset;
  }
}
