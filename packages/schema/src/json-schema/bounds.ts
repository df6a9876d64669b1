import type { Bounds } from '@satsuma/core';
import type { JsonSchema } from './keywords';
import { patternOf } from './pattern';

/** The schema of text, a number or an array, narrowed by its bounds. */
export function bounded(schema: JsonSchema, bounds: Bounds | undefined): JsonSchema {
  if (!bounds) return schema;
  const { min, max, above, below, pattern, format } = bounds;
  if (schema.type === 'array') return { ...schema, minItems: min, maxItems: max };
  if (schema.type === 'string')
    return {
      ...schema,
      minLength: min,
      maxLength: max,
      pattern: pattern && patternOf(pattern),
      format,
    };
  // An integer already has the bounds of the safe range.
  const { minimum = min, maximum = max } = schema as { minimum?: number; maximum?: number };
  return {
    ...schema,
    minimum: min === undefined ? minimum : Math.max(min, minimum!),
    maximum: max === undefined ? maximum : Math.min(max, maximum!),
    exclusiveMinimum: above,
    exclusiveMaximum: below,
  };
}

/** Whether a number is within the bounds. NaN is within none. */
export function isWithin(value: number, { min, max, above, below }: Bounds = {}): boolean {
  return (
    (min === undefined || value >= min) &&
    (max === undefined || value <= max) &&
    (above === undefined || value > above) &&
    (below === undefined || value < below)
  );
}
