import { SerializationError } from '@satsuma/core';
import { getHeapStatistics } from 'node:v8';

const HALF_THE_HEAP = Math.floor(getHeapStatistics().heap_size_limit / 2);

/** The default for the most bytes that are decompressed into memory. More would exhaust a small heap. */
export const MAX_DECOMPRESSED_SIZE = Math.min(2 ** 29, HALF_THE_HEAP);

const BLOCK_SIZE = 2 ** 16;

/** A block with this many bytes that are not UTF-8 is binary data, which stays outside the heap. */
const INVALID_IN_BINARY = 64;

/** A character beyond Latin-1, or what may be the escape of one in JSON or XML. */
const WIDE_CHARACTER = /[\u0100-\ufffc]|\\u(?!00)|&#(?!\d\d?;)/;

/** Refuses data past `maxDecompressedSize`. */
export function tooLarge(limit: number, what = 'the data'): SerializationError {
  return new SerializationError(
    'limit',
    `Decompressed, ${what} is larger than the limit of ${limit} bytes`,
    { hint: 'If that is expected, raise maxDecompressedSize.' },
  );
}

/**
 * The other half of the default limit. One character beyond Latin-1 makes the engine keep a whole
 * string in two bytes for each character, so bytes that are within the limit may still not fit.
 */
export function checkTextFits(bytes: Uint8Array): void {
  if (2 * bytes.length <= HALF_THE_HEAP) return;
  const decoder = new TextDecoder();
  let characters = 0;
  let isWide = false;
  for (let at = 0; at < bytes.length; at += BLOCK_SIZE) {
    const text = decoder.decode(bytes.subarray(at, at + BLOCK_SIZE), { stream: true });
    if (text.split('\ufffd', INVALID_IN_BINARY).length === INVALID_IN_BINARY) continue;
    characters += text.length;
    isWide ||= WIDE_CHARACTER.test(text);
  }
  if (isWide && 2 * characters > HALF_THE_HEAP) throw tooLarge(HALF_THE_HEAP, 'the text in memory');
}
