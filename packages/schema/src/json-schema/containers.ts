import type { TypeDescription } from '@satsuma/core';
import { bounded } from './bounds';
import type { Context } from './context';
import { labelOf } from './definitions';
import { anyOf, type Described, type JsonSchema, tupleOf } from './keywords';
import { objectSchema } from './records';
import { choiceSchema, elementRange, FIXED } from './scalars';
import { leavesOf } from './walk';

/** The schema of a type that holds other values, and may be shared. */
export function containerSchema(type: TypeDescription, context: Context): JsonSchema {
  const { references } = context;
  const label = labelOf(type);
  switch (type.kind) {
    case 'array':
      return references.shareable(
        label,
        bounded(arrayOf(context.schemaOf(type.item)), type.bounds),
      );
    case 'set': {
      const uniqueItems = isComparedByValue(type.item, context) || undefined;
      return references.shareable(label, { ...arrayOf(context.schemaOf(type.item)), uniqueItems });
    }
    case 'tuple':
      return references.shareable(label, tupleOf(type.items.map((item) => context.schemaOf(item))));
    case 'record':
      return references.orReference(dictionary(type.item, undefined, context));
    case 'map':
      return mapSchema(type, context);
    case 'object':
      return references.orReference(objectSchema(type, context));
    case 'typed-array':
      return references.binary(
        label,
        arrayOf(elementRange(type.name) ?? context.schemaOf(type.item)),
      );
    case 'bytes':
      return references.binary('binary', FIXED.bytes);
    default:
      // A kind from a newer copy of the library.
      return {};
  }
}

function arrayOf(items: JsonSchema): JsonSchema {
  return { type: 'array', items };
}

/** A map whose keys are not text is written as pairs, and loads from an object too. */
function mapSchema(type: Described<'map'>, context: Context): JsonSchema {
  const { references, direction } = context;
  const asObject = (): JsonSchema =>
    references.orReference(dictionary(type.item, type.key, context));
  if (type.hasTextKeys) return asObject();
  const pair = tupleOf([context.schemaOf(type.key), context.schemaOf(type.item)]);
  const pairs = references.shareable(labelOf(type), arrayOf(pair));
  return direction === 'load' ? anyOf([pairs, asObject()]) : pairs;
}

function dictionary(
  item: TypeDescription,
  key: TypeDescription | undefined,
  context: Context,
): JsonSchema {
  const schema = context.references.markable({ others: context.schemaOf(item) });
  return { ...schema, propertyNames: key && keyNames(key, context) };
}

/** Which keys an object may have, to load as a map with keys of this type. */
function keyNames(key: TypeDescription, context: Context): JsonSchema | undefined {
  const { references } = context;
  const names = new Set<string>();
  const choices: JsonSchema[] = [];
  for (const leaf of leavesOf(key)) {
    if (leaf.kind === 'choice' || leaf.kind === 'boolean') {
      const values = leaf.kind === 'choice' ? leaf.values : [true, false];
      for (const value of values) names.add(references.escape(String(value)));
    } else if (leaf.kind === 'number' || leaf.kind === 'integer') {
      choices.push({ type: 'string', pattern: String.raw`^[+-]?\.?\d[\d.eE+-]*$` });
    } else if (leaf.kind === 'string' && leaf.bounds) {
      choices.push(context.schemaOf(leaf));
    } else if (!('item' in leaf || 'items' in leaf || 'fields' in leaf || leaf.kind === 'class')) {
      return undefined;
    }
  }
  const listed = [...names, ...references.marks];
  return anyOf([...(listed.length > 0 ? [choiceSchema(listed)] : []), ...choices]);
}

/** Whether two items of a set always look different. Two dates or instances need not. */
function isComparedByValue(type: TypeDescription, context: Context): boolean {
  if (type.kind === 'custom' || type.kind === 'fallback') return false;
  if ('inner' in type) return isComparedByValue(type.inner, context);
  if (type.kind === 'union') return type.members.every((one) => isComparedByValue(one, context));
  // A validator rounds bare integers as it parses them.
  if (type.kind === 'bigint') return !context.form.bareBigInts && context.direction !== 'load';
  return ['string', 'number', 'integer', 'boolean', 'choice'].includes(type.kind);
}
