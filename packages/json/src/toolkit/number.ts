import { SerializationError } from '@satsuma/core';
import { syntaxOf } from '../read/lenient';
import { JsonReader } from '../read/reader';

const JSON_NUMBER = /^(-?)(0|[1-9]\d*)(?:\.(\d+))?(?:[eE]([+-]?\d+))?$/;

const DEFAULT_MAX_DIGITS = 100_000;

/** Whether a text is a number in JSON's spelling, which NaN and the infinities have none of. */
export function isJsonNumber(text: string): boolean {
  return JSON_NUMBER.test(text);
}

/** A number as it was written. It is converted only when its type is known. */
export class NumberText {
  constructor(readonly text: string) {}

  /** Reads it under the same rules as a field of a class. */
  read<Value>(take: (reader: JsonReader) => Value, maxBigIntDigits = DEFAULT_MAX_DIGITS): Value {
    const settings = { references: false, maxDepth: 0, maxBigIntDigits };
    const reader = new JsonReader(this.text, settings, syntaxOf({ lenient: true }));
    try {
      return take(reader);
    } catch (error) {
      // A position within the number would mislead.
      const { code, reason, hint } = error as SerializationError;
      throw new SerializationError(code, reason, { hint });
    } finally {
      reader.release();
    }
  }

  /** Whether the two are exactly the same quantity, however they are spelled. */
  equals(other: NumberText): boolean {
    return this.text === other.text || canonical(this.text) === canonical(other.text);
  }
}

function canonical(text: string): string {
  const match = JSON_NUMBER.exec(text);
  if (!match) return text;
  const [, sign, whole, fraction = '', power = '0'] = match;
  const digits = (whole + fraction).replace(/^0+/, '');
  let end = digits.length;
  while (digits[end - 1] === '0') end--;
  const exponent = BigInt(power) + BigInt(digits.length - fraction.length);
  return end === 0 ? '0' : `${sign}.${digits.slice(0, end)}e${exponent}`;
}
