import { refusal } from '../base/error';
import { mismatch } from '../base/wording';
import { digitsWording } from '../archive/text/numbers';
import type { Codec } from '../contract/codec';
import type { Compiler } from '../contract/compiler';
import type { ClassKind } from '../contract/kind';

/** `BigInt`. What is too long to be loaded is not saved either. */
export const bigIntKind: ClassKind = (Class, compiler) =>
  Class === BigInt ? bigIntCodec(compiler) : undefined;

/** The codec of `BigInt`. */
export function bigIntCodec({ settings: { maxBigIntDigits } }: Compiler): Codec {
  const surelyShort = 10n ** BigInt(Math.min(maxBigIntDigits, 100));
  const leastSurelyShort = -surelyShort;
  return {
    expected: 'a bigint',
    holds: (value) => typeof value === 'bigint',
    forms: () => [{ as: 'string' }, { as: 'number' }],
    parts() {},
    describe: () => ({ kind: 'bigint' }),
    save(writer, value) {
      if (typeof value !== 'bigint') throw mismatch('a bigint', value);
      if (value >= surelyShort || value <= leastSurelyShort) checkDigits(value, maxBigIntDigits);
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
