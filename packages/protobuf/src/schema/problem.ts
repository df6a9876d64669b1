import type { Meta } from '@satsuma/core';
import { type ProtoScalar, SCALARS } from './scalars';

/** Why one member or class cannot be a field, and the fix. The schema gathers them into one error. */
export class Problem extends Error {}

const HIGHEST_NUMBER = 2 ** 29 - 1;

/** What `@Proto` said, checked. */
export function markOf(meta: Meta | undefined): { number: number; scalar?: ProtoScalar } {
  if (meta?.proto === undefined) throw new Problem('It has no field number. Add @Proto(n).');
  const { number, scalar } = Object(meta.proto);
  const isReserved = number >= 19_000 && number <= 19_999;
  if (!Number.isInteger(number) || number < 1 || number > HIGHEST_NUMBER || isReserved) {
    throw new Problem(
      `The number of @Proto must be a whole number from 1 to ${HIGHEST_NUMBER}, and not from 19000 to 19999.`,
    );
  }
  if (scalar !== undefined && !Object.hasOwn(SCALARS, scalar))
    throw new Problem(`The scalar of @Proto must be one of ${Object.keys(SCALARS).join(', ')}.`);
  return { number, scalar };
}
