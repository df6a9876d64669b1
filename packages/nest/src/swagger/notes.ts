import type { Class, ClassDescription } from '@satsuma/core';
import type { JsonSchema } from '@satsuma/schema';
import { isHidden, propertyOptionsOf, type PropertyOptions } from './models';
import { copyOf, SCHEMAS } from './openapi';

const NOTES = ['description', 'example', 'examples', 'title', 'deprecated', 'externalDocs'];
const NUMBER_LIMITS = [
  'format',
  'enum',
  'minimum',
  'maximum',
  'exclusiveMinimum',
  'exclusiveMaximum',
  'multipleOf',
];
/** What a validator may demand of a value of each type, unknown to its Satsuma type. */
const LIMITS: Record<string, readonly string[] | undefined> = {
  string: ['format', 'enum', 'minLength', 'maxLength', 'pattern'],
  number: NUMBER_LIMITS,
  integer: NUMBER_LIMITS,
  array: ['minItems', 'maxItems', 'uniqueItems'],
};

/**
 * Adds to a class's schema what its Swagger decorators say besides keys and types.
 * @param swaggers The named schemas as Swagger made them.
 */
export function addNotes(
  schema: JsonSchema,
  Class: Class,
  { fields }: ClassDescription,
  swaggers: ReadonlyMap<string, JsonSchema>,
  name: string,
): void {
  const original = swaggers.get(name) ?? {};
  Object.assign(schema, pick(original, isNote));
  const { properties = {} } = schema;
  for (const { key, name: member = key } of fields) {
    if (!Object.hasOwn(properties, key)) continue;
    if (isHidden(Class, member)) {
      delete properties[key];
      schema.required = schema.required?.filter((other) => other !== key);
      if (schema.required?.length === 0) delete schema.required;
      continue;
    }
    const options = propertyOptionsOf(Class, member);
    // For `t.any` or an array of it, Swagger's type is the better one.
    const free =
      saysNothing(properties[key]) && original.properties?.[String(options.name ?? member)];
    properties[key] = free
      ? copyOf(free)
      : withNotes(withNamedEnum(properties[key], options, swaggers), options);
  }
}

function saysNothing(schema: JsonSchema): boolean {
  const { items } = schema;
  return items ? saysNothing(items as JsonSchema) : Object.keys(schema).length === 0;
}

function withNotes(schema: JsonSchema, options: PropertyOptions): JsonSchema {
  const limits = pick(options, (keyword) => !!LIMITS[schema.type!]?.includes(keyword));
  if (!Array.isArray(limits.enum) || schema.nullable) delete limits.enum;
  const notes = pick(options, isNote);
  // OpenAPI 3.0 ignores whatever stands beside a reference.
  const base = schema.$ref && Object.keys(notes).length > 0 ? { allOf: [schema] } : schema;
  return { ...limits, ...base, ...notes };
}

/** Keeps the schema that `enumName` made, which clients are generated from, if it has our values. */
function withNamedEnum(
  schema: JsonSchema,
  options: PropertyOptions,
  swaggers: ReadonlyMap<string, JsonSchema>,
): JsonSchema {
  if (schema.items)
    return { ...schema, items: withNamedEnum(schema.items as JsonSchema, options, swaggers) };
  const named = swaggers.get(options.enumName as string);
  if (!named || JSON.stringify(named.enum) !== JSON.stringify(schema.enum)) return schema;
  const reference = { $ref: SCHEMAS + String(options.enumName) };
  const others = pick(schema, (keyword) => keyword !== 'type' && keyword !== 'enum');
  return Object.keys(others).length > 0 ? { allOf: [reference], ...others } : reference;
}

function isNote(keyword: string): boolean {
  return NOTES.includes(keyword) || keyword.startsWith('x-');
}

function pick(source: Record<string, unknown>, isWanted: (keyword: string) => boolean): JsonSchema {
  return copyOf(
    Object.fromEntries(Object.entries(source).filter(([keyword]) => isWanted(keyword))),
  );
}
