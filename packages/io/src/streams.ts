import { checkOptions, chunksOf, type SaveEachOptions, type Source } from '@satsuma/core';
import { bytesOf } from './bytes';
import { ignore } from './errors';
import { type Bytes, chain, type Filter } from './filters/filter';
import { tooLarge } from './limits';

/** The options of `applyFilters`. */
export type ApplyFiltersOptions = Pick<SaveEachOptions, 'signal'>;

/** The options of `undoFilters`. */
export interface UndoFiltersOptions extends ApplyFiltersOptions {
  /** The most bytes that the filters may give. By default there is no limit. */
  readonly maxDecompressedSize?: number;
}

/**
 * Passes text or bytes through filters, as a save to a file does. Text becomes UTF-8.
 * @example
 * await pipeline(applyFilters(serializer.saveEach(rows, Row), [gzip()]), response);
 */
export function applyFilters(
  source: Source,
  filters: readonly Filter[],
  options?: ApplyFiltersOptions,
): AsyncGenerator<Uint8Array, void> {
  checkOptions(options, { signal: 'object' });
  return filtered(source, chain(filters, 'save'), options);
}

/**
 * Gives back the bytes that `applyFilters` was given. List the filters in the same order.
 * @example
 * for await (const row of serializer.loadEach(Row, undoFilters(request, [gzip()]))) keep(row);
 */
export function undoFilters(
  source: Source,
  filters: readonly Filter[],
  options?: UndoFiltersOptions,
): AsyncGenerator<Uint8Array, void> {
  checkOptions(options, { signal: 'object', maxDecompressedSize: 'count' });
  return filtered(source, chain(filters, 'load'), options);
}

async function* filtered(
  source: Source,
  transform: (chunks: Bytes) => Bytes,
  { signal, maxDecompressedSize = Infinity }: UndoFiltersOptions = {},
): AsyncGenerator<Uint8Array, void> {
  // A filter may be waiting for the source, or close it late or never, so it is closed from here.
  const ending = new AbortController();
  const input = bytesOf(source, ending.signal);
  let isResting = false;
  async function* watched(): Bytes {
    for (;;) {
      isResting = false;
      const { done, value } = await input.next();
      isResting = true;
      if (done) return;
      yield value;
    }
  }
  let size = 0;
  try {
    for await (const chunk of chunksOf(transform(watched()), signal)) {
      if ((size += chunk.length) > maxDecompressedSize) throw tooLarge(maxDecompressedSize);
      yield chunk as Uint8Array;
    }
  } finally {
    if (!isResting) {
      // The abort closes a source that is being waited for, and `next` one that was never asked.
      ending.abort();
      await input.next().catch(ignore);
    }
    await input.return();
  }
}
