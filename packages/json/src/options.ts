import type { OptionRules } from '@satsuma/core';

/** How JSON text is laid out and escaped. */
export interface JsonFormatOptions {
  /** Puts each item on a line of its own, indented by this many spaces or by this white space. */
  readonly indent?: number | string;
  /** Writes the keys of each object in the order of their UTF-16 code units. */
  readonly sortKeys?: boolean;
  /** Writes each character above U+007F as `\uXXXX`. */
  readonly escapeNonAscii?: boolean;
  /** Writes `/` as `\/`. */
  readonly escapeSlashes?: boolean;
  /** Escapes `<`, `>`, `&`, `'`, U+2028 and U+2029, for JSON inside a `<script>`. */
  readonly escapeHtml?: boolean;
}

/** What is accepted as JSON text. */
export interface JsonSyntaxOptions {
  /** Admits comments, trailing commas, and bare `NaN` and `Infinity`. */
  readonly lenient?: boolean;
  /** The encoding of bytes that are not UTF-8, UTF-16 or UTF-32, such as `'windows-1252'`. */
  readonly encoding?: string;
}

/** The options of `JsonArchive`. */
export interface JsonOptions extends JsonFormatOptions, JsonSyntaxOptions {
  /** Saves NaN and the infinities as strings, and loads them, instead of refusing them. */
  readonly specialFloats?: boolean;
  /** Whether a bigint is written as a string (the default) or bare. Both are read. */
  readonly bigints?: 'string' | 'number';
}

/** @internal */
export const FORMAT_RULES: OptionRules<JsonFormatOptions> = {
  indent: 'any',
  sortKeys: 'boolean',
  escapeNonAscii: 'boolean',
  escapeSlashes: 'boolean',
  escapeHtml: 'boolean',
};

/** @internal */
export const SYNTAX_RULES: OptionRules<JsonSyntaxOptions> = {
  lenient: 'boolean',
  encoding: 'string',
};
