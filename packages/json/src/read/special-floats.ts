import type { BasicReader } from '@satsuma/core/src/archive/basic-reader';

const SPECIAL_FLOAT = /^(NaN|-?Infinity)$/;

/** Takes a value that stands where a number should: it may only be the string for NaN or an infinity. */
export function readSpecialFloat(reader: BasicReader, isAllowed: boolean | undefined): number {
  const start = reader.mark();
  const text = reader.peek() === 'string' ? reader.readString() : '';
  if (!SPECIAL_FLOAT.test(text)) {
    reader.seek(start);
    throw reader.mismatch('a number');
  }
  if (isAllowed) return Number(text);
  throw reader.error(
    'type-mismatch',
    'Expected a number, found a string',
    start,
    'To read NaN and Infinity from text, set specialFloats: true.',
  );
}
