import { describeValue, usageError } from '../errors/describe';
import { SerializationError } from '../errors/error';
import { builtInName } from '../objects';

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

/** Pulls from something iterable until it ends, is closed or is aborted. */
export class Feed<Item> {
  private readonly iterator: Iterator<Item> | AsyncIterator<Item>;
  private isWaiting = false;
  private isDone = false;

  constructor(
    private readonly source: unknown,
    private readonly signal: AbortSignal | undefined,
  ) {
    const iterable = Object(source);
    const open = iterable[Symbol.asyncIterator] ?? iterable[Symbol.iterator];
    if (!open && !iterable.getReader)
      throw usageError(`Expected something to iterate, found ${describeValue(source)}.`);
    this.iterator = iterable.getReader ? webIterator(iterable) : open.call(iterable);
  }

  /** The next item. It is a promise only if the source's is. */
  next(): IteratorResult<Item> | Promise<IteratorResult<Item>> {
    checkSignal(this.signal);
    const result = this.iterator.next();
    if ('then' in result) return this.wait(result);
    this.isDone = !!result.done;
    return result;
  }

  async close(): Promise<void> {
    if (this.isDone) return;
    // An iterator that has not started or is waiting does not pass `return` on to a Node stream.
    (this.source as { destroy?(): void }).destroy?.();
    const closing = (async () => this.iterator.return?.())().catch(() => {});
    if (!this.isWaiting) await closing;
  }

  private async wait(pending: PromiseLike<IteratorResult<Item>>): Promise<IteratorResult<Item>> {
    const { signal } = this;
    let onAbort = (): void => {};
    this.isWaiting = true;
    try {
      const result = await (signal
        ? new Promise<IteratorResult<Item>>((resolve, reject) => {
            signal.addEventListener('abort', (onAbort = () => reject(aborted(signal))));
            pending.then(resolve, reject);
            if (signal.aborted) onAbort();
          })
        : pending);
      this.isWaiting = false;
      this.isDone = !!result.done;
      return result;
    } finally {
      signal?.removeEventListener('abort', onAbort);
    }
  }
}

/** Throws if the signal has been aborted. */
export function checkSignal(signal: AbortSignal | undefined): void {
  if (signal?.aborted) throw aborted(signal);
}

function aborted(signal: AbortSignal): Error {
  const error = new SerializationError('aborted', 'The stream was aborted', {
    cause: signal.reason,
  });
  // The name by which the platform's own aborts are known.
  return Object.assign(error, { name: 'AbortError' });
}

function webIterator(stream: WebStream): AsyncIterator<unknown> {
  const reader = stream.getReader();
  return {
    next: async () => {
      const result = await reader.read();
      if (result.done) reader.releaseLock();
      return result as IteratorResult<unknown>;
    },
    async return() {
      await reader.cancel();
      reader.releaseLock();
      return { done: true, value: undefined };
    },
  };
}

/** A long chunk is handed on in pieces, so that memory and limits do not depend on the chunking. */
const PIECE = 2 ** 16;

/** The chunks of a source, none of them long. Leaving the loop, or an abort, closes the source. */
export async function* chunksOf(source: Source, signal?: AbortSignal): AsyncGenerator<Chunk, void> {
  const feed = new Feed<unknown>(asChunk(source) === undefined ? source : [source], signal);
  try {
    for (let result; !(result = await feed.next()).done;) {
      const chunk = asChunk(result.value);
      if (chunk === undefined)
        throw usageError(
          `Expected a chunk of text or bytes, found ${describeValue(result.value)}.`,
        );
      for (let start = 0; start < chunk.length; start += PIECE) {
        checkSignal(signal);
        yield typeof chunk === 'string'
          ? chunk.slice(start, start + PIECE)
          : chunk.subarray(start, start + PIECE);
      }
    }
  } finally {
    await feed.close();
  }
}

function asChunk(value: unknown): Chunk | undefined {
  return typeof value === 'string' ? value : asBytes(value);
}

/** The bytes of a buffer or of any view on one, without a copy. */
export function asBytes(value: unknown): Uint8Array | undefined {
  if (ArrayBuffer.isView(value))
    return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  return builtInName(value) === 'ArrayBuffer' ? new Uint8Array(value as ArrayBuffer) : undefined;
}
