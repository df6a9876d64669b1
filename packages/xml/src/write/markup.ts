import { addEscapes, needsEscapes } from '../escapes';
import { ENTRY } from '../layout';

/** Letters that every edition of XML 1.0 allows in a name. Many parsers still follow the fourth. */
const LETTERS = [
  'A-Za-z_\\xc0-\\xd6\\xd8-\\xf6\\xf8-\\u0131\\u0134-\\u013e\\u0141-\\u0148\\u014a-\\u017e', // Latin
  '\\u0386\\u0388-\\u038a\\u038c\\u038e-\\u03a1\\u03a3-\\u03ce', // Greek
  '\\u0401-\\u040c\\u040e-\\u044f\\u0451-\\u045c\\u045e-\\u0481', // Cyrillic
  '\\u05d0-\\u05ea\\u0621-\\u063a\\u0641-\\u064a', // Hebrew and Arabic
  '\\u3041-\\u3094\\u30a1-\\u30fa\\u4e00-\\u9fa5\\uac00-\\ud7a3', // Kana, Han and Hangul
].join('');

/** It has no colon, which would name a namespace. */
const NAME = new RegExp(`^[${LETTERS}][${LETTERS}\\d.\\u30fc-]*$`);

/** Markup, and the line breaks and invisible characters that parsers or editors would change. */
const UNSAFE_IN_TEXT = /[&<>\r\x7f-\x9f\u2028]/g;
const UNSAFE_IN_ATTRIBUTE = /[&<>"\t\n\r\x7f-\x9f\u2028]/g;

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

function referenceTo(character: string): string {
  return ENTITIES[character] ?? `&#${character.charCodeAt(0)};`;
}

/** An element's name, and the attributes that belong with it. */
export interface Label {
  readonly name: string;
  readonly attributes: string;
}

/** How the element that holds the value of `key` is labelled. */
export function labelFor(key: string): Label {
  if (NAME.test(key)) return { name: key, attributes: '' };
  const [attribute, text] = needsEscapes(key) ? ['escaped-key', addEscapes(key)] : ['key', key];
  return {
    name: ENTRY,
    attributes: ` ${attribute}="${text.replace(UNSAFE_IN_ATTRIBUTE, referenceTo)}"`,
  };
}

/** Text as the content of an element. It must have no character that `needsEscapes`. */
export function contentFor(text: string): string {
  return text.replace(UNSAFE_IN_TEXT, referenceTo);
}
