import { abridge, refusal, SerializationError, type Wording } from './error';
import { isPlainObject } from './objects';

/** A key or a tag, fit for a message. Never pass a string value: it may be a secret. */
export function quote(text: string): string {
  return JSON.stringify(abridge(text));
}

/** `a Line`, `an Order`. */
export function withArticle(noun: string): string {
  return (/^([aeio]|un|up)/i.test(noun) ? 'an ' : 'a ') + noun;
}

/** The name of a class, for messages only. */
export function nameOf(Class: { readonly name?: unknown } | undefined): string {
  return (typeof Class?.name === 'string' && Class.name) || 'class without a name';
}

/** Says what kind of value this is without showing it. */
export function describeValue(value: unknown): string {
  if (value === null || value === undefined) return String(value);
  if (typeof value !== 'object') return withArticle(typeof value);
  if (Array.isArray(value)) return 'an array';
  if (isPlainObject(value)) return 'a plain object';
  return withArticle(nameOf(Object.getPrototypeOf(value).constructor));
}

/** The fix for a promise that stands where its value should. */
export const AWAIT_HINT = 'Use await to get its value.';

/** The words for a value of the wrong type, in both directions. */
export function mismatchWording(expected: string, found: string): Wording {
  const fix = found === 'null' ? 't.nullable' : found === 'undefined' && 't.optional';
  const isEpoch = expected === 'a date' && found === 'a number';
  const hint =
    found === 'a Promise'
      ? AWAIT_HINT
      : isEpoch
        ? "For a number in the data, use t.date({ format: 'epoch-s' }) or 'epoch-ms'."
        : undefined;
  return [`Expected ${expected}, found ${found}`, fix ? `To allow it, use ${fix}.` : hint];
}

/** Refuses a value of the wrong type on save. */
export function mismatch(expected: string, value: unknown): SerializationError {
  return refusal('type-mismatch', mismatchWording(expected, describeValue(value)));
}

/** Refuses a value that has the right type but cannot be saved. */
export function invalidValue(reason: string, hint?: string): SerializationError {
  return new SerializationError('invalid-value', reason, { hint });
}

/** Refuses a class's annotations or a type. */
export function annotationError(reason: string, hint?: string): SerializationError {
  return new SerializationError('annotation', reason, { hint });
}

/** Refuses a call that is wrong whatever the data. */
export function usageError(reason: string, hint?: string): SerializationError {
  return new SerializationError('usage', reason, { hint });
}

/** The words for going past a limit. */
export function limitWording(what: string, option: string, limit: number): Wording {
  return [`${what} the limit of ${limit}`, `If that is expected, raise ${option}.`];
}

/** The words for going past `maxDepth`. */
export function depthWording(maxDepth: number): Wording {
  return limitWording('The nesting is deeper than', 'maxDepth', maxDepth);
}

/** The words for a key that comes twice. */
export function repeatedReason(key: string): string {
  return `The key ${quote(key)} is repeated`;
}
