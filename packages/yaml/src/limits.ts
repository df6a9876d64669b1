import { type Position, SerializationError } from '@satsuma/core';

/**
 * The deepest nesting that is written or read. The `yaml` package parses by recursion, and runs
 * out of stack some way past this.
 */
export const MOST_LEVELS = 500;

/** The error for nesting past `MOST_LEVELS`. */
export function tooManyLevels(position?: Position): SerializationError {
  const reason = `The data is nested deeper than the ${MOST_LEVELS} levels that YAML can have here`;
  return new SerializationError('limit', reason, position);
}
