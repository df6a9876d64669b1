import { attempt, builtInName, isObject } from './objects';

/** Whether two values have the same classes and the same contents, through and through. */
export function alike(a: unknown, b: unknown, seen = new Map<object, object>()): boolean {
  if (Object.is(a, b)) return true;
  if (!isObject(a) || !isObject(b) || Object.getPrototypeOf(a) !== Object.getPrototypeOf(b))
    return false;
  if (seen.get(a) === b) return true;
  seen.set(a, b);
  const [mine, theirs] = [contentsOf(a), contentsOf(b)];
  return (
    mine.length === theirs.length && mine.every((part, index) => alike(part, theirs[index], seen))
  );
}

function contentsOf(value: object): unknown[] {
  const name = builtInName(value);
  if (name === 'Date') return [+value];
  if (name === 'ArrayBuffer') return [...new Uint8Array(value as ArrayBuffer)];
  if (/^(Map|Set|\w*Array)$/.test(name)) return [...(value as Iterable<unknown>)];
  // What a URL, a RegExp or a Temporal value holds shows only in its text.
  return [...Object.entries(value).flat(), name === 'Object' ? '' : attempt(() => String(value))];
}
