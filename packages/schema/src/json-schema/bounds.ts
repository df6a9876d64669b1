import type { Bounds } from '@satsuma/core';
import type { JsonSchema } from './keywords';
import { patternOf } from './pattern';

/** The schema of text, a number or an array, narrowed by its bounds. */
export function bounded(schema: JsonSchema, bounds: Bounds | undefined): JsonSchema {
  if (!bounds) return schema;
  const { min, max, above, below, pattern, format } = bounds;
  if (schema.type === 'array') return { ...schema, minItems: finite(min), maxItems: finite(max) };
  if (schema.type === 'string') {
    const lengths = { minLength: finite(min), maxLength: finite(max) };
    return { ...schema, ...lengths, pattern: pattern && patternOf(pattern), format };
  }
  // An integer already has the bounds of the safe range.
  const { minimum = -Infinity, maximum = Infinity } = schema as Record<string, number>;
  return {
    ...schema,
    minimum: finite(Math.max(min ?? minimum, minimum)),
    maximum: finite(Math.min(max ?? maximum, maximum)),
    exclusiveMinimum: finite(above),
    exclusiveMaximum: finite(below),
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

/** JSON has no infinity, and such a bound rules out no number that JSON has. */
function finite(bound: number | undefined): number | undefined {
  return Number.isFinite(bound) ? bound : undefined;
}
