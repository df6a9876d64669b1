import { XmlElement, type XmlNode, XmlText } from '@rgrove/parse-xml';
import type { ValueKind } from '@satsuma/core';
import { removeEscapes } from '../escapes';
import { type ElementType, ENTRY, ITEM, MOST_ANCHORS, trimSpace, TYPES } from '../layout';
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
}

/** Throws the error for markup that stands for no value. */
export type Refuse = (reason: string, at: XmlNode) => never;

/** The layout's own attributes, and those that only speak to XML tools. */
const KNOWN_ATTRIBUTE =
  /^(type|key|escaped-key|anchor|ref|xml:space|xmlns(:.*)?|xsi:(noNamespaceS|s)chemaLocation)$/;

/** Where no type says so, only what JSON would call a number is one: 007 is a string. */
export const PLAIN_NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?$/;

const ANCHORS = new RegExp(`^\\d{1,15}( \\d{1,15}){0,${MOST_ANCHORS - 1}}$`);

const BAD_ESCAPE = 'In escaped text a backslash must start \\uXXXX';

const STRAY_TEXT =
  'Text beside elements would be lost. Put it in an element of its own, or write markup that is text as CDATA.';

/** Takes an element apart, and refuses all that a load would otherwise pass over in silence. */
export function contentOf(element: XmlElement, refuse: Refuse): Content {
  checkAttributes(element, refuse);
  const { type, ref } = element.attributes as { type?: ElementType; ref?: string };
  const children: XmlElement[] = [];
  const pieces: XmlText[] = [];
  for (const node of element.children) {
    if (node instanceof XmlElement) children.push(node);
    else if (node instanceof XmlText) pieces.push(node);
  }
  const stated = ref !== undefined ? 'reference' : type === 'escaped' ? 'string' : type;
  const isContainer = stated ? stated === 'array' || stated === 'object' : children.length > 0;
  const what = ref === undefined ? `type="${type}"` : 'ref';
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
  return children.find((child) => child.name !== children[0].name || hasKey(child));
}

function hasKey({ attributes }: XmlElement): boolean {
  return 'key' in attributes || 'escaped-key' in attributes;
}

function checkAttributes(element: XmlElement, refuse: Refuse): void {
  const { attributes, name, parent } = element;
  for (const attribute in attributes) {
    if (KNOWN_ATTRIBUTE.test(attribute)) continue;
    const shown = JSON.stringify(attribute.slice(0, 100));
    refuse(`The attribute ${shown} would be lost. Write it as a child element.`, element);
  }
  const { type, anchor, ref } = attributes;
  if (type !== undefined && !TYPES.includes(type as ElementType)) {
    refuse(
      `The attribute type must be one of ${TYPES.join(', ')}. Write data as a child element.`,
      element,
    );
  }
  if (anchor !== undefined && !ANCHORS.test(anchor)) {
    refuse(`The attribute anchor must hold from 1 to ${MOST_ANCHORS} whole numbers`, element);
  }
  if (type !== undefined && ref !== undefined) refuse('A ref cannot have a type', element);
  const isEntry = name === ENTRY && parent instanceof XmlElement;
  if (hasKey(element) && (!isEntry || ('key' in attributes && 'escaped-key' in attributes))) {
    refuse(`Only an <${ENTRY}> inside an object has a key, and only one`, element);
  }
}

function likelyKind(text: string, children: readonly XmlElement[]): ValueKind {
  if (children.length > 0) {
    return children[0].name === ITEM && !firstNonItem(children) ? 'array' : 'object';
  }
  const trimmed = trimSpace(text);
  if (trimmed === 'true' || trimmed === 'false') return 'boolean';
  return PLAIN_NUMBER.test(trimmed) ? 'number' : 'string';
}
