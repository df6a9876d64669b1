import { type ClassMarker, type MemberMarker, withMeta } from '@satsuma/core';
import type { ProtoScalar } from './schema/scalars';

/**
 * On a member, gives it its field number and marks it as saved. On a subclass, gives it its place
 * in its base's `oneof`. With `annotate`, write `meta: { proto: { number, scalar } }` instead.
 *
 * @param scalar How a number is encoded, in place of `double` or `int64`.
 * @example
 * `class Reading { @Proto(1, 'sint32') @Serialize(t.int) change!: number }`
 */
export function Proto(number: number, scalar?: ProtoScalar): ClassMarker & MemberMarker {
  return withMeta({ proto: scalar === undefined ? { number } : { number, scalar } });
}
