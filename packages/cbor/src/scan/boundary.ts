import { Byte, INDEFINITE, isRecordTag, Major, Tag } from '../codes';
import type { History } from '../read/history';
import type { StringTable, StringTables } from '../read/string-tables';
import { sizeWording } from '../read/wording';
import type { ByteFeed } from './byte-feed';

/** Why `Boundary.find` returned. */
export const enum Stop {
  /** More input has to come. */
  Wait,
  /** The feed is at the end of the value. */
  End,
  /** The feed's last head is a mark or a tag of records, and the boundary was told to stop there. */
  Tag,
  /** The value goes on past `lastOffset`, or promises to. */
  TooLong,
  TooDeep,
}

/** In place of a count of values: what a container that ends with a break wants next. */
const enum Until {
  Item = -1,
  Key = -2,
  Value = -3,
  BytesChunk = -4,
  TextChunk = -5,
}

/** The most levels that data of this depth takes. It only bounds memory: a reader holds the limit. */
export function writtenLevels(maxDepth: number): number {
  return 2 * maxDepth + 4;
}

/**
 * Finds where a value ends, in bytes that may come in chunks, and fills in the string tables on
 * the way. It is not recursive, so it can wait for input anywhere.
 */
export class Boundary {
  /** How many values the innermost container still has to start, or an `Until`. */
  private left = 0;
  private readonly outer: number[] = [];
  /** What has to be done at the end of a tagged value, and how many containers are open in it. */
  private readonly scopes: { levels: number; end: (offset: number) => void }[] = [];
  private lastTag: number | undefined = undefined;
  private readonly strings: StringTables;
  private maxDepth = 0;
  private lastOffset = 0;

  /**
   * @param maxTableSize The most bytes that a string table may hold.
   * @param isPassing Whether no reader will see the bytes. It then stops at the tags that matter later.
   */
  constructor(
    private readonly feed: ByteFeed,
    history: History,
    private readonly maxTableSize: number,
    private readonly isPassing = false,
  ) {
    this.strings = history.strings;
  }

  /** Starts on the next `count` values. */
  begin(count: number, maxDepth: number, maxSize: number): void {
    this.left = count;
    this.maxDepth = maxDepth;
    this.lastOffset = this.feed.at + maxSize;
  }

  find(): Stop {
    const { feed, outer, scopes, strings } = this;
    for (;;) {
      if (feed.at + Math.max(this.left, 0) > this.lastOffset) return Stop.TooLong;
      if (outer.length > this.maxDepth && this.left > Until.BytesChunk) return Stop.TooDeep;
      while (this.left === 0) {
        if (outer.length === 0) return feed.reaches(feed.at) ? Stop.End : Stop.Wait;
        if (outer.length === scopes.at(-1)?.levels) this.endScope();
        this.left = outer.pop()!;
      }
      if (!feed.takeHead()) return Stop.Wait;
      const { first, argument } = feed;
      const major = first & Major.Mask;
      if (first === Byte.Break) {
        if (this.left >= 0 || this.left === Until.Value || this.lastTag !== undefined)
          throw feed.malformed('a break where a value belongs');
        this.left = 0;
      } else if (this.left <= Until.BytesChunk) {
        if (this.left !== chunksOf(major) || argument === INDEFINITE)
          throw feed.malformed('a wrong chunk in a string of indefinite length');
        feed.at += argument;
      } else if (strings.current && !this.noteInTable(strings.current, major)) {
        feed.at = feed.start;
        return Stop.Wait;
      } else if (major === Major.Tag) {
        this.lastTag = argument;
        if (argument === Tag.StringTable) this.beginScope(strings.open(feed.start));
        else if (this.isPassing && mattersLater(argument)) return Stop.Tag;
      } else {
        this.start(major, argument);
      }
    }
  }

  /** Counts a value whose head has been taken, and steps into it. */
  start(major: Major, size: number): void {
    const { left } = this;
    this.lastTag = undefined;
    if (left > 0) this.left = left - 1;
    else if (left !== Until.Item) this.left = left === Until.Key ? Until.Value : Until.Key;
    if (major < Major.Bytes || major > Major.Map) return;
    if (major < Major.Array && size !== INDEFINITE) {
      this.feed.at += size;
      return;
    }
    this.outer.push(this.left);
    if (major === Major.Map) this.left = size === INDEFINITE ? Until.Key : 2 * size;
    else if (major === Major.Array) this.left = size === INDEFINITE ? Until.Item : size;
    else this.left = chunksOf(major)!;
  }

  /** Has `end` called with the offset at which the next value ends. */
  beginScope(end: (offset: number) => void): void {
    this.start(Major.Array, 1);
    this.scopes.push({ levels: this.outer.length, end });
  }

  private endScope(): void {
    this.scopes.pop()!.end(this.feed.at);
    if (this.isPassing) this.strings.forgetEnded();
  }

  /** Adds a string to the table, or checks a reference into it. Says whether enough input was there. */
  private noteInTable(table: StringTable, major: Major): boolean {
    const { feed } = this;
    const { at, argument } = feed;
    if (this.lastTag === Tag.StringReference) {
      if (major !== Major.Unsigned || argument >= table.count)
        throw feed.error('reference', ['The string reference points at no earlier string']);
      if (!this.strings.mayExpand(table.lengthOf(argument), at))
        throw feed.error('limit', [
          'The string references stand for far more than the input holds',
        ]);
    }
    const isString = major === Major.Bytes || major === Major.Text;
    if (!isString || !table.admits(argument) || at + argument > this.lastOffset) return true;
    if (table.size + argument > this.maxTableSize)
      throw feed.error('limit', sizeWording('The strings of a tag 256 are', this.maxTableSize));
    if (!feed.reaches(at + argument)) return false;
    table.add(major, feed.slice(at, at + argument));
    return true;
  }
}

function chunksOf(major: Major): Until | undefined {
  if (major === Major.Bytes) return Until.BytesChunk;
  return major === Major.Text ? Until.TextChunk : undefined;
}

function mattersLater(tag: number): boolean {
  return tag === Tag.Shareable || tag === Tag.RecordDefinitions || isRecordTag(tag);
}
