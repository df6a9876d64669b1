import { builtInName, isObject } from '../../base/objects';
import {
  describeValue,
  invalidValue,
  mismatch,
  nameOf,
  quote,
  withArticle,
} from '../../base/wording';
import type { Class } from '../../contract/type';
import { nearestDecorated } from '../../model/lineage';

/** Whether a value is of a built-in class, in any realm, or stands in for a map or set as MobX's do. */
export function isBuiltIn(value: unknown, Class: Class): value is object {
  if (value instanceof (Class as ObjectConstructor)) return true;
  if (!isObject(value) || builtInName(value) !== Class.name) return false;
  return !(value instanceof Object) || Class === Map || Class === Set;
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
  } else if (value instanceof Object && !(value instanceof (Class as ObjectConstructor))) {
    // The fields of a stand-in are its own workings.
    return;
  }
  const field = Object.keys(value).find((key) => !indexed || !/^\d+$/.test(key));
  if (field !== undefined) {
    throw invalidValue(
      `The field ${quote(field)} of ${expected()} would be lost`,
      'Use a class that holds both.',
    );
  }
}
