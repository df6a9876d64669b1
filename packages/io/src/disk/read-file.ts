import { chunksOf } from '@satsuma/core';
import { open } from 'node:fs/promises';
import type { Signal } from '../bytes';
import { systemError } from '../errors';
import { openPipe } from './special';

const READ_SIZE = 2 ** 16;

/** The bytes of a file. It is opened when the first are asked for. */
export async function* chunksOfFile(
  path: string,
  signal: Signal | undefined,
): AsyncGenerator<Uint8Array, void> {
  try {
    const pipe = await openPipe(path);
    if (pipe) return yield* chunksOf(pipe, signal) as AsyncGenerator<Uint8Array>;
    const file = await open(path, 'r');
    try {
      for (;;) {
        const { buffer, bytesRead } = await file.read(
          Buffer.allocUnsafe(READ_SIZE),
          0,
          READ_SIZE,
          null,
        );
        if (bytesRead === 0) return;
        yield buffer.subarray(0, bytesRead);
      }
    } finally {
      await file.close();
    }
  } catch (error) {
    systemError('read', path)(error);
  }
}
