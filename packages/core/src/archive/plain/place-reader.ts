import type { Bookmark } from '../reader';
import { ValueReader } from './value-reader';

/** Stands for a key of the shape that the object does not have. */
export const MISSING = Symbol();

const END = Symbol();

/** What comes before a container's children: an object's keys, or an array's length. */
type Head = readonly string[] | number;

/**
 * The part of `PlainReader` that gives every value a place. Opening a container copies its children
 * to the end of `values`, where they stay until the load is over:
 *
 *     head, children..., END, the container's own place
 *
 * So a bookmark is a number, a cursor is the place of the first child, and no getter runs twice.
 */
export abstract class PlaceReader extends ValueReader {
  /** Where the children of the next container to be opened go. The root is at 0. */
  protected nextFirst = 2;
  /** From a container's place to its first child's. Most loads never come back, and need none. */
  private opened: Map<number, number> | undefined = undefined;

  seek(bookmark: Bookmark): void {
    const place = bookmark as number;
    const isNearby =
      place === this.at || (place === this.at - 1 && typeof this.values[place] !== 'object');
    if (!isNearby) this.opened ??= this.findOpened();
    this.at = place;
  }

  /** The place of the next value's first child, if it has been opened before. */
  protected openedFirst(): number | undefined {
    return this.opened?.get(this.at);
  }

  /** Steps into the next value, a container, whose children have been copied to `nextFirst`. */
  protected enter(head: Head, size: number): number {
    const { values, nextFirst: first, at } = this;
    values[first - 1] = head;
    values[first + size] = END;
    values[first + size + 1] = at;
    this.nextFirst = first + size + 3;
    this.opened?.set(at, first);
    return (this.at = first);
  }

  /** Steps to a child, or past the container if there is none. */
  protected step(first: number, index: number, size: number): boolean {
    this.at = index < size ? first + index : (this.values[first + size + 1] as number) + 1;
    return index < size;
  }

  /** Nothing says that a positional record has ended, so this steps past any that have. */
  protected leaveEnded(): unknown {
    const { values } = this;
    let value: unknown;
    while (typeof (value = values[this.at]) === 'symbol' && value === END)
      this.at = (values[this.at + 1] as number) + 1;
    return value;
  }

  protected containerOf(first: number, size: number): object {
    return this.values[this.values[first + size + 1] as number] as object;
  }

  private findOpened(): Map<number, number> {
    const opened = new Map<number, number>();
    for (let first = 2, size; first < this.nextFirst; first += size + 3) {
      const head = this.values[first - 1] as Head;
      size = typeof head === 'number' ? head : head.length;
      opened.set(this.values[first + size + 1] as number, first);
    }
    return opened;
  }
}
