import { Byte, INDEFINITE, Major, Tag } from '../codes';
import type { ByteFeed } from './byte-feed';

/** Why `Boundary.find` returned. */
export const enum Stop {
  /** More input has to come. */
  Wait,
  /** The feed is at the end of the value. */
  End,
  /** The feed's last head is a mark, or starts a record definition. */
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

/** Finds where one value ends, in bytes that come in chunks. It is not recursive, and sees no byte twice. */
export class Boundary {
  /** How many values the innermost container still has to start, or an `Until`. */
  private left = 0;
  private readonly outer: number[] = [];
  private isAfterTag = false;
  private maxDepth = 0;
  private lastOffset = 0;

  constructor(
    private readonly feed: ByteFeed,
    private readonly stopsAtTags: boolean,
  ) {}

  /** Starts on the next value. */
  begin(maxDepth: number, maxSize: number): void {
    this.left = 1;
    this.maxDepth = maxDepth;
    this.lastOffset = this.feed.at + maxSize;
  }

  find(): Stop {
    const { feed, outer } = this;
    for (;;) {
      if (feed.at + Math.max(this.left, 0) > this.lastOffset) return Stop.TooLong;
      if (outer.length > this.maxDepth && this.left > Until.BytesChunk) return Stop.TooDeep;
      while (this.left === 0) {
        if (outer.length === 0) return feed.reaches(feed.at) ? Stop.End : Stop.Wait;
        this.left = outer.pop()!;
      }
      if (!feed.takeHead()) return Stop.Wait;
      const { first, argument } = feed;
      const major = first & Major.Mask;
      if (first === Byte.Break) {
        if (this.left >= 0 || this.left === Until.Value || this.isAfterTag)
          throw feed.malformed('a break where a value belongs');
        this.left = 0;
      } else if (this.left <= Until.BytesChunk) {
        if (this.left !== chunksOf(major) || argument === INDEFINITE)
          throw feed.malformed('a wrong chunk in a string of indefinite length');
        feed.at += argument;
      } else if (major === Major.Tag) {
        this.isAfterTag = true;
        if (this.stopsAtTags && isNoted(argument)) return Stop.Tag;
      } else {
        this.start(major, argument);
      }
    }
  }

  /** Counts a value whose head has been taken, and steps into it. */
  start(major: Major, size: number): void {
    const { left } = this;
    this.isAfterTag = false;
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
}

function chunksOf(major: Major): Until | undefined {
  if (major === Major.Bytes) return Until.BytesChunk;
  return major === Major.Text ? Until.TextChunk : undefined;
}

function isNoted(tag: number): boolean {
  return tag === Tag.Shareable || tag === Tag.InlineRecord || tag === Tag.RecordDefinitions;
}
