import { SerializationError } from '@satsuma/core';
import type { Field } from '../schema/field';
import { FIRST_SECOND, LAST_SECOND, OUTSIDE_TIMESTAMP, VARINT } from '../wire';
import type { Output } from './output';

const SECONDS_TAG = (1 << 3) | VARINT;
const NANOS_TAG = (2 << 3) | VARINT;

const halves = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

/** Writes a number to a field of any numeric kind, unless it would come back as another. */
export function writeNumber(output: Output, field: Field, value: number): void {
  if (field.omitsZero && Object.is(value, 0)) return;
  if (field.kind === 'double') return output.double(field.tag, value);
  if (field.kind === 'float') {
    if (Object.is(Math.fround(value), value)) return output.float(field.tag, value);
    throw doesNotFit(field, value, "Round it with Math.fround, or use 'double'.");
  }
  if (!Number.isInteger(value) || Object.is(value, -0)) throw doesNotFit(field, value);
  if (value < field.least || value >= field.limit) throw doesNotFit(field, value);
  if (!Number.isSafeInteger(value))
    throw doesNotFit(field, value, 'Beyond 2^53, declare it as BigInt.');
  writeHalves(output, field, value | 0, Math.floor(value / 2 ** 32) | 0);
}

/** Writes a bigint to a field of any integer kind. */
export function writeBigInt(output: Output, field: Field, value: bigint): void {
  if (value < field.least || value >= field.limit) throw doesNotFit(field, 'The bigint');
  if (field.omitsZero && value === 0n) return;
  halves.setBigInt64(0, value, true);
  writeHalves(output, field, halves.getInt32(0, true), halves.getInt32(4, true));
}

/** Writes milliseconds since 1970 as a `google.protobuf.Timestamp`. */
export function writeTimestamp(output: Output, field: Field, time: number): void {
  const seconds = Math.floor(time / 1000);
  if (seconds < FIRST_SECOND || seconds > LAST_SECOND) {
    const hint = "For such dates, use t.date({ format: 'epoch-ms' }).";
    throw new SerializationError('invalid-value', OUTSIDE_TIMESTAMP, { hint });
  }
  const nanos = (time - seconds * 1000) * 1e6;
  const start = output.open(field.tag);
  if (seconds !== 0) output.varint(SECONDS_TAG, seconds | 0, Math.floor(seconds / 2 ** 32) | 0);
  if (nanos !== 0) output.small(NANOS_TAG, nanos | 0);
  output.close(start);
}

function writeHalves(output: Output, { kind, tag }: Field, low: number, high: number): void {
  if (kind === 'varint' || kind === 'enum') return output.varint(tag, low, high);
  if (kind === 'zigzag') {
    const sign = high >> 31;
    return output.varint(tag, (low << 1) ^ sign, ((high << 1) | (low >>> 31)) ^ sign);
  }
  output.fixed32(tag, low);
  if (kind === 'fixed64') output.fixed32(0, high);
}

function doesNotFit(field: Field, value: number | string, hint?: string): SerializationError {
  const shown = Object.is(value, -0) ? '-0' : value;
  return new SerializationError(
    'invalid-value',
    `${shown} does not fit a field of type ${field.scalar ?? field.kind}`,
    { hint: hint ?? 'Choose another scalar in @Proto.' },
  );
}
