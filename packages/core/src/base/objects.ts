/** An object seen as a bag of named values. */
export type Dictionary = Record<string, unknown>;

/** Whether this is an object, and not `null` or a function. */
export function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}

/** Whether this is an object literal of any realm, or has no prototype. */
export function isPlainObject(value: unknown): value is Dictionary {
  if (!isObject(value)) return false;
  const prototype = Object.getPrototypeOf(value);
  return (
    prototype === Object.prototype ||
    prototype === null ||
    (Object.getPrototypeOf(prototype) === null &&
      (prototype.constructor?.name ?? 'Object') === 'Object')
  );
}

/** Sets a property as data, even when the key is `__proto__`. */
export function setOwn(target: Dictionary, key: string, value: unknown): void {
  if (key in target) {
    Object.defineProperty(target, key, {
      value,
      writable: true,
      enumerable: true,
      configurable: true,
    });
  } else {
    target[key] = value;
  }
}

/** The enumerable symbol keys of an object, which no format can hold. */
export function symbolKeys(value: object): symbol[] {
  const symbols = Object.getOwnPropertySymbols(value);
  return symbols.length === 0
    ? symbols
    : symbols.filter((key) => Object.prototype.propertyIsEnumerable.call(value, key));
}

/** The name that the engine gives a built-in object of any realm: `Date`, `Map`, `Object`. */
export function builtInName(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

/** What `Map` and `WeakMap` have in common. */
interface Cache<Key, Value> {
  get(key: Key): Value | undefined;
  set(key: Key, value: Value): unknown;
}

/** The cached value for `key`, made on first use. */
export function cached<Key, Value>(cache: Cache<Key, Value>, key: Key, make: () => Value): Value {
  let value = cache.get(key);
  if (value === undefined) cache.set(key, (value = make()));
  return value;
}

/** A function that computes its result on the first call, and keeps it. */
export function once<T>(compute: () => T): () => T {
  let result: [T] | undefined;
  return () => (result ??= [compute()])[0];
}

/** What `step` gives, or `undefined` if it throws. */
export function attempt<T>(step: () => T): T | undefined {
  try {
    return step();
  } catch {
    return undefined;
  }
}
