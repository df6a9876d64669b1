import { SerializationError } from '@satsuma/core';
import type { JsonFormatOptions, JsonOptions } from '../options';

/** The options that concern writing, checked and made ready. */
export interface JsonStyle {
  /** One level of indentation. Empty for compact output. */
  readonly indent: string;
  readonly sortKeys: boolean;
  readonly specialFloats: boolean;
  readonly bareBigInts: boolean;
  /** Applies the escape options to finished JSON text. */
  readonly escape: (json: string) => string;
}

/** Prepares the options for writing. */
export function styleOf(options: JsonOptions): JsonStyle {
  return {
    indent: indentOf(options),
    sortKeys: options.sortKeys ?? false,
    specialFloats: options.specialFloats ?? false,
    bareBigInts: options.bigints === 'number',
    escape: escaperFor(options),
  };
}

function indentOf({ indent = 0 }: JsonFormatOptions): string {
  if (typeof indent === 'string' && /^[ \t]*$/.test(indent)) return indent;
  if (Number.isInteger(indent) && +indent >= 0 && +indent <= 100) return ' '.repeat(+indent);
  throw new SerializationError(
    'usage',
    'The option indent must be a number of spaces, or a string of spaces and tabs.',
  );
}

/** None of these characters can stand outside a string, so it does not matter where the strings are. */
function escaperFor({
  escapeNonAscii,
  escapeSlashes,
  escapeHtml,
}: JsonFormatOptions): (json: string) => string {
  const characters =
    (escapeNonAscii ? '\\x80-\\uffff' : '') +
    (escapeSlashes ? '/' : '') +
    (escapeHtml ? "<>&'\\u2028\\u2029" : '');
  if (characters === '') return (json) => json;
  const pattern = new RegExp(`[${characters}]`, 'g');
  return (json) =>
    json.replace(pattern, (found) =>
      found === '/' ? '\\/' : '\\u' + found.charCodeAt(0).toString(16).padStart(4, '0'),
    );
}
