import { builtInName, isObject, isPlainObject, setOwn } from '../base/objects';
import { annotationError } from '../base/wording';
import type { Compiler } from '../contract/compiler';
import type { Feature } from '../contract/feature';
import type { Slot } from '../contract/plan';
import { isLive, liveContainerOf } from '../kernel/live-containers';

/** Members that start as an observable array, set, map or object, as MobX and Vue make, and stay one. */
export const observables: Feature = { name: 'observables', assignSlot };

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
