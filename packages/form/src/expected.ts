import type { TypeDescription } from '@satsuma/core';
import { ANY, type Layout, layoutsOf } from './layouts';

/** What the declared type admits at one place, once unions and wrappers are seen through. */
export interface Expected {
  readonly scalars: TypeDescription[];
  /** The type of each item, if an array is admitted. */
  itemAt?: (index: number) => TypeDescription;
  /** Whether an item's place says what it is, so that an empty one cannot be left out. */
  isTuple?: boolean;
  readonly layouts: Layout[];
}

const known = new WeakMap<TypeDescription, Expected>();

/** What a type admits. */
export function expectedOf(type: TypeDescription): Expected {
  let expected = known.get(type);
  if (!expected) {
    add(type, (expected = { scalars: [], layouts: [] }));
    known.set(type, expected);
  }
  return expected;
}

function add(type: TypeDescription, expected: Expected): void {
  if ('inner' in type) return add(type.inner, expected);
  switch (type.kind) {
    case 'union':
      return type.members.forEach((member) => add(member, expected));
    case 'array':
    case 'set':
    case 'typed-array':
      expected.itemAt = () => type.item;
      return;
    case 'tuple':
      expected.itemAt = (index) => type.items[index] ?? ANY;
      expected.isTuple = true;
      return;
    case 'map': {
      if (type.hasTextKeys || isNumeric(type.key)) break;
      const pair: TypeDescription = { kind: 'tuple', items: [type.key, type.item] };
      expected.itemAt = () => pair;
      return;
    }
    case 'class':
    case 'object':
    case 'record':
      break;
    case 'any':
    case 'untyped':
    case 'opaque':
      expected.scalars.push({ kind: 'string' });
      expected.itemAt = () => ANY;
      return add({ kind: 'record', item: ANY }, expected);
    default:
      expected.scalars.push(type);
      return;
  }
  expected.layouts.push(...layoutsOf(type));
}

/** A map with numbers for keys is spelled as forms have it: `quantities[17]=2`. */
function isNumeric(key: TypeDescription): boolean {
  if ('inner' in key) return isNumeric(key.inner);
  if (key.kind === 'choice') return key.values.every((value) => typeof value === 'number');
  return key.kind === 'number' || key.kind === 'integer';
}
