import { refusal } from '../base/error';
import { attempt, builtInName, isObject, isPlainObject, symbolKeys } from '../base/objects';
import type { Slot } from '../contract/plan';

/**
 * Whether this is an observable array, set, map or object, as MobX and Vue make. Its observers
 * would be lost if a plain one took its place.
 */
export function isLive(value: unknown): value is object {
  if (!isObject(value)) return false;
  // Vue's proxy of a plain object shows in no other way.
  if (Reflect.get(value, '__v_isReactive') === true) return true;
  const Class = { Set, Map }[builtInName(value)];
  // Only a real set or map answers the platform's own method.
  if (Class) return attempt(() => Reflect.apply(Class.prototype.has, value, [])) === undefined;
  if (Array.isArray(value) && value.push !== Object.getPrototypeOf(value).push) return true;
  return (
    (Array.isArray(value) || isPlainObject(value)) &&
    Object.getOwnPropertySymbols(value).length > symbolKeys(value).length
  );
}

/** The observable container that a slot holds as a plain field. An accessor sees to its own. */
export function liveContainerOf({ writes }: Slot, target: object): object | undefined {
  const held = typeof writes === 'string' && Object.getOwnPropertyDescriptor(target, writes)?.value;
  return isLive(held) ? held : undefined;
}

/** Says so if an assignment threw because the property cannot be written. */
export function explainAssignment(error: unknown, { writes }: Slot, target: object): unknown {
  if (!(error instanceof TypeError) || typeof writes !== 'string') return error;
  const property = Object.getOwnPropertyDescriptor(target, writes);
  if (
    property ? property.writable || property.set : Object.isExtensible(target) || writes in target
  )
    return error;
  const why = Object.isExtensible(target) ? 'it is read-only' : 'the instance is frozen or sealed';
  return refusal(
    'user-code',
    [
      `${writes} cannot be assigned, because ${why}`,
      'Pass it to the constructor with args or create, or mark it saveOnly.',
    ],
    { cause: error },
  );
}
