import { seal } from '../../base/unwind';
import type { Reader } from '../../archive/reader';
import type { ItemReader, ItemWriter } from '../../archive/streams';
import type { Call } from '../../contract/feature';
import type { Chunk, LoadEachOptions, SaveEachOptions, Source } from '../../contract/streams';
import { loadRoot, saveRoot } from '../../kernel/documents';
import { checkSignal, chunksOf, Feed } from './source';

/** Items are gathered into chunks of about this many bytes. */
const CHUNK_SIZE = 2 ** 16;

const IDLE = Symbol('idle');

/** Saves items as they come, and gives chunks of bytes as they are asked for. */
export async function* saveEach(
  call: Call,
  writer: ItemWriter,
  source: unknown,
  { framing, signal, onProgress }: SaveEachOptions,
): AsyncGenerator<Uint8Array, void> {
  const feed = new Feed<unknown>(source, signal);
  const idle = new IdleTimer();
  let [bytes, items, waiting, nextId] = [0, 0, 0, 0];
  const take = (): Uint8Array => {
    const chunk = writer.take();
    waiting = 0;
    onProgress?.({ bytes: (bytes += chunk.length), items });
    return chunk;
  };
  try {
    for (;;) {
      let result = feed.next();
      if (result instanceof Promise) {
        // What is written must not wait for a source that has gone quiet.
        if (waiting > 0 && (await idle.race(result)) === IDLE) yield take();
        result = await result;
      }
      checkSignal(signal);
      if (result.done) break;
      try {
        nextId = saveRoot(
          call,
          writer.beginItem(),
          result.value,
          framing === 'sequence' ? 0 : nextId,
        );
        waiting = writer.endItem();
      } catch (error) {
        throw seal(error, { index: items, segments: [items] });
      }
      items++;
      if (waiting >= CHUNK_SIZE) yield take();
    }
    writer.end();
    const last = take();
    if (last.length > 0) yield last;
  } catch (error) {
    await feed.close();
    if (waiting > 0 && !signal?.aborted) yield take();
    throw error;
  } finally {
    idle.stop();
    await feed.close();
  }
}

/** Tells when the event loop has turned while a promise is still pending. One timer serves many. */
class IdleTimer {
  private timer: ReturnType<typeof setTimeout> | undefined;
  private wake: ((idle: typeof IDLE) => void) | undefined;

  race(pending: Promise<unknown>): Promise<unknown> {
    this.timer ??= setTimeout(() => {
      this.timer = undefined;
      this.wake!(IDLE);
    });
    return new Promise((resolve) => {
      this.wake = resolve;
      pending.then(resolve, resolve);
    });
  }

  stop(): void {
    clearTimeout(this.timer);
  }
}

/** Loads items one by one, reading no further than is asked for. */
export async function* loadEach(
  call: Call,
  input: ItemReader,
  source: Source,
  { path = [], signal, onProgress }: LoadEachOptions,
): AsyncGenerator<unknown, void> {
  const chunks = chunksOf(source, signal);
  let [bytes, items] = [0, 0];
  let reader: Reader | undefined;
  /** Gives an error of the archive's its place in the whole stream. */
  const placed = (error: unknown): Error =>
    seal(error, {
      ...reader?.locate(reader.mark()),
      ...((reader || input.amongItems) && { index: items, segments: [...path, items] }),
    });
  try {
    for (let isLast = false; !isLast;) {
      const { done, value: chunk } = await chunks.next();
      isLast = !!done;
      try {
        if (done) input.end();
        else input.push(chunk);
      } catch (error) {
        throw placed(error);
      }
      for (; ; items++) {
        let item: unknown;
        try {
          if (!(reader = input.next())) break;
          item = loadRoot(call, reader);
          reader = undefined;
        } catch (error) {
          throw placed(error);
        }
        yield item;
        checkSignal(signal);
      }
      onProgress?.({ bytes: (bytes += done ? 0 : sizeOf(chunk)), items });
    }
  } finally {
    await chunks.return();
  }
}

function sizeOf(chunk: Chunk): number {
  if (typeof chunk !== 'string') return chunk.length;
  let size = chunk.length;
  for (let index = 0; index < chunk.length; index++) {
    const code = chunk.charCodeAt(index);
    // Each half of a surrogate pair is two bytes.
    if (code > 0x7f) size += code < 0x800 || (code & 0xf800) === 0xd800 ? 1 : 2;
  }
  return size;
}
