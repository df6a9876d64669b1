import type { ArchiveSettings, Reader, SerializationError } from '@satsuma/core';
import { Byte, INDEFINITE, Major, Tag } from '../codes';
import { Definition, History } from '../read/history';
import { recordLayout } from '../read/layout';
import { CborReader } from '../read/reader';
import { isRecordTag } from '../read/tags';
import { Boundary, Stop } from './boundary';
import type { ByteFeed } from './byte-feed';

/** Work that yields whenever it needs more input. */
export type Waiting<Result = void> = Generator<undefined, Result, void>;

/** The start of a value. A record counts as a map that has `keys`. */
export interface Opening {
  readonly first: number;
  /** A length, or the number of a tag. */
  readonly argument: number;
  readonly keys?: readonly string[];
}

/** Tags that may stand on a container without changing what is in it. */
const TRANSPARENT_TAGS: readonly number[] = [Tag.Set, Tag.ExplicitMap, Tag.SelfDescribed];

/** The three things to do with the next value of a stream: hold it whole, step into it, or pass it. */
export class Values {
  readonly history = new History();
  private readonly held: Boundary;
  private readonly passed: Boundary;

  constructor(
    private readonly feed: ByteFeed,
    private readonly settings: ArchiveSettings,
    private readonly maxItemSize: number,
  ) {
    this.held = new Boundary(feed, false);
    this.passed = new Boundary(feed, true);
  }

  /** Gives a reader of the next value once all of it is there. Until then, call it again. */
  hold(): Reader | undefined {
    const { feed, settings } = this;
    if (feed.keepFrom === Infinity) {
      feed.keepFrom = feed.at;
      // Only bounds the memory. The reader knows which arrays are levels of the data.
      this.held.begin(2 * settings.maxDepth + 4, this.maxItemSize);
    }
    const stop = this.held.find();
    if (stop === Stop.Wait) return undefined;
    if (stop !== Stop.End) throw this.pastLimit(stop);
    const origin = feed.keepFrom;
    feed.keepFrom = Infinity;
    return new CborReader(feed.slice(origin, feed.at), settings, origin, this.history);
  }

  *whole(): Waiting<Reader> {
    for (let reader: Reader | undefined; ; yield) if ((reader = this.hold())) return reader;
  }

  /** Passes over the next value, and keeps nothing but its definitions and its count of marks. */
  *pass(depth: number): Waiting {
    const { passed } = this;
    passed.begin(depth, Infinity);
    for (let stop: Stop; (stop = passed.find()) !== Stop.End;) {
      if (stop === Stop.Wait) yield;
      else if (stop !== Stop.Tag) throw this.pastLimit(stop);
      else {
        const record = yield* this.noteTag();
        if (record) passed.start(Major.Array, record.argument);
      }
    }
  }

  /** Takes the tags and the head of the next value. */
  *open(): Waiting<Opening> {
    const { feed } = this;
    for (;;) {
      const head = yield* this.head();
      const { first, argument } = head;
      if (first === Byte.Break) throw feed.malformed('a break where a value belongs');
      if ((first & Major.Mask) !== Major.Tag) return head;
      if (
        argument === Tag.Shareable ||
        argument === Tag.RecordDefinitions ||
        isRecordTag(argument)
      ) {
        const record = yield* this.noteTag();
        if (record) return record;
      } else if (!TRANSPARENT_TAGS.includes(argument)) {
        return head;
      }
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

  /** Acts on the tag that was taken last. Gives the record that it opens, if it opens one. */
  private *noteTag(): Waiting<Opening | undefined> {
    const { feed, history } = this;
    const { start, argument: tag } = feed;
    history.nextItem(false);
    if (tag === Tag.Shareable) return void history.noteMark(start);
    const { first, argument: length } = yield* this.head();
    if ((first & Major.Mask) !== Major.Array)
      throw feed.malformed('a record tag that is not on an array');
    if (tag >= Tag.FirstRecord) {
      const keys = history.definitionAt(tag, start)?.layout.keys;
      if (!keys) throw feed.malformed('a record whose keys were never defined', start);
      return { first: Major.Map, argument: length, keys };
    }
    const isInline = tag === Tag.InlineRecord;
    if (length < 2 && !(isInline && length === INDEFINITE))
      throw feed.malformed('a record definition with parts missing', start);
    const id = yield* this.head();
    const lastId = id.argument + (isInline ? 0 : length - 3);
    if (id.first >= Major.Negative || id.argument < Tag.FirstRecord || lastId > Tag.LastRecord)
      throw feed.malformed('a record id outside 57344 to 57599');
    let keys: string[] = [];
    for (let next = id.argument; next <= lastId; next++) keys = yield* this.define(next);
    if (!isInline) return undefined;
    return { first: Major.Map, argument: length === INDEFINITE ? length : length - 2, keys };
  }

  private *define(id: number): Waiting<string[]> {
    const { at } = this.feed;
    const reader = yield* this.whole();
    const keys: string[] = [];
    for (const array = reader.beginArray(); reader.hasItem(array, keys.length);)
      keys.push(reader.readString());
    this.history.define(id, new Definition(at, undefined, recordLayout(keys, undefined)));
    return keys;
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
    return feed.error(
      'limit',
      `One item is longer than the limit of ${this.maxItemSize} bytes. If that is expected, raise maxItemSize.`,
      feed.keepFrom,
    );
  }
}
