import type { Reader, TypedArray, ValueKind, Writer } from '@satsuma/core';
import { describeNext, readDate, startsDecimal } from './details';
import { JSON_SYNTAX } from './formats';
import { Refusal } from './refusal';
import type { Route } from './route';

const LAST_TIME = 8.64e15;

const ROUND = 'To take the nearest, add --round.';

/** Copies a value that holds no others. */
export function copyScalar(kind: ValueKind, reader: Reader, writer: Writer, route: Route): void {
  if (kind === 'string') return writer.writeString(reader.readString());
  if (kind === 'boolean') return writer.writeBoolean(reader.readBoolean());
  if (kind === 'null' && reader.readNull()) return writer.writeNull();
  if (route.isCheck) return reader.skip(route.options.maxDepth);
  if (kind === 'number') return copyNumber(reader, writer, route);
  if (kind === 'date') return copyDate(reader, writer, route);
  if (kind === 'bytes') return writer.writeBytes(reader.readBytes());
  if (kind === 'url') return writer.writeUrl(reader.readUrl());
  if (kind === 'regexp') return writer.writeRegExp(...reader.readRegExp());
  if (startsDecimal(reader)) return copyDecimal(reader, writer, route);
  const values = kind === 'typed-array' && reader.readTypedArray!();
  if (values) return copyTypedArray(values, writer, route);
  throw new Refusal(
    'type-mismatch',
    `Cannot convert ${describeNext(reader, kind)}, which has no JSON form`,
  );
}

function copyNumber(reader: Reader, writer: Writer, route: Route): void {
  const text = reader.readNumberText();
  if (/NaN|Infinity/.test(text)) {
    checkFloat(Number(text), route);
    return writer.writeNumber(Number(text));
  }
  try {
    writer.writeNumberText(text);
  } catch {
    if (route.options.round) return writer.writeNumber(Number(text));
    const reason = `The number has more digits or range than a ${route.to.syntax.title} float`;
    throw new Refusal('invalid-value', reason, { hint: ROUND });
  }
}

function copyDecimal(reader: Reader, writer: Writer, route: Route): void {
  const { decimals } = route.options;
  if (decimals === 'number') return copyNumber(reader, writer, route);
  if (decimals === 'text') return writer.writeString(reader.readString());
  const reason = 'Cannot convert a value with tag 4, a decimal, without knowing its form';
  throw new Refusal('type-mismatch', reason, { hint: 'Add --decimals number or --decimals text.' });
}

function copyTypedArray(values: TypedArray, writer: Writer, route: Route): void {
  for (let index = 0; index < values.length; index++) checkFloat(Number(values[index]), route);
  writer.writeTypedArray(values);
}

function checkFloat(value: number, { to, options }: Route): void {
  if (Number.isFinite(value) || to.syntax !== JSON_SYNTAX || options.specialFloats) return;
  const hint = 'To write it as a string, add --special-floats.';
  throw new Refusal('invalid-value', `JSON has no ${value}`, { hint });
}

function copyDate(reader: Reader, writer: Writer, { options: { round } }: Route): void {
  const [time, written] = readDate(reader);
  if ('day' in written) return writer.writeString(written.day);
  if ('text' in written && /[.,]\d{3}0*[1-9]/.test(written.text))
    return writer.writeString(written.text);
  if (!(Math.abs(time) <= LAST_TIME))
    throw new Refusal('invalid-value', 'The time is beyond the range of a date');
  if (round) return writer.writeDate(time);
  if ('nanoseconds' in written && written.nanoseconds % 1e6 > 0) {
    const fraction = String(written.nanoseconds).padStart(9, '0').replace(/0+$/, '');
    return writer.writeString(`${new Date(time).toISOString().slice(0, -4)}${fraction}Z`);
  }
  if ('seconds' in written && written.seconds !== time / 1000)
    throw new Refusal('invalid-value', 'The time is finer than a millisecond', { hint: ROUND });
  writer.writeDate(time);
}
