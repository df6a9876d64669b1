import type { TypeDescription } from '@satsuma/core';
import { FAULTS, type Node } from './nodes';

const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

const BOOLEANS = new Map([
  ...['true', '1', 'on'].map((text) => [text, true] as const),
  ...['false', '0', 'off'].map((text) => [text, false] as const),
]);

/** Whether text spells a number. */
export function isNumberText(text: string): boolean {
  return NUMBER.test(text);
}

/** The boolean that text spells, if it spells one. */
export function booleanOf(text: string): boolean | undefined {
  return BOOLEANS.get(text);
}

/** What the values under one name stand for, in a place that holds one of these types. */
export function scalarOf(values: readonly unknown[], types: readonly TypeDescription[]): Node {
  const nodes = values.map((one) => valueOf(one, types)).filter((node) => node !== undefined);
  // A form sends a hidden 0, and then the checkbox if it is ticked.
  const lastWins = nodes.every((node) => typeof node === 'boolean');
  return nodes.length > 1 && !lastWins ? FAULTS.repeated : nodes.at(-1);
}

/** What one value stands for. Text that fits none of the types stays text, for `load` to refuse. */
export function valueOf(value: unknown, types: readonly TypeDescription[]): Node {
  if (typeof value !== 'string')
    return typeof (value as Blob)?.arrayBuffer === 'function' ? FAULTS.file : FAULTS.notText;
  const literal = literalOf(value, types);
  if (literal !== undefined) return literal;
  // With a pattern it is `t.formatted`, which is a number and has no empty value.
  if (types.some((type) => type.kind === 'string' && (value !== '' || !type.pattern))) return value;
  if (value === '') return undefined;
  const admits = (...kinds: string[]): boolean => types.some(({ kind }) => kinds.includes(kind));
  if (admits('number', 'integer') && isNumberText(value)) return { kind: 'number', text: value };
  return (admits('boolean') ? booleanOf(value) : undefined) ?? value;
}

/** The literal among these types that text spells, if there is one. */
export function literalOf(text: string, types: readonly TypeDescription[]): Node {
  const has = (value: string | number | boolean | undefined): boolean =>
    types.some((type) => type.kind === 'choice' && type.values.includes(value!));
  if (has(text)) return text;
  if (isNumberText(text) && has(Number(text))) return { kind: 'number', text };
  return has(booleanOf(text)) ? booleanOf(text) : undefined;
}
