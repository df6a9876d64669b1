import type { ArchiveSettings, SerializationError } from '@satsuma/core';
import { Byte, INDEFINITE, isHint, isRecordTag, Major, Tag } from '../codes';
import { History } from '../read/history';
import { CborReader } from '../read/reader';
import { sizeWording } from '../read/wording';
import { Boundary, Stop, writtenLevels } from '../scan/boundary';
import type { ByteFeed } from '../scan/byte-feed';

/** Work that yields whenever it needs more input. */
export type Waiting<Result = void> = Generator<undefined, Result, void>;

/** The start of a value. A record counts as a map that has `keys`. */
export interface Opening {
  readonly first: number;
  /** A length, or the number of a tag. */
  readonly argument: number;
  readonly keys?: readonly string[];
}

/** Ends what a tag began, given the offset at which the tagged value ends. */
export type ScopeEnd = (offset: number) => void;

/**
 * The three things to do with the next value of a stream: hold it whole, step into it, or pass it.
 * Record tags are only gathered here. What they mean is left to the reader that `load` uses.
 */
export class Values {
  readonly history = new History();
  private readonly held: Boundary;
  private readonly passed: Boundary;

  constructor(
    private readonly feed: ByteFeed,
    private readonly settings: ArchiveSettings,
    private readonly maxItemSize: number,
  ) {
    this.held = new Boundary(feed, this.history, maxItemSize);
    this.passed = new Boundary(feed, this.history, maxItemSize, true);
  }

  /** Gives a reader of the next value once all of it is there. Until then, call it again. */
  hold(): CborReader | undefined {
    const { feed } = this;
    if (feed.keepFrom === Infinity) this.beginHolding(feed.at, 1);
    const stop = this.held.find();
    if (stop === Stop.Wait) return undefined;
    if (stop !== Stop.End) throw this.pastLimit(stop);
    const origin = feed.keepFrom;
    feed.keepFrom = Infinity;
    return new CborReader(feed.slice(origin, feed.at), this.settings, origin, this.history);
  }

  /** As `hold`, but does the waiting. */
  *whole(): Waiting<CborReader> {
    for (let reader: CborReader | undefined; ; yield) if ((reader = this.hold())) return reader;
  }

  /** Passes over the next value, and keeps only what later values may refer to. */
  *pass(depth: number): Waiting {
    const { feed, passed } = this;
    passed.begin(1, depth, Infinity);
    for (let stop: Stop; (stop = passed.find()) !== Stop.End;) {
      if (stop === Stop.Wait) yield;
      else if (stop !== Stop.Tag) throw this.pastLimit(stop);
      else if (feed.argument === Tag.Shareable) this.countMark();
      else if (feed.argument === Tag.RecordDefinitions)
        passed.beginScope(yield* this.definitions());
      else passed.start(Major.Array, (yield* this.record()).argument);
    }
  }

  /** Takes the tags and the head of the next value. The caller ends the `scopes` that they begin. */
  *open(scopes: ScopeEnd[]): Waiting<Opening> {
    const { feed } = this;
    for (let set: Opening | undefined; ;) {
      const head = yield* this.head();
      const { first, argument: tag } = head;
      if (first === Byte.Break) throw feed.malformed('a break where a value belongs');
      if ((first & Major.Mask) === Major.Array) return head;
      if ((first & Major.Mask) !== Major.Tag) return set ?? head;
      if (scopes.length > this.settings.maxDepth) throw this.pastLimit(Stop.TooDeep);
      if (isRecordTag(tag)) return set ?? (yield* this.record());
      if (tag === Tag.Shareable) this.countMark();
      else if (tag === Tag.RecordDefinitions) scopes.push(yield* this.definitions());
      else if (tag === Tag.StringTable) scopes.push(this.history.strings.open(feed.start));
      else if (tag === Tag.Set) set = head;
      else if (!isHint(tag)) return head;
    }
  }

  /** Whether a container has an entry `index`, or `undefined` if it is too early to say. */
  hasEntry(size: number, index: number): boolean | undefined {
    const { feed } = this;
    if (size !== INDEFINITE) return index < size;
    if (!feed.reaches(feed.at + 1)) return undefined;
    if (feed.peek() !== Byte.Break) return true;
    feed.at++;
    return false;
  }

  /** Counts the mark that was taken last. No item can refer to it, but it shifts their numbers. */
  private countMark(): void {
    this.history.nextItem(false);
    this.history.noteMark(this.feed.start);
  }

  /** After a record's tag: takes all that comes before its values. */
  private *record(): Waiting<Opening> {
    const { start, argument: tag } = this.feed;
    const reader = yield* this.preamble(start, (length) => {
      if (tag !== Tag.InlineRecord) return 0;
      return length === INDEFINITE ? 2 : Math.min(length, 2);
    });
    const { size, keys } = reader.beginObject();
    return { first: Major.Map, argument: size, keys };
  }

  /** After a tag 57342: takes all that comes before its value. */
  private *definitions(): Waiting<ScopeEnd> {
    const { feed, history } = this;
    const outer = history.inForceAt(feed.at);
    (yield* this.preamble(feed.at, (length) => Math.max(length - 1, 0))).readDefinitions();
    return (end) => history.restore(outer, end);
  }

  /** A reader of the bytes from `start` up to the end of the first items of the array that is next. */
  private *preamble(start: number, countItems: (length: number) => number): Waiting<CborReader> {
    this.history.nextItem(false);
    this.feed.keepFrom = start;
    const { first, argument } = yield* this.head();
    this.beginHolding(start, (first & Major.Mask) === Major.Array ? countItems(argument) : 0);
    return yield* this.whole();
  }

  private beginHolding(start: number, count: number): void {
    this.feed.keepFrom = start;
    this.held.begin(count, writtenLevels(this.settings.maxDepth), this.maxItemSize);
  }

  private *head(): Waiting<Opening> {
    const { feed } = this;
    while (!feed.takeHead()) yield;
    return { first: feed.first, argument: feed.argument };
  }

  private pastLimit(stop: Stop): SerializationError {
    const { feed } = this;
    if (stop === Stop.TooDeep)
      return new CborReader(new Uint8Array(0), this.settings, feed.start).tooDeep();
    return feed.error('limit', sizeWording('One item is', this.maxItemSize), feed.keepFrom);
  }
}
