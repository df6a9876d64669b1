import { builtInName } from '../../base/objects';
import type { ValueKind } from '../reader';

/** The built-in objects that are taken as they are, where their type is declared. */
const KINDS = new Map<string, ValueKind>([
  ['Date', 'date'],
  ['RegExp', 'regexp'],
  ['URL', 'url'],
  ['Uint8Array', 'bytes'],
  ['ArrayBuffer', 'bytes'],
  ['Set', 'set'],
]);

/** The kind of an object that is neither an array nor a record. */
export function kindOfBuiltIn(object: object): ValueKind {
  const name = builtInName(object);
  const isTypedArray = ArrayBuffer.isView(object) && name !== 'DataView';
  return KINDS.get(name) ?? (isTypedArray ? 'typed-array' : 'other');
}

/** The fix, if there is one, for a value that no type can load. */
export function hintFor(value: unknown): string | undefined {
  if (typeof value === 'number') return 'To load it, set specialFloats: true.';
  const isPromise = typeof (value as Partial<PromiseLike<unknown>>).then === 'function';
  return isPromise ? 'Use await, and load the result.' : undefined;
}
