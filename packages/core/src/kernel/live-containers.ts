import { refusal } from '../base/error';
import { attempt, builtInName, isObject, isPlainObject, setOwn, symbolKeys } from '../base/objects';
import { annotationError } from '../base/wording';
import type { Compiler } from '../contract/compiler';
import type { Slot } from '../contract/plan';

/**
 * Whether this is an observable array, set, map or object, as MobX and Vue make. Its observers
 * would be lost if a plain one took its place.
 */
function isLive(value: unknown): value is object {
  if (!isObject(value)) return false;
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

/** Whether `container` can be given the contents of `value`, which is a plain one of its kind. */
export function canRefill(container: unknown, value: unknown): container is object {
  const isContainer = isPlainObject(value)
    ? isPlainObject(container)
    : /^(Array|Set|Map)$/.test(builtInName(value));
  return (
    isContainer &&
    builtInName(container) === builtInName(value) &&
    !Object.isFrozen(container) &&
    !isLive(value)
  );
}

/** Gives a container the contents of another of its kind. */
export function refill(container: object, contents: object): void {
  if (Array.isArray(container)) {
    container.length = 0;
    for (const item of contents as unknown[]) container.push(item);
  } else if (isPlainObject(container)) {
    for (const key of Object.keys(container)) delete container[key];
    for (const [key, item] of Object.entries(contents)) setOwn(container, key, item);
  } else {
    const collection = container as Map<unknown, unknown> & Set<unknown>;
    collection.clear();
    (contents as Map<unknown, unknown>).forEach((item, key) =>
      collection.add ? collection.add(item) : collection.set(key, item),
    );
  }
}

/** Assigns a loaded value, or puts its contents into the observable container that is there. */
export function assignSlot(
  { settings }: Compiler,
  slot: Slot,
  target: object,
  value: unknown,
): void {
  const live = isObject(value) && liveContainerOf(slot, target);
  if (!live || !canRefill(live, value)) return slot.set(target, value);
  if (!settings.references) return refill(live, value as object);
  throw annotationError(
    'The member holds an observable container, which cannot be refilled with references on',
    'Make the member itself observable, so that its setter converts what is loaded.',
  );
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
