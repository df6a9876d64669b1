import type { Bookmark } from '../reader';
import { Spare } from './spare';
import { ValueReader } from './value-reader';

/** Stands for a key of the shape that the object does not have. */
export const MISSING = Symbol();

const END = Symbol();

/** How many places follow a container's children. */
export const TRAILER = 2;

/** A list shorter than this is cheaper to make than to keep. */
const LONG = 4096;
const spare = new Spare<unknown[]>();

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
  /** The container that was opened last, to which a look-ahead comes back. */
  private lastPlace = -1;
  private lastFirst = 0;

  seek(bookmark: Bookmark): void {
    const place = bookmark as number;
    const isLastScalar = place === this.at - 1 && typeof this.values[place] !== 'object';
    if (place !== this.at && place !== this.lastPlace && !isLastScalar)
      this.opened ??= this.findOpened();
    this.at = place;
  }

  finish(): void {
    if (this.values.length < LONG) return;
    spare.give(this.values.fill(undefined, 0, this.nextFirst));
    this.values = [];
  }

  /** Makes room for the children of a container, and gives the list to copy them to. */
  protected reserve(size: number): unknown[] {
    const needed = this.nextFirst + size + TRAILER;
    if (needed > this.values.length) this.grow(needed);
    return this.values;
  }

  /** The place of the next value's first child, if it has been opened before. */
  protected openedFirst(): number | undefined {
    return this.at === this.lastPlace ? this.lastFirst : this.opened?.get(this.at);
  }

  /** Steps into the next value, a container, whose children have been copied to `nextFirst`. */
  protected enter(head: Head, size: number): number {
    const { values, nextFirst: first, at } = this;
    values[first - 1] = head;
    values[first + size] = END;
    values[first + size + 1] = at;
    this.nextFirst = first + size + TRAILER + 1;
    this.opened?.set(at, first);
    this.lastPlace = at;
    return (this.at = this.lastFirst = first);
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

  private grow(needed: number): void {
    const { values, nextFirst } = this;
    const length = Math.max(needed, (values.length < LONG ? 4 : 2) * values.length);
    const kept = length < LONG ? undefined : spare.take();
    const longer = kept && kept.length >= length ? kept : new Array<unknown>(length);
    for (let place = 0; place < nextFirst - 1; place++) longer[place] = values[place];
    this.values = longer;
  }

  private findOpened(): Map<number, number> {
    const opened = new Map<number, number>();
    for (let first = 2, size; first < this.nextFirst; first += size + TRAILER + 1) {
      const head = this.values[first - 1] as Head;
      size = typeof head === 'number' ? head : head.length;
      opened.set(this.values[first + size + 1] as number, first);
    }
    return opened;
  }
}
