import type { Field } from '../schema/field';
import type { Input } from './input';

const halves = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

/**
 * The integer at `offset`, as a bigint only if it is beyond 2^53. One that is too wide for its
 * field is refused, where other readers would drop its upper bits.
 */
export function integerAt(input: Input, field: Field, offset: number): number | bigint {
  const { kind, least, limit } = field;
  const isSigned = least < 0;
  let low: number, high: number;
  if (kind === 'fixed32' || kind === 'fixed64') {
    low = input.view.getInt32(offset, true);
    high = kind === 'fixed64' ? input.view.getInt32(offset + 4, true) : isSigned ? low >> 31 : 0;
  } else {
    input.at = offset;
    low = input.varint(input.bytes.length);
    high = input.high;
    if (kind === 'zigzag') {
      const sign = -(low & 1);
      low = ((low >>> 1) | (high << 31)) ^ sign;
      high = (high >>> 1) ^ sign;
    }
  }
  // Rounded if it is beyond 2^53, but then no 32-bit field holds it, and every 64-bit one does.
  const value = (isSigned ? high : high >>> 0) * 2 ** 32 + (low >>> 0);
  if (limit <= 2 ** 32 && (value < least || value >= limit)) {
    const reason = `The integer does not fit a field of type ${field.scalar}`;
    throw input.error('invalid-value', reason, offset, 'Choose a wider scalar in @Proto.');
  }
  if (Number.isSafeInteger(value)) return value;
  halves.setInt32(0, low, true);
  halves.setInt32(4, high, true);
  return isSigned ? halves.getBigInt64(0, true) : halves.getBigUint64(0, true);
}
