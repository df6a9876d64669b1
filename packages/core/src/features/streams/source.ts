import { asBytes } from '../../base/bytes';
import { SerializationError } from '../../base/error';
import { describeValue, usageError } from '../../base/wording';
import type { Chunk, Signal, Source, WebStream } from '../../contract/streams';

/** @internal Pulls from something iterable until it ends, is closed or is aborted. */
export class Feed<Item> {
  private readonly iterator: Iterator<Item> | AsyncIterator<Item>;
  /** Whether the iterator has given a result and has not been asked for another. */
  private isResting = false;
  private isOpen = true;
  private interrupt: ((error: Error) => void) | undefined;

  constructor(
    private readonly source: unknown,
    private readonly signal: Signal | undefined,
  ) {
    const iterable = Object(source);
    const open = iterable[Symbol.asyncIterator] ?? iterable[Symbol.iterator];
    if (!open && !iterable.getReader)
      throw usageError(`Expected something to iterate, found ${describeValue(source)}.`);
    this.iterator = iterable.getReader ? webIterator(iterable) : open.call(iterable);
    signal?.addEventListener('abort', this.onAbort);
  }

  /** The next item. It is a promise only if the source's is. */
  next(): IteratorResult<Item> | Promise<IteratorResult<Item>> {
    const { signal } = this;
    checkSignal(signal);
    this.isResting = false;
    const result = this.iterator.next();
    if (!('then' in result)) return this.note(result);
    return new Promise((resolve, reject) => {
      this.interrupt = reject;
      result.then((arrived) => resolve(this.note(arrived)), reject);
      checkSignal(signal);
    });
  }

  /** Waits for the source to close only if it is at rest: one that hangs may never answer. */
  async close(): Promise<void> {
    this.signal?.removeEventListener('abort', this.onAbort);
    if (!this.isOpen) return;
    this.isOpen = false;
    // The iterator of a Node stream heeds `return` only at rest. There it is the better way, since
    // it leaves a server the socket on which to answer a request.
    const stream = this.source as { pipe?: unknown; destroy?(): void };
    if (!this.isResting && stream.pipe) stream.destroy?.();
    const closing = (async () => this.iterator.return?.())().catch(() => {});
    if (this.isResting) await closing;
  }

  private note(result: IteratorResult<Item>): IteratorResult<Item> {
    this.isResting = true;
    if (result.done) this.isOpen = false;
    return result;
  }

  private readonly onAbort = (): void => {
    this.interrupt?.(aborted(this.signal!));
    // Not at once, since the source itself may be what aborts.
    queueMicrotask(() => this.close());
  };
}

/** @internal Throws if the signal has been aborted. */
export function checkSignal(signal: Signal | undefined): void {
  if (signal?.aborted) throw aborted(signal);
}

function aborted(signal: Signal): Error {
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
      // Not awaited: one branch of a tee does not answer until the other is cancelled too.
      reader.cancel().catch(() => {});
      reader.releaseLock();
      return { done: true, value: undefined };
    },
  };
}

/** A long chunk is handed on in pieces, so that memory and limits do not depend on the chunking. */
const PIECE = 2 ** 16;

/** The chunks of a source, none of them long. Leaving the loop, or an abort, closes the source. */
export async function* chunksOf(source: Source, signal?: Signal): AsyncGenerator<Chunk, void> {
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
    checkSignal(signal);
  } finally {
    await feed.close();
  }
}

function asChunk(value: unknown): Chunk | undefined {
  return typeof value === 'string' ? value : asBytes(value);
}
