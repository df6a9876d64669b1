import { annotationError, describeValue } from '../base/wording';
import { cached } from '../base/objects';
import { type Class, nodeOf, type Type } from './type';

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
  return annotationError(
    value === undefined
      ? 'The type is undefined. If its class is declared later or imported in a circle, use () => A in place of A.'
      : Array.isArray(value)
        ? 'An array type has one item type, as in [String]. For several, use t.tuple.'
        : `Expected a type, found ${describeValue(value)}. Use a class, [T], () => T or one of t.`,
  );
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
