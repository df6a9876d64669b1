import {
  describeValue,
  invalidValue,
  mismatch,
  nameOf,
  quote,
  withArticle,
} from '../errors/describe';
import { nearestDecorated } from '../model/class-model';
import { builtInName, isObject } from '../objects';
import type { Class } from '../types/type';

/** Whether a value is an instance of a built-in class, of this realm or another. */
export function isBuiltIn(value: unknown, Class: Class): value is object {
  if (value instanceof (Class as ObjectConstructor)) return true;
  return isObject(value) && !(value instanceof Object) && builtInName(value) === Class.name;
}

/**
 * Refuses a value that is not of a built-in class, or that has more to it than the class saves.
 * @param indexed Whether its own keys are its elements. Listing those would cost more than saving them.
 */
export function checkBuiltIn(value: unknown, Class: Class, indexed = false): void {
  const expected = (): string => withArticle(nameOf(Class).replace(/^Array$/, 'array'));
  if (!isBuiltIn(value, Class)) throw mismatch(expected(), value);
  if (value.constructor === Class) {
    if (indexed) return;
  } else if (nearestDecorated(value.constructor)) {
    throw invalidValue(
      `Expected ${expected()}, found ${describeValue(value)}, which needs a custom serializer.`,
    );
  } else if (ArrayBuffer.isView(value) && value.constructor.name === 'Buffer') {
    return;
  }
  const field = Object.keys(value).find((key) => !indexed || !/^\d+$/.test(key));
  if (field !== undefined) {
    throw invalidValue(
      `The field ${quote(field)} of ${expected()} would be lost. Use a class that holds both.`,
    );
  }
}
