import { checkOptions } from '@satsuma/core';
import { createGzip } from 'node:zlib';
import { usageError } from '../errors';
import { type ByteTransform, type Filter, through } from './filter';
import { CHUNK_SIZE, gunzip } from './gunzip';

/** The options of `gzip`. */
export interface GzipOptions {
  /** From 1 (quickest) to 9 (smallest). The default is 6. */
  readonly level?: number;
}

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
