import type { Reader, ValueKind, Writer } from '@satsuma/core';
import type { Format } from './formats';

/** The output, and what to do with a value that it cannot hold as it is. */
export interface Target {
  readonly to: Format;
  /** Takes the nearest number or millisecond. */
  readonly round: boolean;
  /** For `check`: what is well formed need not have a JSON form. */
  readonly skipForeign?: boolean;
}

const LAST_TIME = 8.64e15;
const MOST_PRINTED_DIGITS = 100;

/** Copies a value that holds no others. */
export function copyScalar(kind: ValueKind, reader: Reader, writer: Writer, target: Target): void {
  if (kind === 'string') return writer.writeString(reader.readString());
  if (kind === 'boolean') return writer.writeBoolean(reader.readBoolean());
  if (kind === 'null' && reader.readNull()) return writer.writeNull();
  if (target.skipForeign) return reader.skip(reader.settings.maxDepth);
  if (kind === 'number') return copyNumber(reader, writer, target);
  if (kind === 'date') return copyDate(reader, writer, target);
  if (kind === 'bytes') return writer.writeBytes(reader.readBytes());
  if (kind === 'url') return writer.writeUrl(reader.readUrl());
  if (kind === 'regexp') return writer.writeRegExp(...reader.readRegExp());
  const values = kind === 'typed-array' && reader.readTypedArray!();
  if (values) return writer.writeTypedArray(values);
  const start = reader.mark();
  const found = /found ([^.]*)/.exec(reader.mismatch('a value').reason)?.[1];
  throw reader.error('type-mismatch', `Cannot convert ${found}, which has no JSON form`, start);
}

function copyNumber(reader: Reader, writer: Writer, { to, round }: Target): void {
  const start = reader.mark();
  const text = reader.readNumberText();
  const value = Number(text);
  const isSpecial = /[Ny]$/.test(text);
  if (isSpecial || (to.isBinary && isFloatOf(text, value))) return writer.writeNumber(value);
  try {
    writer.writeNumberText(text);
  } catch {
    if (round) return writer.writeNumber(value);
    throw reader.error(
      'invalid-value',
      'The number has more digits or range than a CBOR float. To take the nearest, add --round.',
      start,
    );
  }
}

/** Whether a fraction is a float's own digits: the shortest, or more, as C's `%.17g` prints them. */
function isFloatOf(text: string, value: number): boolean {
  if (!text.includes('.')) return false;
  if (String(value) === text) return true;
  const digitsOf = (decimal: string): string => decimal.replace(/^[-0.]+|\.|e.*/gi, '');
  const digits = digitsOf(text);
  if (digits.length === 0 || digits.length > MOST_PRINTED_DIGITS) return false;
  // Printers differ in how they round a tie.
  return [digits, digits + '5'].some(
    (own) => digitsOf(value.toExponential(own.length - 1)) === own,
  );
}

function copyDate(reader: Reader, writer: Writer, { round }: Target): void {
  // Only CBOR has dates. Its bookmarks are offsets, and the tag of a date is one byte.
  const start = reader.mark() as number;
  const time = reader.readDate(false);
  const end = reader.mark();
  reader.seek(start + 1);
  const content = reader.peek() === 'string' ? reader.readString() : reader.readNumber();
  reader.seek(end);
  if (typeof content === 'string' && /\.\d{3}0*[1-9]/.test(content))
    return writer.writeString(content);
  if (!(Math.abs(time) <= LAST_TIME))
    throw reader.error('invalid-value', 'The time is beyond the range of a date', start);
  if (round || typeof content === 'string' || content === time / 1000)
    return writer.writeDate(time);
  throw reader.error(
    'invalid-value',
    'The time is finer than a millisecond. To take the nearest, add --round.',
    start,
  );
}
