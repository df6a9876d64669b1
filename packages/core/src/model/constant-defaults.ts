import { builtInName, cached, type Dictionary, isObject, isPlainObject } from '../base/objects';
import type { Class } from '../contract/type';
import { tryToConstruct } from './probe';

const secondInstances = new WeakMap<Class, { instance?: object }>();

/**
 * Whether an initial value will be the same whenever the class is constructed. It must be the
 * same on a second instance, made in another millisecond, and must not look like a date or a time.
 */
export function isConstant(
  Class: Class,
  initial: unknown,
  get: (instance: object) => unknown,
): boolean {
  const { instance } = cached(secondInstances, Class, () => {
    // Bounded, because a test's fake clock never moves.
    for (let tries = 0, start = Date.now(); tries < 1e5 && Date.now() === start;) tries++;
    return tryToConstruct(Class, []);
  });
  return instance !== undefined && sameData(initial, get(instance)) && !looksLikeNow(initial);
}

/** Whether two values are the same primitive, or the same shallow data. */
export function sameData(a: unknown, b: unknown, depth = 4): boolean {
  if (!isObject(a) || !isObject(b)) return Object.is(a, b);
  if (depth === 0 || Object.getPrototypeOf(a) !== Object.getPrototypeOf(b)) return false;
  if (['Map', 'Set'].includes(builtInName(a))) {
    if ((a as Set<unknown>).size + (b as Set<unknown>).size > 0) return false;
  } else if (Array.isArray(a) ? a.length !== (b as unknown[]).length : !isPlainObject(a)) {
    return false;
  }
  const keys = Reflect.ownKeys(a) as string[];
  const others = Reflect.ownKeys(b);
  return (
    keys.length === others.length &&
    keys.every(
      (key, index) =>
        key === others[index] &&
        sameData((a as Dictionary)[key], (b as Dictionary)[key], depth - 1),
    )
  );
}

/** A year from 2020 to 2199, alone or at the start of a date; a timestamp; or a time or day with separators. */
const FROM_THE_CLOCK =
  /(?<!\d)2(0[2-9]|1\d)\d((0[1-9]|1[0-2])(\d\d)?)?(?!\d)|\d{9}|\d[:/]\d\d?[:/]\d/;

function looksLikeNow(value: unknown): boolean {
  return isObject(value)
    ? Object.values(value).some(looksLikeNow)
    : FROM_THE_CLOCK.test(String(value));
}
