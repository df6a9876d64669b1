import { Serializer } from '@satsuma/core';
import { JsonArchive } from '@satsuma/json';

export * from '@satsuma/core';
export * from '@satsuma/json';
export * from '@satsuma/cbor';

/**
 * A ready JSON serializer with the default options.
 * @example
 * const user = serializer.load(User, '{"name":"Kim"}');
 * const text = serializer.save(user);
 */
export const serializer = /* @__PURE__ */ new Serializer(/* @__PURE__ */ new JsonArchive());
