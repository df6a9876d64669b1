import type { CallOptions, Serializer, Type } from '@satsuma/core';

/** What has been saved already. It has keys in place of members, so it no longer fits its type. */
const saved = new WeakSet<object>();

/** A route's result as plain data. A route may have a global interceptor and one of its own. */
export function saveResponse(
  serializer: Serializer<unknown, never>,
  value: unknown,
  type: Type | undefined,
  call: CallOptions,
): unknown {
  if (value === undefined || (type === undefined && ArrayBuffer.isView(value))) return value;
  const plain = serializer.save(value, saved.has(value as object) ? undefined : type, call);
  if (plain instanceof Object) saved.add(plain);
  return plain;
}
