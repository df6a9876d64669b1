import { bounded, isWithin } from './bounds';
import type { Settings } from './context';
import { anyOf, type Described, type JsonSchema } from './keywords';

/** The most combinations of flags that are listed one by one. */
const MOST_COMBINATIONS = 256;

/** The schemas of the types whose JSON form is always the same. */
export const FIXED = {
  boolean: { type: 'boolean' },
  integer: integerWithin(Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER),
  regexp: { type: 'string', pattern: String.raw`^/[\s\S]*/[dgimsuvy]*$` },
  url: { type: 'string', pattern: '^[A-Za-z][A-Za-z0-9+.-]*:' },
  bytes: { type: 'string', contentEncoding: 'base64', pattern: '^[A-Za-z0-9+/_-]*={0,2}$' },
} satisfies Record<string, JsonSchema>;

/** `Number` and `t.number`. */
export function numberSchema({ bounds }: Described<'number'>, { form }: Settings): JsonSchema {
  const special = [NaN, Infinity, -Infinity].filter((one) => isWithin(one, bounds)).map(String);
  const finite = bounded({ type: 'number' }, bounds);
  return form.specialFloats && special.length > 0 ? anyOf([finite, choiceSchema(special)]) : finite;
}

/** `BigInt`. The archive writes one of two spellings, and reads both. */
export function bigIntSchema({ form, direction }: Settings): JsonSchema {
  const [bare, quoted] = [{ type: 'integer' }, { type: 'string', pattern: String.raw`^-?\d+$` }];
  const spellings = form.bareBigInts ? [bare, quoted] : [quoted, bare];
  return direction === 'load' ? anyOf(spellings) : spellings[0];
}

/** Flags that are written as a number. Where they combine in very many ways, only the range is checked. */
export function bitsSchema({ byName }: Described<'flags'>): JsonSchema {
  const members = Object.values(byName).map(BigInt);
  const all = members.reduce((bits, member) => bits | member, 0n);
  const range = all < 0n ? FIXED.integer : integerWithin(0, Number(all));
  const combinations = new Set([0n]);
  for (const member of members) {
    for (const bits of [...combinations]) combinations.add(bits | member);
    if (combinations.size > MOST_COMBINATIONS) return range;
  }
  if (BigInt(combinations.size) === all + 1n) return range;
  return { type: 'integer', enum: [...combinations].map(Number).sort((a, b) => a - b) };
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
