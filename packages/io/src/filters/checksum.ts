import { SerializationError } from '@satsuma/core';
import { createHash } from 'node:crypto';
import { corrupt } from '../errors';
import { regroup } from './buffered';
import type { Bytes, ByteTransform, Filter } from './filter';
import { Opening, SIGNATURES } from './signatures';

// Stored files depend on all of these. The layout is in docs/streams-and-files.md.
const VERSION = 1;
const HEADER = Uint8Array.of(...SIGNATURES.checksum, VERSION);
const LENGTH_SIZE = 4;
const BLOCK_SIZE = 2 ** 16;
const DIGEST_SIZE = 32;

/** Detects damage, with a chain of SHA-256 digests. No byte is handed on before it is checked. */
export function checksum(): Filter<ByteTransform> {
  return { save: () => addDigests, load: () => checkDigests };
}

/** Each digest covers the one before it, so that no block can be dropped, repeated or moved. */
function digestOf(previous: Uint8Array, lengthAndData: Uint8Array): Buffer {
  return createHash('sha256').update(previous).update(lengthAndData).digest();
}

async function* addDigests(chunks: Bytes): Bytes {
  let previous: Uint8Array = HEADER;
  const block = (data: Uint8Array): Buffer => {
    const bytes = Buffer.allocUnsafe(LENGTH_SIZE + data.length + DIGEST_SIZE);
    bytes.writeUInt32BE(data.length);
    bytes.set(data, LENGTH_SIZE);
    const header = previous === HEADER && HEADER;
    previous = digestOf(previous, bytes.subarray(0, -DIGEST_SIZE));
    bytes.set(previous, LENGTH_SIZE + data.length);
    return header ? Buffer.concat([header, bytes]) : bytes;
  };
  for await (const data of regroup(chunks, BLOCK_SIZE)) yield block(data);
  yield block(new Uint8Array(0));
}

async function* checkDigests(chunks: Bytes): Bytes {
  const opening = new Opening();
  const source = opening.watch(chunks)[Symbol.asyncIterator]();
  let rest: Uint8Array = new Uint8Array(0);
  let offset = 0;
  /** Fills a buffer from `from` on. Says whether the input had enough. */
  const fill = async (buffer: Buffer, from = 0): Promise<boolean> => {
    for (let filled = from; ;) {
      const part = rest.subarray(0, buffer.length - filled);
      buffer.set(part, filled);
      rest = rest.subarray(part.length);
      if ((filled += part.length) === buffer.length) return true;
      const next = await source.next();
      if (next.done) return false;
      rest = next.value;
    }
  };
  const cutOff = (): Error =>
    corrupt(
      `The file is cut off or damaged: it ends before the checksum of its block at byte ${offset}.`,
    );
  const mismatch = (): Error =>
    corrupt(`Checksum mismatch: the file is damaged in its block at byte ${offset}.`);
  try {
    let previous: Buffer = Buffer.alloc(HEADER.length);
    const hasHeader = await fill(previous);
    const wrongFilter = opening.wrongFilter('checksum');
    if (wrongFilter || !hasHeader) throw wrongFilter ?? cutOff();
    if (previous.at(-1) !== VERSION) throw unknownLayout();
    offset = HEADER.length;
    for (const length = Buffer.alloc(LENGTH_SIZE); ;) {
      if (!(await fill(length))) throw cutOff();
      const size = length.readUInt32BE();
      if (size > BLOCK_SIZE) throw mismatch();
      const block = Buffer.concat([length], LENGTH_SIZE + size + DIGEST_SIZE);
      if (!(await fill(block, LENGTH_SIZE))) throw cutOff();
      previous = digestOf(previous, block.subarray(0, -DIGEST_SIZE));
      if (!previous.equals(block.subarray(-DIGEST_SIZE))) throw mismatch();
      if (size === 0) break;
      yield block.subarray(LENGTH_SIZE, -DIGEST_SIZE);
      offset += block.length;
    }
    if (await fill(Buffer.alloc(1)))
      throw corrupt('The file is damaged: more data follows its last checksum.');
  } finally {
    await source.return?.();
  }
}

function unknownLayout(): Error {
  return new SerializationError(
    'version',
    'The checksum has an unknown layout. The file is from a newer release, or damaged.',
  );
}
