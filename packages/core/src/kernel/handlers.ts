import { isObject } from '../base/objects';
import { annotationError, nameOf, usageError } from '../base/wording';
import type { ClassFamily, Handler } from '../contract/handler';
import type { Class } from '../contract/type';
import { type Handlers, registry } from '../annotations/registry';
import { isExcluded } from '../model/lineage';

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

/** A serializer's override, the global registration or the class's own, in that order. */
export function findHandler(overrides: Handlers, Class: Class): Handler | null {
  const own = Object.hasOwn(Class, 'serializer') ? Reflect.get(Class, 'serializer') : undefined;
  // `static serializer` may well be something else of the user's, such as a Serializer.
  const isMeant =
    isHandler(own) || (isObject(own) && ['as', 'write', 'read'].some((key) => key in own));
  return (
    registered(overrides, Class) ??
    registered(registry.handlers, Class) ??
    (isMeant ? (own as Handler) : null)
  );
}

/** An exact class beats a family, and no family takes in a class that is excluded. */
function registered({ byClass, byFamily }: Handlers, Class: Class): Handler | undefined {
  const exact = byClass.get(Class);
  if (exact) return exact;
  const matches = [...byFamily].filter(([when]) => when(Class) && !isExcluded(Class));
  if (matches.length > 1)
    throw annotationError(
      `Two custom serializers with when match ${nameOf(Class)}`,
      'Narrow one, or register the class itself.',
    );
  return matches[0]?.[1](Class);
}
