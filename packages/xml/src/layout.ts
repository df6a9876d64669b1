// What the writer and the reader agree on. Saved files depend on all of it: see docs/xml.md.

/** The name that the root element is saved with. */
export const ROOT = 'data';

/** The name that an array's items are saved with. */
export const ITEM = 'item';

/** The name of an element whose key is in an attribute. */
export const ENTRY = 'entry';

/** The values of the `type` attribute. */
export const TYPES = ['null', 'boolean', 'number', 'string', 'escaped', 'array', 'object'] as const;

/** One of `TYPES`. */
export type ElementType = (typeof TYPES)[number];

/** The most anchors on one element. Each may be loaded apart, so this keeps a load linear. */
export const MOST_ANCHORS = 32;

/** All the text that loads as a number where one is declared. */
export const NUMBER = /^(?:[+-]?(?:(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?|Infinity|INF)|NaN)$/;

/** All the text that loads as a boolean where one is declared. */
export const BOOLEAN = /^(?:(true|1)|false|0)$/i;

/** Whether this is one of the four characters that XML counts as white space. */
export function isSpace(character: string | undefined): boolean {
  return character === ' ' || character === '\n' || character === '\t' || character === '\r';
}

/** How many characters of XML white space a text starts with. */
export function leadingSpace(text: string): number {
  let count = 0;
  while (isSpace(text[count])) count++;
  return count;
}

/** Where a text's trailing XML white space starts. */
export function trailingSpace(text: string): number {
  let end = text.length;
  while (isSpace(text[end - 1])) end--;
  return end;
}

/** Unlike `String.trim`, it keeps no-break spaces and the like, which are data. */
export function trimSpace(text: string): string {
  return text.slice(leadingSpace(text), trailingSpace(text));
}
