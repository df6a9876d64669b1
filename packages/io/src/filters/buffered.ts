import { constants } from 'node:buffer';
import { usageError } from '../errors';
import type { Bytes, ByteTransform, Filter } from './filter';

/** Hands bytes on in chunks of `size`, in both directions. The file's content stays the same. */
export function buffered(size = 2 ** 16): Filter<ByteTransform> {
  if (!Number.isInteger(size) || size < 1 || size > constants.MAX_LENGTH)
    throw usageError('The size of buffered() must be a whole number of bytes above 0.');
  const create = (): ByteTransform => (chunks) => regroup(chunks, size);
  return { save: create, load: create };
}

/** @internal Chunks of exactly `size` bytes, and then the rest, also before an error. */
export async function* regroup(source: Bytes, size: number): Bytes {
  let group = Buffer.allocUnsafe(size);
  let filled = 0;
  try {
    for await (const chunk of source) {
      for (let at = 0; at < chunk.length;) {
        const part = chunk.subarray(at, at + size - filled);
        group.set(part, filled);
        at += part.length;
        if ((filled += part.length) < size) continue;
        filled = 0;
        yield group;
        group = Buffer.allocUnsafe(size);
      }
    }
  } catch (error) {
    if (filled > 0) yield group.subarray(0, filled);
    throw error;
  }
  if (filled > 0) yield group.subarray(0, filled);
}
