import { isObject } from '../base/objects';
import { usageError } from '../base/wording';
import type { ClassFamily, Handler, Handlers } from '../contract/handler';
import type { Class } from '../contract/type';
import { registry } from '../annotations/registry';

/** Whether a value has the functions of one of the two forms of handler. */
export function isHandler(handler: unknown): handler is Handler {
  const has = (name: string): boolean => typeof Reflect.get(Object(handler), name) === 'function';
  return (
    (has('save') && has('load') && 'as' in (handler as object)) || (has('write') && has('read'))
  );
}

/** The words for something that `isHandler` rejects. */
export const HANDLER_FORMS = 'A custom serializer is { as, save, load } or { write, read }.';

/** Adds a registration, once it is checked. */
export function addHandler(
  { byClass, byFamily }: Handlers,
  target: Class | ClassFamily,
  handler: unknown,
): void {
  if (typeof target === 'function') {
    if (!isHandler(handler)) throw usageError(HANDLER_FORMS);
    byClass.set(target, handler);
  } else if (typeof (target as ClassFamily)?.when === 'function' && typeof handler === 'function') {
    byFamily.set((target as ClassFamily).when, handler as (Class: Class) => Handler);
  } else {
    throw usageError(
      'Expected a class and a handler, or { when } and a function from class to handler.',
    );
  }
}

/** A class's `static serializer`, unless that is something else of the user's, such as a `Serializer`. */
export function ownHandler(Class: Class): Handler | null {
  const own = Object.hasOwn(Class, 'serializer') && Reflect.get(Class, 'serializer');
  return ['as', 'write', 'read'].some((key) => key in Object(own)) &&
    (isObject(own) || isHandler(own))
    ? (own as Handler)
    : null;
}

/** Whether a custom serializer may apply to a class, for a serializer that cannot look it up. */
export function mayHaveHandler(Class: Class): boolean {
  const { byClass, byFamily } = registry.handlers;
  return (
    byClass.has(Class) || [...byFamily.keys()].some((when) => when(Class)) || !!ownHandler(Class)
  );
}
