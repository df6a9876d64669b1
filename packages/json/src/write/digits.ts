import { Char } from '../char';
import { POWERS_OF_TEN, productError } from '../exact-arithmetic';

/** The most bytes that `putNumber` writes. */
export const LONGEST_NUMBER = 32;

const bits = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

/** Half the gap between doubles, by their exponent, for those from 2^-16 to 2^32. */
const LEAST_EXPONENT = -16;
const HALF_GAPS = /* @__PURE__ */ Float64Array.from(
  { length: 49 },
  (_, index) => 2 ** (index + LEAST_EXPONENT - 53),
);

/** Writes the same text as `String(value)`, but `-0` for that, and gives where it ends. */
export function putNumber(bytes: Uint8Array, at: number, value: number): number {
  let size = value;
  if (value < 0 || (value === 0 && 1 / value < 0)) {
    bytes[at++] = Char.Minus;
    size = -value;
  }
  if ((size | 0) === size) return putInteger(bytes, at, size | 0);
  if (Number.isSafeInteger(size)) {
    const billions = Math.floor(size / 1e9);
    return putPadded(bytes, putInteger(bytes, at, billions | 0), (size - billions * 1e9) | 0, 9);
  }
  const end = size >= 1e-4 && size < 1e8 ? putFraction(bytes, at, size) : -1;
  if (end >= 0) return end;
  const text = String(size);
  for (let index = 0; index < text.length; index++) bytes[at++] = text.charCodeAt(index);
  return at;
}

function putInteger(bytes: Uint8Array, at: number, value: number): number {
  let length = 1;
  while (value >= POWERS_OF_TEN[length]) length++;
  return putPadded(bytes, at, value, length);
}

function putPadded(bytes: Uint8Array, at: number, value: number, length: number): number {
  for (let index = at + length - 1; index >= at; index--) {
    const tens = (value / 10) | 0;
    bytes[index] = Char.Zero + value - tens * 10;
    value = tens;
  }
  return at + length;
}

/**
 * Writes the shortest decimal that reads back as `value`, which is not whole. Gives -1 for a case
 * that is too near to call, and then the engine decides.
 */
function putFraction(bytes: Uint8Array, at: number, value: number): number {
  // Prices and the like: a division that is exact proves that these digits read back.
  const hundredths = Math.round(value * 100);
  if (hundredths / 100 === value && hundredths < 1e9) {
    const units = (hundredths / 100) | 0;
    at = putInteger(bytes, at, units);
    bytes[at] = Char.Dot;
    return withoutZeros(bytes, putPadded(bytes, at + 1, (hundredths - units * 100) | 0, 2));
  }

  // Scale it to 17 digits before the point. That is exactly `upper * 1e8 + lower`.
  bits.setFloat64(0, value);
  const top = bits.getInt32(0);
  // Below a power of two the gap is half as wide, which the test further down does not allow for.
  if ((top & 0xfffff) === 0 && bits.getInt32(4) === 0) return -1;
  let scale = 9;
  while (value * POWERS_OF_TEN[scale] < 1e16) scale++;
  const power = POWERS_OF_TEN[scale];
  const scaled = value * power;
  let upper = Math.floor(scaled / 1e8);
  const lower = scaled - upper * 1e8 + productError(value, power, scaled);

  // Whatever is nearer than half a gap reads back as the value. Try 15 digits, then 16, then 17.
  const reach = HALF_GAPS[(top >> 20) - 1023 - LEAST_EXPONENT] * power;
  let digits: number;
  for (let unit = 100; ; unit /= 10) {
    digits = Math.floor(lower / unit + 0.5) * unit;
    const distance = Math.abs(digits - lower);
    if (Math.abs(distance - reach) < 1e-6 || (distance < reach && unit / 2 - distance < 1e-6))
      return -1;
    if (distance < reach) break;
  }
  const carry = Math.floor(digits / 1e8);
  upper += carry;
  digits -= carry * 1e8;
  if (upper < 1e8 || upper >= 1e9) return -1;

  // Write the 17 digits with room before them, and then put the point in.
  const wholeDigits = 17 - scale;
  const start = wholeDigits > 0 ? at + 1 : at + 2 - wholeDigits;
  const end = putPadded(bytes, putPadded(bytes, start, upper | 0, 9), digits | 0, 8);
  if (wholeDigits > 0)
    for (let index = at; index < at + wholeDigits; index++) bytes[index] = bytes[index + 1];
  else for (let index = at; index < start; index++) bytes[index] = Char.Zero;
  bytes[at + Math.max(wholeDigits, 1)] = Char.Dot;
  return withoutZeros(bytes, end);
}

function withoutZeros(bytes: Uint8Array, end: number): number {
  while (bytes[end - 1] === Char.Zero) end--;
  return end;
}
