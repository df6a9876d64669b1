// A value is a head and a body. The head is a first byte, then the body's length unless the first
// byte implies it, and then, for an extension, its type. The length counts the items of an array,
// the entries of a map, and the bytes of anything else.
import { Byte, Family } from './codes';

type Form = readonly [family: Family, lengthSize: number, impliedLength: number];

const counted = (family: Family, ...sizes: number[]): Form[] =>
  sizes.map((size) => [family, size, 0]);

const implied = (family: Family, ...lengths: number[]): Form[] =>
  lengths.map((length) => [family, 0, length]);

const upTo = (end: number): number[] => [...Array(end).keys()];

/** By first byte: the format table of the specification. */
const FORMS: readonly Form[] = /* @__PURE__ */ (() => [
  ...implied(Family.Number, ...Array<number>(128).fill(0)),
  ...implied(Family.Map, ...upTo(16)),
  ...implied(Family.Array, ...upTo(16)),
  ...implied(Family.Text, ...upTo(32)),
  ...implied(Family.Nil, 0),
  ...implied(Family.NeverUsed, 0),
  ...implied(Family.Boolean, 0, 0),
  ...counted(Family.Binary, 1, 2, 4),
  ...counted(Family.Extension, 1, 2, 4),
  ...implied(Family.Number, 4, 8, 1, 2, 4, 8, 1, 2, 4, 8),
  ...implied(Family.Extension, 1, 2, 4, 8, 16),
  ...counted(Family.Text, 1, 2, 4),
  ...counted(Family.Array, 2, 4),
  ...counted(Family.Map, 2, 4),
  ...implied(Family.Number, ...Array<number>(0x100 - Byte.NegativeFixInt).fill(0)),
])();

/** What kind of value has this first byte. */
export function familyOf(first: number): Family {
  return FORMS[first][0];
}

/** How many bytes the head with this first byte has. */
export function headSizeOf(first: number): number {
  const form = FORMS[first];
  return form[1] + (form[0] === Family.Extension ? 2 : 1);
}

/** The length in the head at `at`, all of which must be there. */
export function lengthAt(bytes: Uint8Array, at: number): number {
  const form = FORMS[bytes[at]];
  let length = form[2];
  for (let index = 1; index <= form[1]; index++) length = length * 256 + bytes[at + index];
  return length;
}

/** How many values follow a head as its body, or `undefined` if bytes follow. */
export function valueCount(family: Family, length: number): number | undefined {
  if (family === Family.Array) return length;
  return family === Family.Map ? 2 * length : undefined;
}
