import { otherFormatOf } from '@satsuma/bytes';
import {
  type ArchiveSettings,
  type ErrorCode,
  type ItemReader,
  type ItemReaderOptions,
  type PathSegment,
  type Reader,
  SerializationError,
} from '@satsuma/core';
import { Byte, Major, Tag } from '../codes';
import { MORE_DATA, type Wording } from '../read/wording';
import { ByteFeed } from '../scan/byte-feed';
import { type Opening, type ScopeEnd, Values, type Waiting } from './values';

/** How many of the first bytes it takes to name another format. */
const TELLING_BYTES = 64;

/** By major type. */
const NOUNS = ['a number', 'a number', 'bytes', 'a string', 'an array', 'an object'];

/** Finds the items of a CBOR array or of a sequence (RFC 8742). It holds one item at a time. */
export class CborItemReader implements ItemReader {
  amongItems: boolean;
  private readonly feed = new ByteFeed();
  private readonly values: Values;
  private readonly path: readonly PathSegment[];
  private readonly steps: Iterator<Reader | undefined, void>;
  private readonly start: number[] = [];
  private failure: unknown;

  constructor(
    private readonly settings: ArchiveSettings,
    { framing, path, maxItemSize }: ItemReaderOptions,
    private readonly bytesOf: (chunk: unknown) => Uint8Array,
  ) {
    this.amongItems = framing === 'sequence';
    this.path = path;
    this.values = new Values(this.feed, settings, maxItemSize);
    this.steps = this.amongItems ? this.sequence() : this.document();
  }

  push(chunk: string | Uint8Array): void {
    const bytes = this.bytesOf(chunk);
    this.start.push(...bytes.subarray(0, TELLING_BYTES - this.start.length));
    this.feed.push(bytes);
  }

  end(): void {
    this.feed.isLast = true;
  }

  next(): Reader | undefined {
    try {
      if (!this.failure) return this.steps.next().value ?? undefined;
    } catch (error) {
      this.failure = error;
    }
    const { feed, start } = this;
    // Text and gzip fail at their first head. Only more of the input tells what they are.
    if (feed.start > 0 || (start[0] >= Major.Array && start[0] < 0xef)) throw this.failure;
    if (start.length < TELLING_BYTES && !feed.isLast) return undefined;
    const other = otherFormatOf(Uint8Array.from(start), 'CBOR');
    throw other ? feed.error('syntax', other, 0) : this.failure;
  }

  private *sequence(): Generator<Reader | undefined, void> {
    const { feed, values } = this;
    for (;;) {
      while (feed.at === feed.end && !feed.isLast) yield;
      if (feed.at === feed.end) return;
      let reader: Reader | undefined;
      while (!(reader = values.hold())) yield;
      yield reader;
      values.history.nextItem(true);
    }
  }

  private *document(): Generator<Reader | undefined, void> {
    const { feed } = this;
    yield* this.follow(0);
    while (feed.at === feed.end && !feed.isLast) yield;
    if (feed.at === feed.end) return;
    throw feed.error('syntax', MORE_DATA, feed.at);
  }

  /** Goes through the value that the first `depth` steps of the path lead to. */
  private *follow(depth: number): Generator<Reader | undefined, void> {
    const { feed } = this;
    const { at } = feed;
    const scopes: ScopeEnd[] = [];
    const opening = yield* this.values.open(scopes);
    this.checkContainer(opening, depth, at);
    yield* depth === this.path.length
      ? this.items(opening.argument)
      : this.search(opening, depth, at);
    for (const end of scopes.reverse()) end(feed.at);
  }

  /** Goes through a container on the path, and follows the entry that the next step names. */
  private *search(
    { first, argument: size, keys }: Opening,
    depth: number,
    at: number,
  ): Generator<Reader | undefined, void> {
    const { feed, values, path } = this;
    const isArray = (first & Major.Mask) === Major.Array;
    let isFound = false;
    for (let index = 0; ; index++) {
      let hasEntry: boolean | undefined;
      while ((hasEntry = values.hasEntry(size, index)) === undefined) yield;
      if (!hasEntry) break;
      if (keys && index >= keys.length)
        throw feed.malformed('a record with more values than keys', at);
      const key = isArray ? index : keys ? keys[index] : yield* this.key();
      if (key !== path[depth]) {
        yield* values.pass(this.settings.maxDepth - depth - 1);
        continue;
      }
      if (isFound)
        throw this.refuse('repeated-key', ['A key of the path is repeated'], depth + 1, feed.at);
      isFound = true;
      yield* this.follow(depth + 1);
    }
    if (!isFound) throw this.noSuchPath(depth + 1, at);
  }

  private *items(size: number): Generator<Reader | undefined, void> {
    const { values } = this;
    this.amongItems = true;
    for (let index = 0; ; index++) {
      values.history.nextItem(false);
      let hasEntry: boolean | undefined;
      while ((hasEntry = values.hasEntry(size, index)) === undefined) yield;
      if (!hasEntry) break;
      let reader: Reader | undefined;
      while (!(reader = values.hold())) yield;
      yield reader;
    }
    this.amongItems = false;
  }

  /** Takes the key of a map. Gives nothing for one that no path can name. */
  private *key(): Waiting<unknown> {
    this.values.history.nextItem(false);
    const reader = yield* this.values.whole();
    const kind = reader.peek();
    if (kind === 'string') return reader.readString();
    return kind === 'number' ? reader.readUntypedNumber() : reader.skip(this.settings.maxDepth);
  }

  /** Refuses a value that the path cannot go on in. */
  private checkContainer({ first, argument, keys }: Opening, depth: number, at: number): void {
    const major = first & Major.Mask;
    const step = this.path[depth];
    if (major === Major.Array && typeof step !== 'string') return;
    // A number may be the key of a map.
    if (major === Major.Map && (typeof step === 'string' || (step !== undefined && !keys))) return;
    if (first === Byte.Undefined && depth > 0) throw this.noSuchPath(depth, at);
    if (major === Major.Tag && argument === Tag.Reference) {
      const hint = 'Give the path where the value first occurs.';
      throw this.refuse('reference', ['The path leads to a reference', hint], depth, at);
    }
    const found =
      major === Major.Tag ? `a value with tag ${argument}` : (NOUNS[major >> 5] ?? simple(first));
    const expected = typeof step === 'string' ? 'an object' : 'an array';
    const fix = depth > 0 ? 'Check path.' : "Give its path, or set framing: 'sequence'.";
    throw this.refuse('type-mismatch', [`Expected ${expected}, found ${found}`, fix], depth, at);
  }

  private noSuchPath(depth: number, offset: number): SerializationError {
    return this.refuse('missing-key', ['The input has no such path'], depth, offset);
  }

  /** An error at the first `depth` steps of the path. */
  private refuse(
    code: ErrorCode,
    [reason, hint]: Wording,
    depth: number,
    offset: number,
  ): SerializationError {
    return new SerializationError(code, reason, {
      segments: this.path.slice(0, depth),
      offset,
      hint,
    });
  }
}

function simple(first: number): string {
  if (first === Byte.Null) return 'null';
  if (first === Byte.True || first === Byte.False) return 'a boolean';
  return first >= Byte.Float16 ? 'a number' : 'a simple value';
}
