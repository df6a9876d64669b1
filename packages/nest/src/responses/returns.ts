import { type CallOptions, SerializationError, type Type } from '@satsuma/core';
import { readMetadata, writeMetadata } from '../metadata';
import type { TransformOptions } from '../transform-options';

const RETURNS = 'satsuma:returns';
/** Where Nest's `@SerializeOptions` keeps its options. */
const SERIALIZE_OPTIONS = 'class_serializer:options';

/**
 * Declares what a route gives. Only that type's members are sent, even from a plain copy such as
 * `{ ...user }`, and a result that does not fit is a 500. `swaggerDocument` shows the type too.
 *
 * @example
 * `@Get() @Returns([User], { groups: ['admin'] }) list() {}`
 */
export function Returns(type: Type, options?: CallOptions): MethodDecorator {
  // An import cycle leaves a class undefined, and the route would then send everything.
  if (type === undefined) {
    throw new SerializationError('annotation', '@Returns was given undefined.', {
      hint: 'If the class is not defined yet, write @Returns(() => User).',
    });
  }
  return (_target, _name, { value }) => {
    const handler = value as object;
    const own = { ...options, returns: type };
    writeMetadata(RETURNS, own, handler);
    // Nest's own interceptor reads only this.
    writeMetadata(
      SERIALIZE_OPTIONS,
      { ...readMetadata<object>(SERIALIZE_OPTIONS, handler), ...own },
      handler,
    );
  };
}

/** What `@Returns` and `@SerializeOptions` say about a route. */
export function responseOptionsOf(controller: object, handler: object): TransformOptions {
  const options = [handler, controller].map((target) =>
    readMetadata<object>(SERIALIZE_OPTIONS, target),
  );
  return { ...(options[0] ?? options[1]), ...readMetadata<object>(RETURNS, handler) };
}
