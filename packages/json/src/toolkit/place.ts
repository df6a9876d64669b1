import type { PathSegment } from '@satsuma/core';
import { misuse } from './errors';

/** How a part of a `JsonValue` was reached, for the paths of errors. The root has none. */
export interface Place {
  readonly parent: Place | undefined;
  readonly step: PathSegment;
}

/** The steps from the root to a place. */
export function pathOf(place: Place | undefined): PathSegment[] {
  const path = [];
  for (; place; place = place.parent) path.push(place.step);
  return path.reverse();
}

/** Gives back a path that a user passed, if it is one. */
export function checkPath(path: readonly unknown[]): PathSegment[] {
  const isStep = (step: unknown): boolean =>
    typeof step === 'string' || (Number.isInteger(step) && (step as number) >= 0);
  if (!path.every(isStep)) throw misuse('A path is made of keys and of indexes from 0.');
  return path as PathSegment[];
}

/** The path of a call that takes its steps one by one, or as one array. */
export function pathFrom(args: readonly unknown[]): PathSegment[] {
  return checkPath(args.length === 1 && Array.isArray(args[0]) ? args[0] : args);
}
