import type { ArchiveSettings, Reader } from '@satsuma/core';
import type { Syntax } from './lenient';

/**
 * The method by which a `JsonValue` opens itself for a load. The archive knows only this symbol, so
 * a bundle that has no `JsonValue` has none of the toolkit.
 */
export const OPEN = /* @__PURE__ */ Symbol.for('satsuma.json.open');

/** JSON that is already parsed. */
export interface Parsed {
  [OPEN](settings: ArchiveSettings, syntax: Syntax): Reader;
}

/** Whether an input is a `JsonValue`. */
export function isParsed(input: unknown): input is Parsed {
  return typeof input === 'object' && input !== null && OPEN in input;
}
