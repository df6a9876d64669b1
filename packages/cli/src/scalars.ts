import type { Reader, ValueKind, Writer } from '@satsuma/core';

/** What to do with a value that the output cannot hold as it is. */
export interface Tolerance {
  /** Takes the nearest number or millisecond. */
  readonly round: boolean;
  /** For `check`: what is well formed need not have a JSON form. */
  readonly skipForeign?: boolean;
}

const LAST_TIME = 8.64e15;

/** Copies a value that holds no others. */
export function copyScalar(
  kind: ValueKind,
  reader: Reader,
  writer: Writer,
  tolerance: Tolerance,
): void {
  if (kind === 'string') return writer.writeString(reader.readString());
  if (kind === 'boolean') return writer.writeBoolean(reader.readBoolean());
  if (kind === 'null' && reader.readNull()) return writer.writeNull();
  if (tolerance.skipForeign) return reader.skip(reader.settings.maxDepth);
  if (kind === 'number') return copyNumber(reader, writer, tolerance);
  if (kind === 'date') return copyDate(reader, writer, tolerance);
  if (kind === 'bytes') return writer.writeBytes(reader.readBytes());
  if (kind === 'url') return writer.writeUrl(reader.readUrl());
  if (kind === 'regexp') return writer.writeRegExp(...reader.readRegExp());
  const values = kind === 'typed-array' && reader.readTypedArray!();
  if (values) return writer.writeTypedArray(values);
  const start = reader.mark();
  const found = /found ([^.]*)/.exec(reader.mismatch('a value').reason)?.[1];
  throw reader.error('type-mismatch', `Cannot convert ${found}, which has no JSON form`, start);
}

function copyNumber(reader: Reader, writer: Writer, { round }: Tolerance): void {
  const start = reader.mark();
  const text = reader.readNumberText();
  if (/NaN|Infinity/.test(text)) return writer.writeNumber(Number(text));
  try {
    writer.writeNumberText(text);
  } catch {
    if (round) return writer.writeNumber(Number(text));
    throw reader.error(
      'invalid-value',
      'The number has more digits or range than a CBOR float. To take the nearest, add --round.',
      start,
    );
  }
}

function copyDate(reader: Reader, writer: Writer, { round }: Tolerance): void {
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
