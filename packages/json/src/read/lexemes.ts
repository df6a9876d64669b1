// Where each token of JSON ends, or what is wrong with it. Both readers go by these rules.
import type { ErrorCode, SerializationError } from '@satsuma/core';
import { CUT_OFF, diagnose, type Diagnosis, IN_MARKDOWN, malformed, type Wanted } from './diagnose';

/** What the rules need of a reader. */
export interface JsonSource {
  readonly text: string;
  /** Where the root value starts. */
  rootStart(): number;
  error(code: ErrorCode, reason: string, at: number, hint?: string): SerializationError;
}

// eslint-disable-next-line no-control-regex -- these are the characters that a string may not hold
const PLAIN_RUN = /[^"\\\0-\x1f]*/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;
const CUT_ESCAPE = /(?:\\(?:u[\da-fA-F]{0,3})?)?$/y;
const DIGITS = /\d+/y;
const FENCE = /^ *(```|~~~)/m;

/** Where a sticky pattern's match at `at` ends, or -1 if it has none there. */
export function endOf(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : -1;
}

/** Checks the rest of a string from `from` on, and gives the place after its closing quote. */
export function stringEnd(source: JsonSource, from: number): number {
  const { text } = source;
  for (let next = from; ;) {
    const at = endOf(PLAIN_RUN, text, next);
    if (text[at] === '"') return at + 1;
    if ((next = endOf(ESCAPE, text, at)) >= 0) continue;
    if (endOf(CUT_ESCAPE, text, at) >= 0) throw syntaxError(source, CUT_OFF, text.length);
    const reason =
      text[at] === '\\'
        ? 'The escape is not valid. A backslash is written \\\\.'
        : 'A string cannot hold a raw line break or control character';
    throw syntaxError(source, malformed(reason), at);
  }
}

/** Where the word NaN or Infinity starts, if the number at `start` is one, and otherwise -1. */
export function wordInNumber(text: string, start: number): number {
  return text[start] === 'I' || text[start] === 'N'
    ? start
    : text.startsWith('-I', start)
      ? start + 1
      : -1;
}

/** Checks the digits of a number, and gives where it ends. */
export function numberEnd(source: JsonSource, start: number): number {
  const { text } = source;
  const first = text[start] === '-' ? start + 1 : start;
  let at = digitsEnd(source, first);
  if (text[first] === '0' && at > first + 1)
    throw syntaxError(source, malformed('A number cannot have a leading zero'), first);
  if (text[at] === '.') at = digitsEnd(source, at + 1);
  if (text[at] === 'e' || text[at] === 'E')
    at = digitsEnd(source, text[at + 1] === '+' || text[at + 1] === '-' ? at + 2 : at + 1);
  // Inside a container, a number at the very end may have lost digits, and must not be judged.
  if (at === text.length && start > source.rootStart()) throw syntaxError(source, CUT_OFF, at);
  return at;
}

function digitsEnd(source: JsonSource, at: number): number {
  const end = endOf(DIGITS, source.text, at);
  if (end >= 0) return end;
  throw syntaxError(source, at < source.text.length ? malformed('Expected a digit') : CUT_OFF, at);
}

/** Checks a word such as `true`, and gives where it ends. */
export function wordEnd(source: JsonSource, at: number, word: string): number {
  const { text } = source;
  if (text.startsWith(word, at)) return at + word.length;
  throw word.startsWith(text.slice(at))
    ? syntaxError(source, CUT_OFF, text.length)
    : syntaxError(source, malformed('Expected a value, found a word with no quotes'), at);
}

/** The error for a character at `at` that is not what the grammar wants. */
export function unexpectedAt(source: JsonSource, at: number, wanted: Wanted): SerializationError {
  const { text } = source;
  const before = at > source.rootStart() ? text.slice(0, at).trimEnd().slice(-2) : '';
  return syntaxError(source, diagnose(before, text.charAt(at), wanted), at);
}

/** The error for a mistake at `at`. */
export function syntaxError(
  source: JsonSource,
  diagnosis: Diagnosis,
  at: number,
): SerializationError {
  // Whatever mistake the first character makes, a fence further on is its cause.
  const isFenced =
    diagnosis.code === 'syntax' && at <= source.rootStart() && FENCE.test(source.text);
  const { code, reason, hint } = isFenced ? IN_MARKDOWN : diagnosis;
  return source.error(code, reason, at, hint);
}
