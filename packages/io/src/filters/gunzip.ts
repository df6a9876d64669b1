import { createGunzip } from 'node:zlib';
import { corrupt } from '../errors';
import { type Bytes, outputUntil } from './filter';
import { Opening } from './signatures';

/** Four times zlib's own, which makes for fewer trips to its thread. */
export const CHUNK_SIZE = 2 ** 16;

/** Decompresses gzip data, which is one member or more, each of which zeros may follow. */
export async function* gunzip(chunks: Bytes): Bytes {
  const opening = new Opening();
  let run: Run | undefined = new Run();
  try {
    for await (let chunk of opening.watch(chunks)) {
      while ((chunk = run ? chunk : afterZeros(chunk)).length > 0) {
        run ??= new Run();
        chunk = yield* run.feed(chunk);
        if (chunk.length > 0) run = run.close();
      }
    }
    if (run?.size === 0) throw corrupt('The gzip data is cut off: it is empty.');
    if (run) yield* run.finish();
  } catch (error) {
    const { code, message } = Object(error);
    if (!String(code).startsWith('Z_')) throw error;
    const reason =
      code === 'Z_BUF_ERROR'
        ? 'The gzip data is cut off: the file is incomplete.'
        : `The gzip data is damaged (${message}).`;
    throw opening.wrongFilter('gzip') ?? corrupt(reason, error);
  } finally {
    run?.close();
  }
}

function afterZeros(bytes: Uint8Array): Uint8Array {
  let start = 0;
  while (bytes[start] === 0) start++;
  return bytes.subarray(start);
}

/** Members that follow one another directly. zlib takes a zero after one for the end of all data. */
class Run {
  /** How many bytes it was given. */
  size = 0;
  private readonly stream = createGunzip({ chunkSize: CHUNK_SIZE });
  private onError: (error: Error) => void = () => {};
  private onDone: () => void = () => {};

  constructor() {
    this.stream.on('error', (error) => this.onError(error)).on('end', () => this.onDone());
  }

  /** Yields what a chunk decompresses to, and returns the part of it that lies after the run. */
  async *feed(chunk: Uint8Array): AsyncGenerator<Uint8Array, Uint8Array> {
    this.size += chunk.length;
    yield* this.outputOf(() => this.stream.write(chunk, (error) => error || this.onDone()));
    return chunk.subarray(chunk.length - (this.size - this.stream.bytesWritten));
  }

  /** Fails if the last member is not whole. */
  finish(): Bytes {
    return this.outputOf(() => this.stream.end());
  }

  close(): undefined {
    this.stream.destroy();
  }

  private outputOf(start: () => void): Bytes {
    const outcome = new Promise<void>((resolve, reject) => {
      this.onDone = resolve;
      this.onError = reject;
      start();
    });
    return outputUntil(outcome, this.stream);
  }
}
