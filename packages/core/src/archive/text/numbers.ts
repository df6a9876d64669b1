import { limitWording } from '../../base/wording';
import type { ErrorCode, Wording } from '../../base/error';

const DECIMAL = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i;

/** Keeps a few characters such as `1e99999` from turning into a huge bigint. */
const MOST_IMPLIED_ZEROS = 308;

/** A decimal as `digits` × 10^`exponent`, with no zero at either end of `digits`. */
interface Decimal {
  sign: string;
  digits: string;
  exponent: number;
  /** How many of the zeros before the point only the exponent stands for. */
  impliedZeros: number;
}

function decompose(text: string): Decimal | undefined {
  const match = DECIMAL.exec(text);
  if (!match) return undefined;
  const [, sign, whole, fraction = '', power = '0'] = match;
  const spelled = (whole + fraction).replace(/^0+/, '');
  let end = spelled.length;
  while (spelled[end - 1] === '0') end--;
  const impliedZeros = end === 0 ? 0 : Number(power) - fraction.length;
  const exponent = impliedZeros + spelled.length - end;
  return { sign, digits: spelled.slice(0, end), exponent, impliedZeros };
}

/** The double for decimal text, or the reason why it has none. */
export function parseNumber(text: string): number | Wording {
  const value = Number(text);
  const size = Math.abs(value);
  if (size > 0 && size <= Number.MAX_SAFE_INTEGER && DECIMAL.test(text)) return value;
  if (size < Infinity && String(value) === text) return value;
  const decimal = decompose(text);
  if (!decimal) return ['Expected a number, found other text'];
  const { digits, exponent, impliedZeros } = decimal;
  if (digits === '') return value;
  const spelledInteger = exponent >= 0 && impliedZeros <= 0;
  const inRange = size > 0 && size < Infinity;
  if (!spelledInteger) return inRange ? value : ['The number is beyond the range of a double'];
  const isExact =
    inRange &&
    (digits === decompose(String(size))!.digits ||
      digits + '0'.repeat(exponent) === String(BigInt(size)));
  return isExact ? value : ['A Number would round this integer', 'Declare it as BigInt.'];
}

/** As `parseNumber`, but `undefined` for an integer literal beyond 2^53, which is a bigint. */
export function parseUntypedNumber(text: string): number | Wording | undefined {
  const isBig = text.length > 15 && /^[+-]?\d+$/.test(text) && !Number.isSafeInteger(Number(text));
  return isBig ? undefined : parseNumber(text);
}

/** The number or bigint that this decimal text is a print of, shortest or as by `%.17g`, if any. */
export function exactNumber(text: string): number | bigint | undefined {
  const value = Number(text);
  if (/^-?\d+$/.test(text)) return Number.isSafeInteger(value) ? value : BigInt(text);
  const { digits } = decompose(text)!;
  const prints = [String(value), value.toPrecision(17)];
  return prints.some((print) => decompose(print)?.digits === digits) ? value : undefined;
}

/** The bigint for decimal text, or why it has none. */
export function parseBigInt(
  text: string,
  maxDigits: number,
): bigint | { code: ErrorCode; wording: Wording } {
  if (text.length <= Math.min(maxDigits, 64) && /^-?\d+$/.test(text)) return BigInt(text);
  const decimal = decompose(text);
  if (!decimal || decimal.exponent < 0 || decimal.impliedZeros > MOST_IMPLIED_ZEROS) {
    return {
      code: 'invalid-value',
      wording: ['Expected a bigint as the exact digits of an integer'],
    };
  }
  if (decimal.digits.length + decimal.exponent > maxDigits) {
    return { code: 'limit', wording: digitsWording(maxDigits) };
  }
  return BigInt(decimal.sign + '0' + decimal.digits + '0'.repeat(decimal.exponent));
}

/** The words for going past `maxBigIntDigits`. */
export function digitsWording(maxDigits: number): Wording {
  return limitWording('The bigint has more digits than', 'maxBigIntDigits', maxDigits);
}

/**
 * The shortest text that reads back as exactly this number.
 * @param untyped Gives a large integer an exponent, so that it is not read as a bigint.
 */
export function formatNumber(value: number | bigint, untyped = false): string {
  if (Object.is(value, -0)) return '-0';
  return untyped && typeof value === 'number' && Math.abs(value) > Number.MAX_SAFE_INTEGER
    ? value.toExponential()
    : String(value);
}
