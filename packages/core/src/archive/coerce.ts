import { parseNumber } from './text/numbers';

/** With `coerce`: the number or boolean that text spells, if it spells one. */
export function coerceText(text: string): number | boolean | undefined {
  if (text === 'true' || text === 'false') return text === 'true';
  const value = parseNumber(text);
  return typeof value === 'number' ? value : undefined;
}
