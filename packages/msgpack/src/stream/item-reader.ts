import { otherFormatOf } from '@satsuma/bytes';
import {
  type ArchiveSettings,
  type ErrorCode,
  type ItemReader,
  type ItemReaderOptions,
  type Reader,
  SerializationError,
} from '@satsuma/core';
import { Family } from '../codes';
import { MsgpackReader } from '../read/reader';
import { HeadFeed } from './head-feed';

/** Work that yields a reader for each item, and nothing whenever it needs more input. */
type Steps<Result = void> = Generator<Reader | undefined, Result, void>;

/** By family. */
const NOUNS = [
  'null',
  'a boolean',
  'a number',
  'a string',
  'bytes',
  'an extension',
  'an array',
  'an object',
];

/** Finds the items of a MessagePack array, or of documents in a row. It holds one item at a time. */
export class MsgpackItemReader implements ItemReader {
  amongItems: boolean;
  private readonly feed = new HeadFeed();
  private readonly steps: Steps;

  constructor(
    private readonly settings: ArchiveSettings,
    private readonly options: ItemReaderOptions,
    private readonly bytesOf: (chunk: unknown) => Uint8Array,
  ) {
    this.amongItems = options.framing === 'sequence';
    this.steps = this.amongItems ? this.sequence() : this.document();
  }

  push(chunk: string | Uint8Array): void {
    this.feed.push(this.bytesOf(chunk));
  }

  end(): void {
    this.feed.isLast = true;
  }

  next(): Reader | undefined {
    return this.steps.next().value ?? undefined;
  }

  private *sequence(): Steps {
    while (yield* this.hasMore()) yield yield* this.hold();
  }

  private *document(): Steps {
    yield* this.follow(0);
    if (!(yield* this.hasMore())) return;
    const hint = "For several documents, set framing: 'sequence'.";
    throw this.refuse(
      'syntax',
      'More data follows the MessagePack document',
      0,
      this.feed.at,
      hint,
    );
  }

  /** Goes through the value that the first `depth` steps of the path lead to. */
  private *follow(depth: number): Steps {
    const { feed } = this;
    const { at } = feed;
    const step = this.options.path.at(depth);
    while (!feed.takeHead()) yield;
    const { family, length } = feed;
    // A number may be an index, or the key of a map.
    const fits =
      family === Family.Map
        ? step !== undefined
        : family === Family.Array && typeof step !== 'string';
    if (!fits) throw this.wrongContainer(depth, at);
    if (step === undefined) return yield* this.items(length);
    let isFound = false;
    for (let index = 0; index < length; index++) {
      if ((family === Family.Array ? index : yield* this.key()) !== step) {
        for (feed.pending = 1; !feed.pass(Infinity);) yield;
      } else if (isFound) {
        throw this.refuse('repeated-key', 'A key of the path is repeated', depth + 1, feed.at);
      } else {
        isFound = true;
        yield* this.follow(depth + 1);
      }
    }
    if (!isFound) throw this.refuse('missing-key', 'The input has no such path', depth + 1, at);
  }

  private *items(length: number): Steps {
    this.amongItems = true;
    for (let index = 0; index < length; index++) yield yield* this.hold();
    this.amongItems = false;
  }

  /** Takes the key of a map. Gives nothing for one that no path can name. */
  private *key(): Steps<unknown> {
    const reader = yield* this.hold();
    const kind = reader.peek();
    if (kind === 'string') return reader.readString();
    return kind === 'number' ? reader.readUntypedNumber() : undefined;
  }

  /** Waits for all of the next value, and gives a reader of it. */
  private *hold(): Steps<Reader> {
    const { feed } = this;
    const { maxItemSize } = this.options;
    const offset = (feed.keepFrom = feed.at);
    for (feed.pending = 1; !feed.pass(offset + maxItemSize); yield) {
      if (!feed.promisesMoreThan(offset + maxItemSize)) continue;
      const reason = `One item is longer than the limit of ${maxItemSize} bytes`;
      throw this.refuse('limit', reason, 0, offset, 'If that is expected, raise maxItemSize.');
    }
    feed.keepFrom = Infinity;
    const opening = offset === 0 ? feed.slice(0, feed.end) : undefined;
    return new MsgpackReader(feed.slice(offset, feed.at), this.settings, { offset, opening });
  }

  private *hasMore(): Steps<boolean> {
    const { feed } = this;
    while (feed.at === feed.end && !feed.isLast) yield;
    return feed.at < feed.end;
  }

  private wrongContainer(depth: number, offset: number): SerializationError {
    const { feed } = this;
    // Text and gzip start with a byte that is a whole number here, so nothing has been let go yet.
    const other =
      offset === 0 && feed.at === 1 && otherFormatOf(feed.slice(0, feed.end), 'MessagePack');
    if (other) return this.refuse('syntax', other[0], 0, 0, other[1]);
    const expected = typeof this.options.path[depth] === 'string' ? 'an object' : 'an array';
    const reason = `Expected ${expected}, found ${NOUNS[feed.family]}`;
    const hint = depth > 0 ? 'Check path.' : "Give its path, or set framing: 'sequence'.";
    return this.refuse('type-mismatch', reason, depth, offset, hint);
  }

  /** An error at the first `depth` steps of the path. */
  private refuse(
    code: ErrorCode,
    reason: string,
    depth: number,
    offset: number,
    hint?: string,
  ): SerializationError {
    return new SerializationError(code, reason, {
      segments: this.options.path.slice(0, depth),
      offset,
      hint,
    });
  }
}
