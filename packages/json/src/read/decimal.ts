import { POWERS_OF_TEN, productError } from '../exact-arithmetic';

/**
 * The double nearest to a decimal with more digits than a double holds, or NaN if it lies so
 * near halfway between two that only the engine's own parser can tell.
 * @param head Its first digits, at most 15.
 * @param tail The `tailLength` digits after those, at most 4.
 * @param scale How many of all the digits are after the point, at most 22.
 */
export function nearestDouble(
  head: number,
  tail: number,
  tailLength: number,
  scale: number,
): number {
  // The digits as an integer are exactly `high + low`.
  const shift = POWERS_OF_TEN[tailLength];
  const high = head * shift;
  const low = productError(head, shift, high) + tail;
  // Divide, and then divide what is left over.
  const divisor = POWERS_OF_TEN[scale];
  const quotient = high / divisor;
  const back = quotient * divisor;
  const correction = (high - back - productError(quotient, divisor, back) + low) / divisor;
  const value = quotient + correction * (1 + 1e-12);
  return value === quotient + correction * (1 - 1e-12) ? value : NaN;
}
