import { invalidValue } from '../../base/wording';
import { checkBuiltIn } from './built-in-check';

/** Refuses anything but an array that has no more to it than its items. */
export function checkArray(value: unknown): asserts value is unknown[] {
  if (!Array.isArray(value) || value.constructor !== Array) checkBuiltIn(value, Array, true);
}

/**
 * In place of a literal. Once most arrays of a literal have survived a collection, V8 puts all its
 * later ones in the old generation, so one large load can double the time of those that follow.
 */
export const arrayOf = (...items: unknown[]): unknown[] => items;

/** A getter or hook can change a container after its size was written. */
export function checkUnchanged(before: number, after: number): void {
  if (before !== after) throw invalidValue('The container changed size while it was being saved');
}
