import { cached, isPlainObject } from '../base/objects';
import { annotationError, describeValue } from '../base/wording';
import type { Class, Type } from '../contract/type';
import { nodeOf } from './kinds';

const targets = new WeakMap<object, Type>();

/** Whether this is `() => T`. Unlike a class, an arrow function has no prototype. */
export function isThunk(type: unknown): type is () => Type {
  return typeof type === 'function' && !type.prototype;
}

/** What a forward reference stands for. It is called once. */
export function follow(thunk: () => Type): Type {
  return cached(targets, thunk, thunk);
}

/** The class that a type names directly or through forward references, if it names one. */
export function classOf(type: unknown): Class | undefined {
  if (isThunk(type)) return classOf(follow(type));
  return typeof type === 'function' ? type : undefined;
}

/** Whether a value is meant as a type, and not as options. */
export function isType(value: unknown): value is Type {
  return typeof value === 'function' || Array.isArray(value) || nodeOf(value) !== undefined;
}

/** The error for something that stands where a type is expected. */
export function notAType(value: unknown): Error {
  if (value === undefined)
    return annotationError(
      'The type is undefined',
      'If its class is declared later or imported in a circle, use () => A in place of A.',
    );
  if (Array.isArray(value))
    return annotationError(
      'An array type has one item type, as in [String]',
      'For several, use t.tuple.',
    );
  return annotationError(
    `Expected a type, found ${describeValue(value)}`,
    looksLikeEnum(value) ? ENUM_HINT : 'Use a class, [T], () => T or one of t.',
  );
}

/** The fix for an enum that stands where a type should. */
export const ENUM_HINT = 'If it is an enum, use t.enum(TheEnum).';

/** Whether this is an object of strings and numbers. */
export function looksLikeEnum(value: unknown): value is object {
  const values = isPlainObject(value) ? Object.values(value) : [];
  return values.length > 0 && values.every((one) => ['string', 'number'].includes(typeof one));
}

/** The class that an object was made by. An own property named `constructor` does not count. */
export function classOfValue(value: unknown): Class | undefined {
  const Class = Object.getPrototypeOf(value)?.constructor;
  return typeof Class === 'function' ? Class : undefined;
}

/** Whether `Class` is `Base` or extends it. */
export function isSubclass(Class: Class, Base: Class): boolean {
  return (
    Class === Base || Object.prototype.isPrototypeOf.call(Base.prototype, Class.prototype as object)
  );
}

/** A class and its bases, the topmost first. */
export function lineageOf(Class: Class): Class[] {
  const lineage: Class[] = [];
  let prototype = Class.prototype;
  for (
    ;
    prototype && Object.getPrototypeOf(prototype);
    prototype = Object.getPrototypeOf(prototype)
  ) {
    if (prototype === Class.prototype) lineage.unshift(Class);
    else if (Object.hasOwn(prototype, 'constructor')) lineage.unshift(prototype.constructor);
  }
  return lineage;
}
