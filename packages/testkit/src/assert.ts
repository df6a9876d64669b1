import { type ErrorCode, SerializationError } from '@satsuma/core';

/** Fails the check unless `condition` holds. */
export function assert(condition: unknown, message: string): asserts condition {
  if (!condition) throw new Error(message);
}

/** A short, printable form of a value, for messages. */
export function show(value: unknown): string {
  if (typeof value === 'string') {
    const escape = (found: string): string =>
      '\\u' + found.charCodeAt(0).toString(16).padStart(4, '0');
    const more = value.length > 60 ? `... (length ${value.length})` : '';
    return JSON.stringify(value.slice(0, 60)).replace(/[^ -~]/g, escape) + more;
  }
  if (typeof value === 'bigint') return `${String(value).slice(0, 60)}n`;
  if (!isObject(value)) return Object.is(value, -0) ? '-0' : String(value);
  return `an instance of ${Object.getPrototypeOf(value)?.constructor?.name}`;
}

/** Checks that a call throws a `SerializationError` with one of the codes, and gives it. */
export function assertRefusal(
  call: () => unknown,
  code: ErrorCode | readonly ErrorCode[],
  path?: string,
): SerializationError {
  const codes = [code].flat();
  const expected = `Expected the error ${codes.join(' or ')}${path ? ` at ${path}` : ''}`;
  let result: unknown;
  try {
    result = call();
  } catch (error) {
    assert(error instanceof SerializationError, `${expected}, got ${error}`);
    const fits = codes.includes(error.code) && (path === undefined || error.path === path);
    if (fits) return error;
    throw new Error(`${expected}, got ${error.code}: ${error.message}`, { cause: error });
  }
  throw new Error(`${expected}, got ${show(result)}`);
}

/** How closely two values are compared. */
export interface Likeness {
  readonly keyOrder: 'kept' | 'integers-first' | 'any';
  /** Whether the same objects must be shared. */
  readonly sharing: boolean;
}

/** Checks that two values have the same classes, the same contents and the same order. */
export function assertSame(actual: unknown, expected: unknown, likeness: Likeness): void {
  const twins = new Map<object, object>();
  const matched = new Set<object>();
  // A list and no recursion, since some of the values are as deep as the stack allows.
  const waiting: [unknown, unknown, string][] = [[actual, expected, '$']];
  for (const [found, wanted, path] of waiting) {
    const differs = (): never => {
      throw new Error(`Expected ${show(wanted)} at ${path.slice(-200)}, got ${show(found)}`);
    };
    if (!isObject(found) || !isObject(wanted)) {
      if (!Object.is(found, wanted)) differs();
      continue;
    }
    if (Object.getPrototypeOf(found) !== Object.getPrototypeOf(wanted)) differs();
    if (likeness.sharing) {
      if (twins.get(wanted) === found) continue;
      assert(!twins.has(wanted), `Expected the object at ${path} to be shared, got a copy`);
      assert(!matched.has(found), `Expected an object of its own at ${path}, got a shared one`);
      twins.set(wanted, found);
      matched.add(found);
    }
    if (haveSameBytes(found, wanted)) continue;
    const [foundParts, wantedParts] = [partsOf(found, likeness), partsOf(wanted, likeness)];
    for (let index = 0; index < Math.max(foundParts.length, wantedParts.length); index++) {
      const [foundStep, foundPart] = foundParts[index] ?? ['nothing more'];
      const [step, wantedPart] = wantedParts[index] ?? ['nothing more'];
      if (foundStep !== step) throw new Error(`Expected ${step} in ${path}, got ${foundStep}`);
      waiting.push([foundPart, wantedPart, path + step]);
    }
  }
}

function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}

/** A shortcut for long runs of bytes. */
function haveSameBytes(a: object, b: object): boolean {
  if (!(a instanceof Uint8Array && b instanceof Uint8Array)) return false;
  return a.length === b.length && a.every((byte, index) => byte === b[index]);
}

/** What an object holds, each part with the step that leads to it. */
function partsOf(value: object, { keyOrder }: Likeness): [step: string, part: unknown][] {
  if (value instanceof Date) return [['.getTime()', value.getTime()]];
  if (value instanceof RegExp || value instanceof URL) return [['.toString()', String(value)]];
  if (value instanceof ArrayBuffer) return numbered(new Uint8Array(value));
  if (value instanceof Map && [...value.keys()].some((key) => typeof key !== 'string')) {
    return numbered(value);
  }
  if (Symbol.iterator in value && !(value instanceof Map)) {
    return numbered(value as Iterable<unknown>);
  }
  let entries: [string, unknown][] = value instanceof Map ? [...value] : Object.entries(value);
  if (keyOrder === 'integers-first') entries = Object.entries(Object.fromEntries(entries));
  if (keyOrder === 'any') entries.sort(([a], [b]) => (a < b ? -1 : 1));
  return entries.map(([key, part]) => [`[${JSON.stringify(key)}]`, part]);
}

function numbered(items: Iterable<unknown>): [string, unknown][] {
  return Array.from(items, (item, index) => [`[${index}]`, item]);
}
