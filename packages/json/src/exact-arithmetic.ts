/** The powers of ten that a double holds exactly. */
export const POWERS_OF_TEN = /* @__PURE__ */ Float64Array.from({ length: 23 }, (_, power) =>
  Number('1e' + power),
);

/** 2^27 + 1, which splits a double into two halves whose products are exact. */
const SPLITTER = 134_217_729;

/** What rounding took from `product`, which is `a * b` (Dekker's method). The two add up exactly. */
export function productError(a: number, b: number, product: number): number {
  const aScaled = a * SPLITTER;
  const aHigh = aScaled - (aScaled - a);
  const aLow = a - aHigh;
  const bScaled = b * SPLITTER;
  const bHigh = bScaled - (bScaled - b);
  const bLow = b - bHigh;
  return aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
}
