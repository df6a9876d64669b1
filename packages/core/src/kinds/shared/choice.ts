import { abridge } from '../../base/error';
import { annotationError, describeValue, invalidValue } from '../../base/wording';
import { worded } from '../../archive/basic-reader';
import { coerceText } from '../../archive/coerce';
import type { Literal } from '../../archive/descriptions';
import type { Reader } from '../../archive/reader';
import type { Codec, JsonKind } from '../../contract/codec';
import type { Compiler } from '../../contract/compiler';
import { isLiteral, writeLiteral } from './scalar';

/** Reads the next value if it could be one of `tokens`, and gives the token or `undefined`. */
export function readToken(
  reader: Reader,
  tokens: ReadonlyMap<unknown, unknown>,
  coerce?: boolean,
): unknown {
  switch (reader.peek()) {
    case 'string': {
      const text = reader.readString();
      return coerce && !tokens.has(text) ? coerceText(text) : text;
    }
    case 'number':
      return reader.readUntypedNumber();
    case 'boolean':
      return reader.readBoolean();
  }
  return reader.readNull() ? null : undefined;
}

/**
 * One of a few values, each written as a token of its own.
 * @param hintFor The fix for a token that is none of them, if there is one.
 */
export function choiceCodec(
  { options }: Compiler,
  choices: ReadonlyMap<Literal, unknown>,
  hintFor?: (token: unknown) => string | undefined,
): Codec {
  if (choices.size === 0 || ![...choices.keys()].every(isLiteral)) {
    throw annotationError(
      'A literal or enum needs one or more strings, finite numbers, booleans or null.',
    );
  }
  // Reversed, so that of two names for one value the first is written.
  const tokens = new Map([...choices].reverse().map(([token, value]) => [value, token]));
  const holds = (value: unknown): boolean =>
    tokens.has(value) && (value !== 0 || Object.is(choices.get(tokens.get(0)!), value));
  const expected = listChoices(choices.keys());
  const isVerbatim = [...choices].every(([token, value]) => token === value);
  return {
    expected,
    holds,
    forms: () =>
      [...choices].map(([token, value]) => ({
        as: (token === null ? 'null' : typeof token) as JsonKind,
        token,
        value,
        isVerbatim,
      })),
    parts() {},
    describe: () => ({ kind: 'choice', values: [...choices.keys()] }),
    save(writer, value) {
      if (!holds(value)) throw invalidValue(notAmong(listChoices(choices.values()), value));
      writeLiteral(writer, tokens.get(value));
    },
    load(reader) {
      const start = reader.mark();
      const token = readToken(reader, choices, options.coerce);
      const value = choices.get(token as Literal);
      if (value !== undefined) return value;
      reader.seek(start);
      throw token === undefined
        ? reader.mismatch(expected)
        : worded(reader, 'invalid-value', [notAmong(expected, token), hintFor?.(token)]);
    },
  };
}

function listChoices(values: Iterable<unknown>): string {
  const texts = [...values].map((value) => JSON.stringify(value));
  return (texts.length > 1 ? 'one of ' : '') + abridge(texts.join(', '));
}

function notAmong(expected: string, found: unknown): string {
  const shown = typeof found === 'number' || typeof found === 'boolean';
  return `Expected ${expected}, found ${shown ? found : typeof found === 'string' ? 'another string' : describeValue(found)}`;
}
