import { type PathSegment, SerializationError } from '@satsuma/core';
import { expectedOf } from './expected';
import type { Slot } from './layouts';
import { is, type Node, type ObjectNode } from './nodes';

type Path = readonly PathSegment[];

const LONE_SURROGATE = /\p{Surrogate}/u;
const LEAVE_OUT = 'Make it the initial value of its member, leave the member out, or save as JSON.';

/** Refuses the first value that was written as one thing and is read as another. */
export function checkReadBack(written: Node, read: Node, path: Path = []): void {
  if (path.length > 0 && vanishes(written)) throw vanishing(written, path);
  if (is('object', written) && is('object', read)) {
    checkEntries(written, read, path);
  } else if (is('array', written) && is('array', read)) {
    // An item that is left out moves those after it, so it is the one to name.
    if (read.items.length < written.items.length) {
      const lost = written.items.findIndex((item) => vanishes(item) || isEmptyText(item));
      checkReadBack(written.items[lost], undefined, [...path, lost]);
    }
    written.items.forEach((item, at) => checkReadBack(item, read.items[at], [...path, at]));
  } else if (
    is('number', written) && is('number', read) ? written.text !== read.text : written !== read
  ) {
    checkNothingVanishes(written, path);
    throw changing(written, read, path);
  }
}

function checkEntries({ entries }: ObjectNode, read: ObjectNode, path: Path): void {
  const byKey = new Map(read.entries);
  // Missing keys come first, since a key that is cut wrongly may spoil the value of another.
  for (const [key, value] of entries) {
    if (byKey.has(key) || mayBeLeftOut(value, read.layout?.slots.get(key))) continue;
    const at = [...path, key];
    checkNothingVanishes(key, at);
    if (vanishes(value) || isEmptyText(value)) checkReadBack(value, undefined, at);
    throw refusal('A form cannot spell this key', at, 'Rename it, or save as JSON.');
  }
  for (const [key, value] of entries) {
    const isLoaded = byKey.has(key) && !read.layout?.slots.get(key)?.field?.readOnly;
    if (isLoaded) checkReadBack(value, byKey.get(key), [...path, key]);
  }
}

/** With no type to read it by, all that can be checked is that each value is in the form. */
export function checkNothingVanishes(node: Node, path: Path = []): void {
  if (path.length > 0 && vanishes(node)) throw vanishing(node, path);
  if (typeof node === 'string' && LONE_SURROGATE.test(node))
    throw refusal('A form cannot hold a lone surrogate', path, 'Save as JSON.');
  if (is('array', node)) node.items.forEach((one, at) => checkNothingVanishes(one, [...path, at]));
  if (!is('object', node)) return;
  for (const [key, value] of node.entries) {
    checkNothingVanishes(key, [...path, key]);
    checkNothingVanishes(value, [...path, key]);
  }
}

/** Whether no pair is written for a value. */
function vanishes(node: Node): boolean {
  if (is('array', node)) return node.items.every(vanishes);
  return is('object', node) ? node.entries.every(([, value]) => vanishes(value)) : node === null;
}

function isEmptyText(node: Node): boolean {
  if (is('object', node)) return node.entries.every(([, value]) => isEmptyText(value));
  return node === '' || (is('array', node) && node.items.every(isEmptyText));
}

/** Whether `load` arrives at this value when its key is absent. */
function mayBeLeftOut(node: Node, slot: Slot | undefined): boolean {
  if (!slot || slot.isRequired) return false;
  if (slot.field) return slot.field.readOnly || isSame(node, slot.field.default);
  // The object that a key path leads through.
  const [layout] = expectedOf(slot.type).layouts;
  return (
    is('object', node) &&
    node.entries.every(([key, value]) => mayBeLeftOut(value, layout?.slots.get(key)))
  );
}

function isSame(node: Node, plain: unknown): boolean {
  if (!is('array', node) && !is('object', node)) return node === plain;
  const entries = is('array', node) ? Object.entries(node.items) : node.entries;
  return (
    plain instanceof Object &&
    Object.keys(plain).length === entries.length &&
    entries.every(([key, value]) => isSame(value, Reflect.get(plain, key)))
  );
}

function vanishing(node: Node, path: Path): SerializationError {
  const parts = is('array', node)
    ? [...node.items.entries()]
    : is('object', node)
      ? node.entries
      : [];
  if (parts.length > 0) return vanishing(parts[0][1], [...path, parts[0][0]]);
  const what = node === null ? 'null' : `an empty ${is('array', node) ? 'collection' : 'object'}`;
  return refusal(`A form cannot tell ${what} from an absent value`, path, LEAVE_OUT);
}

function changing(written: Node, read: Node, path: Path): SerializationError {
  if (read === undefined)
    return refusal('A form cannot tell an empty value from an absent one', path, LEAVE_OUT);
  const fate = nounOf(read) ? `would load as ${nounOf(read)}` : 'would not load';
  return refusal(
    `In a form, ${nounOf(written)} ${fate} here`,
    path,
    'Declare a type that reads its text in one way only, or save as JSON.',
  );
}

function nounOf(node: Node): string | undefined {
  if (typeof node !== 'object') return typeof node === 'string' ? 'text' : 'a boolean';
  return { number: 'a number', array: 'an array', object: 'an object', other: undefined }[
    node!.kind
  ];
}

function refusal(reason: string, segments: Path, hint: string): SerializationError {
  return new SerializationError('invalid-value', reason, { segments, hint });
}
