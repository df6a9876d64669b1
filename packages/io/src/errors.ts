import { SerializationError } from '@satsuma/core';
import { fileURLToPath } from 'node:url';
import { getSystemErrorMap } from 'node:util';
import { getHeapStatistics } from 'node:v8';

/** The default for the most bytes that are decompressed into memory. More would exhaust a small heap. */
export const MAX_DECOMPRESSED_SIZE = Math.min(
  2 ** 29,
  Math.floor(getHeapStatistics().heap_size_limit / 2),
);

/** Refuses a call that is wrong whatever the data. */
export function usageError(reason: string): SerializationError {
  return new SerializationError('usage', reason);
}

/** Refuses stored bytes that are not what was written. */
export function corrupt(reason: string, cause?: unknown): SerializationError {
  return new SerializationError('corrupt', reason, { cause });
}

/** Refuses data past `maxDecompressedSize`. */
export function tooLarge(limit: number): SerializationError {
  return new SerializationError(
    'limit',
    `Decompressed, the data is larger than the limit of ${limit} bytes. If that is expected, raise maxDecompressedSize.`,
  );
}

/** The path that a user gave, as text. */
export function pathOf(path: string | URL): string {
  if (typeof path === 'string') return path;
  if (path instanceof URL && path.protocol === 'file:') return fileURLToPath(path);
  throw usageError('Expected the path of a file, as a string or a file: URL.');
}

/** A rejection handler that says which file the system refused, and why. */
export function systemError(verb: 'read' | 'write', path: string): (cause: unknown) => never {
  return (cause) => {
    const { errno, message } = cause as NodeJS.ErrnoException;
    const [name, meaning] = getSystemErrorMap().get(errno!) ?? [];
    const why = name ? `${meaning} (${name})` : message;
    throw new SerializationError('io', `Cannot ${verb} ${path}: ${why}.`, { cause });
  };
}
