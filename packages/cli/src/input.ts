import { checksum, gzip } from '@satsuma/io';
import { createReadStream, statSync } from 'node:fs';
import type { Readable } from 'node:stream';
import type { Progress } from './progress';

/** The most that is read ahead to tell a format. */
const LONGEST_PEEK = 2 ** 20;

/** Bounds the work on a gzip file that holds itself. */
const MOST_FILTERS = 8;

/** A file or standard input, whose start can be looked at before it is read. */
export class Input {
  private readonly stream: Readable;
  private chunks: AsyncIterator<Uint8Array>;
  private ahead: Uint8Array[] = [];

  constructor(name: string, progress: Progress) {
    const size = name === '-' ? 0 : statSync(name).size;
    const stream = (this.stream = name === '-' ? process.stdin : createReadStream(name));
    this.chunks = (async function* () {
      let bytes = 0;
      for await (const chunk of stream) {
        progress.show((bytes += chunk.length), size);
        yield chunk;
      }
    })();
  }

  /** Undoes gzip and checksums, in whatever order they were applied. Says whether there was gzip. */
  async unwrap(): Promise<boolean> {
    let wasCompressed = false;
    for (let count = 0; count < MOST_FILTERS; count++) {
      const start = (await this.peek((bytes) => bytes.length >= 2)).toString('hex', 0, 2);
      const filter = start === '1f8b' ? gzip() : start === 'fc53' && checksum();
      if (!filter) break;
      wasCompressed ||= start === '1f8b';
      this.chunks = filter.load()(this.read())[Symbol.asyncIterator]();
      this.ahead = [];
    }
    return wasCompressed;
  }

  /** The start of the input: as much as is enough, or all that there is within the limit. */
  async peek(isEnough: (bytes: Buffer) => boolean): Promise<Buffer> {
    for (;;) {
      const bytes = Buffer.concat(this.ahead);
      if (bytes.length >= LONGEST_PEEK || (bytes.length > 0 && isEnough(bytes))) return bytes;
      const { done, value } = await this.chunks.next();
      if (done) return bytes;
      this.ahead.push(value);
    }
  }

  /** All of the input, once. */
  read(): AsyncIterable<Uint8Array> {
    const { ahead, chunks } = this;
    return (async function* () {
      yield* ahead.splice(0);
      for (let next; !(next = await chunks.next()).done;) yield next.value;
    })();
  }

  close(): void {
    this.stream.destroy();
  }
}
