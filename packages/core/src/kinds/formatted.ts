import { annotationError, invalidValue, mismatch, quote } from '../base/wording';
import { parseNumber } from '../archive/text/numbers';
import type { Codec } from '../contract/codec';
import type { Descriptor } from '../contract/type';
import { defineKind } from '../annotations/kinds';

const FORMAT = /^((?:[^%]|%%)*)%([0 ]*)([1-9]\d{0,2})?(?:([dxXb])|(?:\.(\d\d?))?f)((?:[^%]|%%)*)$/;

/** By conversion letter: the radix, and what the digits look like. */
const CONVERSIONS: Record<string, [radix: number, pattern: RegExp]> = {
  d: [10, /^-?\d+$/],
  x: [16, /^-?[\da-fA-F]+$/],
  b: [2, /^-?[01]+$/],
  f: [10, /^-?\d+(\.\d*)?$/],
};

/** A number that the format would round is refused. */
function formattedCodec(format: string): Codec {
  const match = FORMAT.exec(format);
  if (!match)
    throw annotationError(
      "t.formatted takes one of %d, %x, %X, %b and %f, with optional flags and width, as in '%06x' or '%.2f'.",
    );
  const [, before, flags, width = 0, letter = 'f', precision = 6, after] = match;
  const [prefix, suffix] = [before, after].map((text) => text.replaceAll('%%', '%'));
  const [radix, pattern] = CONVERSIONS[letter.toLowerCase()];

  function print(value: number): string {
    const sign = value < 0 || Object.is(value, -0) ? '-' : flags.includes(' ') ? ' ' : '';
    const size = Math.abs(value);
    const digits = letter === 'f' ? size.toFixed(+precision) : size.toString(radix);
    const body = flags.includes('0')
      ? sign + digits.padStart(+width - sign.length, '0')
      : (sign + digits).padStart(+width);
    return prefix + (letter === 'X' ? body.toUpperCase() : body) + suffix;
  }

  function scan(text: string): number | undefined {
    const body = text.slice(prefix.length, text.length - suffix.length).trimStart();
    if (!text.startsWith(prefix) || !text.endsWith(suffix) || !pattern.test(body)) return undefined;
    const value = letter === 'f' ? parseNumber(body) : parseInt(body, radix);
    return typeof value === 'number' && (letter === 'f' || Number.isSafeInteger(value))
      ? value
      : undefined;
  }

  return {
    expected: `a number written as ${quote(format)}`,
    forms: () => [{ as: 'string', isConverted: true }],
    parts() {},
    describe() {
      const escaped = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
      // The number may be padded with spaces.
      const source = `^${escaped(prefix)} *${pattern.source.slice(1, -1)}${escaped(suffix)}$`;
      return { kind: 'custom', inner: Object.freeze({ kind: 'string', pattern: source }) };
    },
    holds: (value) => typeof value === 'number' && Object.is(scan(print(value)), value),
    save(writer, value) {
      if (typeof value !== 'number') throw mismatch('a number', value);
      const text = print(value);
      if (!Object.is(scan(text), value)) {
        throw invalidValue(
          `The format ${quote(format)} cannot hold ${value} exactly`,
          'Round it, or change the format.',
        );
      }
      writer.writeString(text);
    },
    load(reader) {
      const start = reader.mark();
      const value = scan(reader.readString());
      if (value !== undefined) return value;
      throw reader.error(
        'invalid-value',
        `Expected a number written as ${quote(format)}, found other text`,
        start,
      );
    },
  };
}

const make = /* @__PURE__ */ defineKind<{ format: string }>({
  name: 'formatted',
  dependsOn: 'descriptor',
  build: ({ format }) => formattedCodec(format),
});

/** A number as printf-style text, such as `'%06x'`. */
export const formatted = (format: string): Descriptor<number> => make([], { format });
