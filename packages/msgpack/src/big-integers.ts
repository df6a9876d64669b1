/** Whether one of MessagePack's integer formats holds the value. */
export function fits64Bits(value: bigint): boolean {
  return value >= -0x8000_0000_0000_0000n && value <= 0xffff_ffff_ffff_ffffn;
}

/** The fewest bytes that hold the value in two's complement, high byte first. */
export function toTwosComplement(value: bigint): Uint8Array {
  const size = ((value < 0n ? ~value : value).toString(2).length >> 3) + 1;
  const hex = BigInt.asUintN(8 * size, value)
    .toString(16)
    .padStart(2 * size, '0');
  return Uint8Array.from(hex.match(/../g)!, (pair) => parseInt(pair, 16));
}

/** The integer that one byte or more stand for, or `undefined` if it has more than `maxDigits`. */
export function fromTwosComplement(bytes: Uint8Array, maxDigits: number): bigint | undefined {
  const padding = bytes[0] < 0x80 ? 0 : 0xff;
  let start = 0;
  while (bytes[start + 1] === padding && bytes[start] === padding) start++;
  const digits = bytes.subarray(start);
  // Every byte but the first two adds more than two decimal digits.
  if (2 * (digits.length - 2) > maxDigits) return undefined;
  const hex = Array.from(digits, (byte) => byte.toString(16).padStart(2, '0')).join('');
  return withinDigits(BigInt.asIntN(8 * digits.length, BigInt('0x' + hex)), maxDigits);
}

/** The value, or `undefined` if it has more than `maxDigits`. */
export function withinDigits(value: bigint, maxDigits: number): bigint | undefined {
  if (maxDigits >= 20 && fits64Bits(value)) return value;
  return String(value < 0n ? -value : value).length > maxDigits ? undefined : value;
}
