/** A decimal that would need more zeros than this after its point gets an exponent instead. */
const MOST_LEADING_ZEROS = 32;

/** The length of a day in milliseconds. */
export const DAY = 86_400_000;

/** `mantissa` × 10^`exponent` as JSON spells a number. Trailing zeros are kept, as in `12.50`. */
export function decimalText(mantissa: bigint, exponent: bigint): string {
  const digits = String(mantissa < 0n ? -mantissa : mantissa);
  const places = Number(-exponent);
  if (places === 0) return String(mantissa);
  if (places < 0 || places > digits.length + MOST_LEADING_ZEROS) return `${mantissa}e${exponent}`;
  const padded = digits.padStart(places + 1, '0');
  return `${mantissa < 0n ? '-' : ''}${padded.slice(0, -places)}.${padded.slice(-places)}`;
}

/** Two hexadecimal digits for each byte. */
export function hexText(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
}

/** The 16 bytes of a UUID in its usual spelling. */
export function uuidText(bytes: Uint8Array): string {
  return hexText(bytes).replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
}

/** The day that starts at this time, as `YYYY-MM-DD`, or `undefined` if no day starts then. */
export function dayText(time: number): string | undefined {
  const date = new Date(time);
  return date.getTime() % DAY === 0 ? date.toISOString().split('T')[0] : undefined;
}
