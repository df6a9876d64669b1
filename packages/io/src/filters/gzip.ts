import { checkOptions } from '@satsuma/core';
import { createGunzip, createGzip } from 'node:zlib';
import { corrupt, usageError } from '../errors';
import { type Bytes, type ByteTransform, type Filter, through } from './filter';
import { Opening } from './signatures';

/** The options of `gzip`. */
export interface GzipOptions {
  /** From 1 (quickest) to 9 (smallest). The default is 6. */
  readonly level?: number;
}

/** Four times zlib's own, which makes for fewer trips to its thread. */
const CHUNK_SIZE = 2 ** 16;

/** Compresses a file as standard gzip (RFC 1952). */
export function gzip(options?: GzipOptions): Filter<ByteTransform> {
  checkOptions(options, { level: 'any' });
  const level = checkLevel(options?.level);
  return {
    save: () => (chunks) => through(createGzip({ level, chunkSize: CHUNK_SIZE }), chunks),
    load: () => gunzip,
  };
}

/** @internal Level 0 is left out: it compresses nothing, and corrupts memory in the zlib of Node 20.0. */
export function checkLevel(level = 6): number {
  if (Number.isInteger(level) && level >= 1 && level <= 9) return level;
  throw usageError('The option level must be a whole number from 1 to 9.');
}

async function* gunzip(chunks: Bytes): Bytes {
  const opening = new Opening();
  try {
    yield* through(createGunzip({ chunkSize: CHUNK_SIZE }), opening.watch(chunks));
  } catch (error) {
    const { code, message } = Object(error);
    if (!String(code).startsWith('Z_')) throw error;
    const reason =
      code === 'Z_BUF_ERROR'
        ? 'The gzip data is cut off: the file is incomplete.'
        : `The gzip data is damaged (${message}).`;
    throw opening.wrongFilter('gzip') ?? corrupt(reason, error);
  }
}
