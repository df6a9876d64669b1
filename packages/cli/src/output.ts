import { chunksOf } from '@satsuma/core';
import { gzip, replaceFile } from '@satsuma/io';
import { isGzipName } from './formats';

const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Whether a name stands for standard output, which must not be replaced as a file would be. */
export function isStandardOutput(name: string): boolean {
  return name === '-' || name === '/dev/stdout';
}

/** Writes to a file, all or nothing, or to standard output. */
export function writeOutput(name: string, chunks: AsyncIterable<Uint8Array>): Promise<void> {
  if (isStandardOutput(name)) return print(chunks);
  return save(name, isGzipName(name) ? gzip().save()(chunks) : chunks);
}

async function print(chunks: AsyncIterable<Uint8Array>): Promise<void> {
  // Each write is told of an error too.
  process.stdout.on('error', () => {});
  for await (const chunk of chunks) {
    const error = await new Promise<NodeJS.ErrnoException | null | undefined>((resolve) =>
      process.stdout.write(chunk, resolve),
    );
    // The reader has seen enough, as `head` does.
    if (error?.code === 'EPIPE') return;
    if (error) throw new Error(`Cannot write the output: ${error.message}`);
  }
}

/** On Ctrl-C, removes the temporary file and only then dies of the signal. */
async function save(name: string, chunks: AsyncIterable<Uint8Array>): Promise<void> {
  const controller = new AbortController();
  const stop = (signal: NodeJS.Signals): void => controller.abort(signal);
  for (const signal of STOP_SIGNALS) process.once(signal, stop);
  try {
    await replaceFile(name, chunksOf(chunks, controller.signal));
  } finally {
    for (const signal of STOP_SIGNALS) process.off(signal, stop);
    if (controller.signal.aborted) process.kill(process.pid, controller.signal.reason);
  }
}
