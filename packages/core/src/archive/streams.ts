import type { PathSegment } from '../base/error';
import type { Reader } from './reader';
import type { Writer } from './writer';

/** How a stream holds its items: as one array, or as documents one after another. */
export type Framing = 'array' | 'sequence';

/** The archive's half of `saveEach`. */
export interface ItemWriter {
  /** Gives the writer for the next item. Its `finish` is never called. */
  beginItem(): Writer<unknown>;
  /** Ends the item, and says about how many bytes `take` would give. */
  endItem(): number;
  /** Ends the stream. */
  end(): void;
  /**
   * Hands over the bytes of the items ended since the last call. Also called after an item was
   * refused, whose bytes it must leave out.
   */
  take(): Uint8Array;
}

/** What `loadEach` was asked for. */
export interface ItemReaderOptions {
  readonly framing: Framing;
  /** Leads to the array. Empty for the root, and always in a sequence. */
  readonly path: readonly PathSegment[];
  /** The most input to hold for one item or token. */
  readonly maxItemSize: number;
}

/** The archive's half of `loadEach`. */
export interface ItemReader {
  /** Adds input. The chunk may be overwritten once this returns. */
  push(chunk: string | Uint8Array): void;
  /** Says that no more input comes. */
  end(): void;
  /**
   * Gives a reader at the next item once all of it has arrived, or `undefined` if there is none
   * yet. The item is read whole before the next call. After `end`, throws if input is missing.
   */
  next(): Reader | undefined;
  /** Whether the input so far stops among the items, and not before or after them. */
  readonly amongItems: boolean;
}
