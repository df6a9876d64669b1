// Devices, pipes and files that are already open. None of them can be replaced, and a pipe may keep
// a caller waiting for ever. The waiting is done here and not in a system call, which nothing stops.

import * as fs from 'node:fs';
import { stat } from 'node:fs/promises';
import { Socket } from 'node:net';
import type { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import type { Output } from './draft';
import { type Place, placeOf } from './place';

const { O_APPEND, O_NONBLOCK, O_RDONLY, O_WRONLY } = fs.constants;

const open = /* @__PURE__ */ promisify(fs.open);
const write = /* @__PURE__ */ promisify(fs.write);
const close = /* @__PURE__ */ promisify(fs.close);

/** The longest pause between two tries, in milliseconds. */
const LONGEST_PAUSE = 50;

/** Writes straight to a special file. An open one, such as `/dev/stdout`, goes on where it stands. */
export function openSpecial({ path, stats, descriptor }: Place): Output {
  let isClosed = false;
  let opened: number | undefined;
  let busy: Promise<unknown> = Promise.resolve();

  /** Repeats a call for as long as it fails with the code that means "not yet". */
  async function patiently<Result>(
    notYet: string | false,
    call: () => Promise<Result>,
  ): Promise<Result> {
    for (let pause = 1; !isClosed; pause = Math.min(2 * pause, LONGEST_PAUSE)) {
      try {
        return await (busy = call());
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code !== notYet) throw error;
      }
      await sleep(pause);
    }
    throw new Error('the save was given up');
  }

  const flags = O_WRONLY | O_NONBLOCK | (stats!.isFile() ? O_APPEND : 0);
  const ready = async (): Promise<number> =>
    descriptor ??
    opened ??
    // A named pipe with no reader gives ENXIO.
    patiently(stats!.isFIFO() && 'ENXIO', async () => (opened = await open(path, flags)));

  return {
    async write(chunk) {
      const file = await ready();
      for (let at = 0; at < chunk.length;)
        at += (await patiently('EAGAIN', () => write(file, chunk.subarray(at)))).bytesWritten;
    },
    // The reader of a pipe waits for a writer, also for one with nothing to say.
    commit: async () => void (await ready()),
    async close() {
      isClosed = true;
      if (descriptor !== undefined) return;
      await Promise.allSettled([busy]);
      if (opened !== undefined) await close(opened);
    },
  };
}

/** A stream from a pipe, which can be destroyed while it waits. Gives none for any other file. */
export async function openPipe(name: string): Promise<Readable | undefined> {
  const stats = await stat(name);
  // A parent process may connect the standard input to a socket, which no path opens.
  if (stats.isSocket() && (await placeOf(name)).descriptor === 0) return process.stdin;
  // Only on Linux is a pipe that is opened like this known to wait for its first writer.
  if (!stats.isFIFO() || process.platform !== 'linux') return undefined;
  return new Socket({ fd: await open(name, O_RDONLY | O_NONBLOCK), writable: false });
}
