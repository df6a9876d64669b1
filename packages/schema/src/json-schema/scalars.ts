import type { JsonForm } from '../json-form';
import { anyOf, type Described, type JsonSchema } from './keywords';

// Patterns stand in for `format`, which a strict validator refuses unless it has a plug-in, and
// whose `date-time` and `uri` are narrower than what a Date and a URL can hold.
const DAY = String.raw`([+-]\d{6}|\d{4})-?((0[1-9]|1[0-2])-?(0[1-9]|[12]\d)|(0[13-9]|1[0-2])-?30|(0[13578]|1[02])-?31)`;
const TIME = String.raw`([01]\d|2[0-3]):?[0-5]\d(:?[0-5]\d([.,]\d+)?)?`;
const OFFSET = String.raw`([Zz]|UTC|GMT|(UTC|GMT)?[+−-]\d\d(:?\d\d)?)`;

/** The schemas of the types whose JSON form is always the same. */
export const FIXED = {
  boolean: { type: 'boolean' },
  integer: integerWithin(Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER),
  regexp: { type: 'string', pattern: String.raw`^/[\s\S]*/[dgimsuvy]*$` },
  url: { type: 'string', pattern: '^[A-Za-z][A-Za-z0-9+.-]*:' },
  bytes: { type: 'string', contentEncoding: 'base64', pattern: '^[A-Za-z0-9+/_-]*={0,2}$' },
} satisfies Record<string, JsonSchema>;

/** `Number`. */
export function numberSchema({ specialFloats }: JsonForm): JsonSchema {
  const special = specialFloats ? [choiceSchema(['NaN', 'Infinity', '-Infinity'])] : [];
  return anyOf([{ type: 'number' }, ...special]);
}

/** `BigInt`, as the archive writes it. */
export function bigIntSchema({ bareBigInts }: JsonForm): JsonSchema {
  return bareBigInts ? { type: 'integer' } : { type: 'string', pattern: String.raw`^-?\d+$` };
}

/** A date in ISO 8601. */
export function dateSchema({ zone }: Described<'date'>): JsonSchema {
  return { type: 'string', pattern: `^${DAY}([Tt ]${TIME} ?${OFFSET}${zone ? '?' : ''})?$` };
}

/** One of these values. */
export function choiceSchema(values: readonly unknown[]): JsonSchema {
  const types = new Set(values.map((value) => (value === null ? 'null' : typeof value)));
  return {
    ...(types.size === 1 && { type: [...types][0] }),
    ...(values.length === 1 ? { const: values[0] } : { enum: values }),
  };
}

/** The range of an element, for the typed arrays that hold integers of up to 32 bits. */
export function elementRange(className: string): JsonSchema | undefined {
  const [, sign, bits] = /^(Int|Uint)(\d+)/.exec(className) ?? [];
  if (!sign) return undefined;
  const minimum = sign === 'Int' ? -(2 ** (+bits - 1)) : 0;
  return integerWithin(minimum, minimum + 2 ** +bits - 1);
}

function integerWithin(minimum: number, maximum: number): JsonSchema {
  return { type: 'integer', minimum, maximum };
}
