import { type ArchiveSettings, SerializationError, type TypeDescription } from '@satsuma/core';
import { chooseLayout } from './choose';
import { type Expected, expectedOf } from './expected';
import type { Pair } from './input';
import { ANY } from './layouts';
import { type Entry, groupByKey } from './names';
import { FAULTS, is, type Node, type ObjectNode } from './nodes';
import { scalarOf, valueOf } from './text';

const STARTS_WITH_INDEX = /^(\[\d*\]|\.\d+(?=$|[.[]))/;

/** `load` holds the exact limit, in which a map or a wrapped subtype counts once and here twice. */
const SPARE_LEVELS = 64;

/** The tree of values that a form's pairs stand for, under a declared type. */
export function interpret(
  pairs: readonly Pair[],
  type: TypeDescription | undefined,
  { maxDepth }: ArchiveSettings,
): ObjectNode {
  const expected = expectedOf(type ?? ANY);
  if (expected.layouts.length === 0) throw rootRefusal();
  const entries = pairs.map(([name, value]) => ({ steps: `.${name}`, value }));
  return objectOf(entries, expected, maxDepth + SPARE_LEVELS);
}

/** Refuses a root that has no keys to name its values by. */
export function rootRefusal(): SerializationError {
  return new SerializationError('annotation', 'The root of a form must have keys', {
    hint: 'Put the value in a class, a t.object or a t.record.',
  });
}

/** @param room How many more levels there may be. */
function nodeOf(entries: readonly Entry[], type: TypeDescription, room: number): Node {
  if (room < 0) return FAULTS.deep;
  const expected = expectedOf(type);
  const { scalars, itemAt, layouts } = expected;
  const values = entries.map(({ value }) => value);
  if (entries.every(({ steps }) => steps === '')) {
    const isList = itemAt && (values.length > 1 || scalars.length === 0);
    return isList ? listOf(values, expected) : scalarOf(values, scalars);
  }
  if (entries.every(({ steps }) => steps === '' || steps === '[]'))
    return listOf(values, itemAt ? expected : expectedOf(ANY));
  if (entries.some(({ steps }) => steps === '')) return FAULTS.mixed;
  if (itemAt && entries.every(({ steps }) => STARTS_WITH_INDEX.test(steps))) {
    const groups = groupByKey(entries);
    const items = [...groups.keys()].map((_, index) => groups.get(String(index)));
    if (!items.includes(undefined))
      return { kind: 'array', items: items.map((one, at) => nodeOf(one!, itemAt(at), room - 1)) };
    if (groups.has('')) return FAULTS.unnumbered;
    if (layouts.length === 0) return FAULTS.gap;
  }
  // Where no object is admitted, `load` says so, and needs none of its content.
  if (layouts.length === 0) return { kind: 'object', entries: [] };
  return objectOf(entries, expected, room);
}

/** The values of a repeated name. An empty one is absent, and so is a list of nothing else. */
function listOf(values: readonly unknown[], { itemAt, isTuple }: Expected): Node {
  const all = values.map((value, index) => valueOf(value, expectedOf(itemAt!(index)).scalars));
  const present = all.filter((item) => item !== undefined);
  return present.length > 0 ? { kind: 'array', items: isTuple ? all : present } : undefined;
}

function objectOf(entries: readonly Entry[], { layouts }: Expected, room: number): ObjectNode {
  const layout = chooseLayout(layouts, entries);
  const { slots, wholeKeys, others = ANY } = layout;
  const { itemAt, layouts: inner } = expectedOf(others);
  const endsName = itemAt || inner.length > 0 ? undefined : (key: string) => !slots.has(key);
  const present: [string, Node][] = [];
  for (const [key, group] of groupByKey(entries, { wholeKeys, endsName })) {
    const slot = slots.get(key);
    // What `load` skips is read only one level deep, so that it costs little.
    const node = nodeOf(group, slot?.type ?? others, slot || layout.others ? room - 1 : 0);
    // An optional group of inputs that were all left empty.
    const isBlank = is('object', node) && node.layout && node.entries.length === 0;
    if (node !== undefined && !(isBlank && !slot?.isRequired)) present.push([key, node]);
  }
  return { kind: 'object', entries: present, layout };
}
