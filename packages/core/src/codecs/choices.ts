import type { Reader } from '../archive/reader';
import { annotationError, describeValue } from '../base/wording';
import { abridge, SerializationError } from '../base/error';
import type { Literal } from '../types/t';
import type { Codec } from './codec';
import { coerceText } from './primitives';

/** `t.literal`. */
export function literalCodec(values: readonly Literal[], coerce: boolean): Codec {
  return choiceCodec(new Map(values.map((value) => [value, value])), coerce);
}

/** `t.enum`. */
export function enumCodec(members: object, byValue: boolean, coerce: boolean): Codec {
  const isReverseMapping = ([name, value]: [string, unknown]): boolean => {
    const original = typeof value === 'string' && Reflect.get(members, value);
    return typeof original === 'number' && String(original) === name;
  };
  const entries = Object.entries(members).filter((entry) => !isReverseMapping(entry));
  const choices = new Map(entries.map(([name, value]) => [byValue ? value : name, value]));
  return { ...choiceCodec(choices, coerce), members: Object.fromEntries(entries) };
}

/** Reads the next value if it could be one of `tokens`, and gives the token or `undefined`. */
export function readToken(
  reader: Reader,
  tokens: ReadonlyMap<unknown, unknown>,
  coerce: boolean,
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

function choiceCodec(choices: ReadonlyMap<Literal, unknown>, coerce: boolean): Codec {
  const isLiteral = (token: unknown): boolean =>
    token === null || ['string', 'boolean'].includes(typeof token) || Number.isFinite(token);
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
  return {
    kind: 'choice',
    expected,
    of: [],
    choices,
    holds,
    save(writer, value) {
      if (!holds(value))
        throw new SerializationError(
          'invalid-value',
          refusal(listChoices(choices.values()), value),
        );
      const token = tokens.get(value);
      if (typeof token === 'string') writer.writeString(token);
      else if (typeof token === 'number') writer.writeUntypedNumber(token);
      else if (typeof token === 'boolean') writer.writeBoolean(token);
      else writer.writeNull();
    },
    load(reader) {
      const start = reader.mark();
      const token = readToken(reader, choices, coerce);
      const value = choices.get(token as Literal);
      if (value !== undefined) return value;
      reader.seek(start);
      throw token === undefined
        ? reader.mismatch(expected)
        : reader.error('invalid-value', refusal(expected, token));
    },
  };
}

function listChoices(values: Iterable<unknown>): string {
  const texts = [...values].map((value) => JSON.stringify(value));
  return (texts.length > 1 ? 'one of ' : '') + abridge(texts.join(', '));
}

function refusal(expected: string, found: unknown): string {
  const shown = typeof found === 'number' || typeof found === 'boolean';
  return `Expected ${expected}, found ${shown ? found : typeof found === 'string' ? 'another string' : describeValue(found)}`;
}
