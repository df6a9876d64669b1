import { XmlElement, XmlText } from '@rgrove/parse-xml';
import type { RecordShape, ValueKind } from '@satsuma/core';
import { removeEscapes } from '../escapes';
import { type ElementType, ITEM, trimSpace } from '../layout';
import { checkAttributes, hasKey, type Refuse } from './attributes';
import { haveOneName } from './names';
import { textOf } from './text';

/** What one element holds. */
export interface Content {
  readonly element: XmlElement;
  /** What it says it is, or else what it looks most like. */
  readonly kind: ValueKind;
  /** With no `type`, it may be read as any kind that it can spell. */
  readonly isBare: boolean;
  readonly text: string;
  readonly children: readonly XmlElement[];
  /** The field of each child in the shape that it was last read with. Only prefixes need it. */
  matched?: { readonly shape: RecordShape; readonly fields: readonly (number | undefined)[] };
}

/** Where no type says so, only what JSON would call a number is one: 007 is a string. */
export const PLAIN_NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?$/;

const BAD_ESCAPE = 'In escaped text a backslash must start \\uXXXX';

const STRAY_TEXT =
  'Text beside elements would be lost. Put it in an element of its own, or write markup that is text as CDATA.';

/** Takes an element apart, and refuses all that a load would otherwise pass over in silence. */
export function contentOf(element: XmlElement, refuse: Refuse): Content {
  const { isNil } = checkAttributes(element, refuse);
  const { type, ref } = element.attributes as { type?: ElementType; ref?: string };
  const children: XmlElement[] = [];
  const pieces: XmlText[] = [];
  for (const node of element.children) {
    if (node instanceof XmlElement) children.push(node);
    else if (node instanceof XmlText) pieces.push(node);
  }
  const declared = isNil ? 'null' : type === 'escaped' ? 'string' : type;
  const stated = ref === undefined ? declared : 'reference';
  const isContainer = stated ? stated === 'array' || stated === 'object' : children.length > 0;
  const what = isNil ? 'xsi:nil' : ref === undefined ? `type="${type}"` : 'ref';
  if (!isContainer && children.length > 0) {
    refuse(`An element with ${what} cannot hold elements`, children[0]);
  }
  let text: string | undefined = '';
  if (isContainer || stated === 'null' || stated === 'reference') {
    const stray = pieces.find((piece) => trimSpace(piece.text) !== '');
    if (stray) refuse(stated ? `An element with ${what} cannot hold text` : STRAY_TEXT, stray);
  } else {
    text = textOf(element, pieces);
    if (type === 'escaped') text = removeEscapes(text) ?? refuse(BAD_ESCAPE, element);
  }
  return { element, kind: stated ?? likelyKind(text, children), isBare: !stated, text, children };
}

/** The key that an element stands under in an object. */
export function keyOf(element: XmlElement, refuse: Refuse): string {
  const { key, 'escaped-key': escaped } = element.attributes;
  if (escaped === undefined) return key ?? element.name;
  return removeEscapes(escaped) ?? refuse(BAD_ESCAPE, element);
}

/** The first element that cannot be an item beside the others: items have one name, and no key. */
export function firstNonItem(children: readonly XmlElement[]): XmlElement | undefined {
  return children.find((child) => !haveOneName(child, children[0]) || hasKey(child));
}

function likelyKind(text: string, children: readonly XmlElement[]): ValueKind {
  if (children.length > 0) {
    return children[0].name === ITEM && !firstNonItem(children) ? 'array' : 'object';
  }
  const trimmed = trimSpace(text);
  if (trimmed === 'true' || trimmed === 'false') return 'boolean';
  return PLAIN_NUMBER.test(trimmed) ? 'number' : 'string';
}
