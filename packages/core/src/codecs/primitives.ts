import type { Reader } from '../archive/reader';
import { digitsWording, parseNumber } from '../archive/text/numbers';
import { invalidValue, mismatch } from '../base/wording';
import { refusal } from '../base/error';
import type { Codec, Load } from './codec';

/** `String`. */
export const stringCodec: Codec = {
  kind: 'string',
  expected: 'a string',
  of: [],
  holds: (value) => typeof value === 'string',
  save(writer, value) {
    if (typeof value !== 'string') throw mismatch('a string', value);
    writer.writeString(value);
  },
  load: (reader) => reader.readString(),
};

/** `Number`. */
export const numberCodec: Codec = {
  kind: 'number',
  expected: 'a number',
  of: [],
  holds: (value) => typeof value === 'number',
  save(writer, value) {
    if (typeof value !== 'number') throw mismatch('a number', value);
    writer.writeNumber(value);
  },
  load: (reader) => reader.readNumber(),
};

/** `Boolean`. */
export const booleanCodec: Codec = {
  kind: 'boolean',
  expected: 'a boolean',
  of: [],
  holds: (value) => typeof value === 'boolean',
  save(writer, value) {
    if (typeof value !== 'boolean') throw mismatch('a boolean', value);
    writer.writeBoolean(value);
  },
  load: (reader) => reader.readBoolean(),
};

/** `BigInt`. What is too long to be loaded is not saved either. */
export function bigIntCodec(maxDigits: number): Codec {
  const surelyShort = 10n ** BigInt(Math.min(maxDigits, 100));
  const leastSurelyShort = -surelyShort;
  return {
    kind: 'bigint',
    expected: 'a bigint',
    of: [],
    holds: (value) => typeof value === 'bigint',
    save(writer, value) {
      if (typeof value !== 'bigint') throw mismatch('a bigint', value);
      if (value >= surelyShort || value <= leastSurelyShort) checkDigits(value, maxDigits);
      writer.writeBigInt(value);
    },
    load: (reader) => reader.readBigInt(),
  };
}

/** Refuses a bigint of more than `maxDigits` digits, without the slow conversion to decimal. */
export function checkDigits(value: bigint, maxDigits: number): void {
  const size = value < 0n ? -value : value;
  if (size.toString(16).length * 1.25 > maxDigits && size >= 10n ** BigInt(maxDigits)) {
    throw refusal('limit', digitsWording(maxDigits));
  }
}

/** Reads a number for a place that holds only integers. The caller checks that it is one. */
export function integerLoader(coerce: boolean): Load {
  const exact: Codec = { ...numberCodec, load: (reader) => reader.readInteger() };
  return (coerce ? coercing(exact) : exact).load;
}

/** `t.int`. */
export function integerCodec(coerce: boolean): Codec {
  const load = integerLoader(coerce);
  const reason = (value: unknown): string =>
    Number.isInteger(value)
      ? 'The integer is beyond 2^53. Declare it as BigInt.'
      : `Expected an integer, found ${value}`;
  return {
    kind: 'integer',
    expected: 'an integer',
    of: [],
    holds: Number.isSafeInteger,
    save(writer, value) {
      if (typeof value !== 'number') throw mismatch('an integer', value);
      if (!Number.isSafeInteger(value)) throw invalidValue(reason(value));
      writer.writeNumber(value);
    },
    load(reader, state) {
      const start = reader.mark();
      const value = load(reader, state);
      if (!Number.isSafeInteger(value)) throw reader.error('invalid-value', reason(value), start);
      return value;
    },
  };
}

/** With `coerce`: the number or boolean that text spells, if it spells one. */
export function coerceText(text: string): number | boolean | undefined {
  if (text === 'true' || text === 'false') return text === 'true';
  const value = parseNumber(text);
  return typeof value === 'number' ? value : undefined;
}

/** With `coerce`: lets the codec for numbers or booleans load text too. */
export function coercing(codec: Codec): Codec {
  const loadText = (reader: Reader): unknown => {
    const start = reader.mark();
    const value = coerceText(reader.readString());
    if (codec.holds(value)) return value;
    reader.seek(start);
    return undefined;
  };
  return {
    ...codec,
    load: (reader, state) =>
      (reader.peek() === 'string' ? loadText(reader) : undefined) ?? codec.load(reader, state),
  };
}
