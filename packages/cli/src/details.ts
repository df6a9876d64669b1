// What a lossless copy has to know of a value, beyond what the contract of `Reader` offers.
import type { Reader, ValueKind } from '@satsuma/core';

/** A date as the input has it, before it is rounded to a millisecond. */
export type WrittenDate =
  | { readonly seconds: number }
  | { readonly text: string }
  | { readonly day: string }
  | { readonly nanoseconds: number };

interface DetailedReader {
  describeNext(kind: ValueKind): string;
  /** CBOR's reader has these two. */
  readWrittenDate?(): WrittenDate;
  startsDecimal?(): boolean;
  /** MessagePack's has its input, in which a bookmark is an index. */
  readonly view: DataView;
}

function detailed(reader: Reader): DetailedReader {
  return reader as unknown as DetailedReader;
}

/** Names the next value, as in "a value with tag 30". */
export function describeNext(reader: Reader, kind: ValueKind): string {
  return detailed(reader).describeNext(kind);
}

/** Whether a decimal fraction of CBOR is next. */
export function startsDecimal(reader: Reader): boolean {
  return !!detailed(reader).startsDecimal?.();
}

/** Takes a date, and gives both its time in milliseconds and how it was written. */
export function readDate(reader: Reader): [time: number, written: WrittenDate] {
  const start = reader.mark();
  const time = reader.readDate(false);
  const details = detailed(reader);
  if (!details.readWrittenDate)
    return [
      time,
      { nanoseconds: nanosecondsOf(details.view, start as number, reader.mark() as number) },
    ];
  reader.seek(start);
  return [time, details.readWrittenDate()];
}

/** Of a MessagePack timestamp: its body is its last 4, 8 or 12 bytes, and its head has 2 to 6. */
function nanosecondsOf(view: DataView, start: number, end: number): number {
  // The head ends with the type, -1. No length before it has that byte.
  let body = start + 2;
  while (view.getInt8(body - 1) !== -1) body++;
  if (end - body === 4) return 0;
  return end - body === 8 ? view.getUint32(body) >>> 2 : view.getUint32(body);
}
