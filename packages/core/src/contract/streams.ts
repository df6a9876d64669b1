import type { PathSegment } from '../base/error';
import type { Framing } from '../archive/streams';
import type { CallOptions } from './options';

/** A piece of input. */
export type Chunk = string | Uint8Array;

/** What a web `ReadableStream` has to offer. */
export interface WebStream {
  getReader(): {
    read(): Promise<{ done: boolean; value?: Chunk }>;
    cancel(reason?: unknown): Promise<void>;
    releaseLock(): void;
  };
}

/** Where streamed input comes from. A Node stream is an async iterable. */
export type Source = Chunk | ArrayBuffer | Iterable<Chunk> | AsyncIterable<Chunk> | WebStream;

/** What an `AbortSignal` has to offer. */
export interface Signal {
  readonly aborted: boolean;
  readonly reason?: unknown;
  addEventListener(type: 'abort', listener: () => void): void;
  removeEventListener(type: 'abort', listener: () => void): void;
}

/** How far a stream has come. */
export interface Progress {
  /** Bytes read or written. Text counts as UTF-8. */
  readonly bytes: number;
  readonly items: number;
}

/** The options of `saveEach`. */
export interface SaveEachOptions extends CallOptions {
  /** One array (the default), or one document after another. */
  readonly framing?: Framing;
  /** An `AbortSignal`. It closes the source, and ends the stream with the code `aborted`. */
  readonly signal?: Signal;
  /** Called after each chunk. */
  readonly onProgress?: (progress: Progress) => void;
}

/** The options of `loadEach`. */
export interface LoadEachOptions extends SaveEachOptions {
  /** The keys and indexes that lead to the array. */
  readonly path?: readonly PathSegment[];
  /** The most input that is held for one item or token: bytes, or characters of text. */
  readonly maxItemSize?: number;
}
