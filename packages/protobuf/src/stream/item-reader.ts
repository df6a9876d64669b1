import { InputFeed } from '@satsuma/bytes';
import {
  type ArchiveSettings,
  type ItemReader,
  type Reader,
  SerializationError,
} from '@satsuma/core';
import { bytesOf, Input } from '../read/input';
import { ProtobufReader } from '../read/reader';
import type { Schema } from '../schema/schema';
import { LONGEST_MESSAGE } from '../wire';

const LONGEST_VARINT = 10;

/** Reads messages that each come after a varint of their length. */
export class ProtobufItemReader implements ItemReader {
  readonly amongItems = true;
  private readonly feed = new InputFeed('the message');
  /** The length of the next item, once that has been read. */
  private length: number | undefined = undefined;

  constructor(
    private readonly schema: Schema,
    private readonly settings: ArchiveSettings,
    private readonly maxItemSize: number,
  ) {}

  push(chunk: string | Uint8Array): void {
    this.feed.push(bytesOf(chunk));
  }

  end(): void {
    this.feed.isLast = true;
  }

  next(): Reader | undefined {
    const { feed, settings } = this;
    const length = (this.length ??= this.readLength());
    if (length === undefined || !feed.reaches(feed.at + length)) return undefined;
    const input = new Input(feed.slice(feed.at, feed.at + length), feed.at, settings.maxDepth);
    feed.at += length;
    this.length = undefined;
    return new ProtobufReader(input, this.schema, settings, true);
  }

  private readLength(): number | undefined {
    const { feed } = this;
    const offset = feed.at;
    if (offset === feed.end) return undefined;
    for (let count = 0, length = 0; count < LONGEST_VARINT; count++) {
      if (!feed.reaches(feed.at + 1)) {
        feed.at = offset;
        return undefined;
      }
      const byte = feed.peek();
      feed.at++;
      length += (byte & 0x7f) * 2 ** (7 * count);
      if (byte >= 0x80) continue;
      const most = Math.min(this.maxItemSize, LONGEST_MESSAGE);
      if (length <= most) return length;
      const hint = most < LONGEST_MESSAGE ? 'To load it, raise maxItemSize.' : undefined;
      throw new SerializationError('limit', `The item has over ${most} bytes`, { offset, hint });
    }
    throw new SerializationError('syntax', "An item's length is not a varint", { offset });
  }
}
