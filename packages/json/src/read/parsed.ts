import type { ArchiveSettings, Reader } from '@satsuma/core';
import type { Syntax } from './lenient';

/**
 * JSON that is already parsed. The archive knows a `JsonValue` by this method and not by its class,
 * so that a bundle with no `JsonValue` has none of the toolkit.
 */
export interface Parsed {
  openForLoad(settings: ArchiveSettings, syntax: Syntax): Reader;
}

/** Whether an input is a `JsonValue`. */
export function isParsed(input: unknown): input is Parsed {
  return typeof input === 'object' && typeof (input as Parsed | null)?.openForLoad === 'function';
}
