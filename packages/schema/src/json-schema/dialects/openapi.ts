import { anyOf, type JsonSchema, type ObjectRules } from '../keywords';
import { type Dialect, respell, withOlderReferences } from './dialect';

/** OpenAPI 3.0 has no type `null`. `nullable` counts only beside a type, which `enum` then rules out. */
const NULL: JsonSchema = { type: 'object', nullable: true, enum: [null] };

/** The Schema Object of OpenAPI 3.0, which is a part of draft 4 with keywords of its own. */
export const OPENAPI_3_0: Dialect = {
  isOpenApi: true,
  objectOf,
  finish: (root) =>
    respell(root, (schema) => STEPS.reduce((changed, step) => step(changed), schema)),
};

const STEPS: readonly ((schema: JsonSchema) => JsonSchema)[] = [
  withoutConst,
  withNullable,
  withExclusiveFlags,
  withoutTuples,
  withoutPropertyNames,
  withByteFormat,
  withOlderReferences,
];

/** There is no `patternProperties`, so the format's own keys are listed only where they must be. */
function objectOf(rules: ObjectRules): JsonSchema {
  const { required = [], others } = rules;
  const properties = new Map(rules.properties);
  for (const [key, schema] of others === undefined ? [] : (rules.reserved ?? []))
    if (!properties.has(key)) properties.set(key, schema);
  const forbidden = (others === false ? [] : (rules.forbidden ?? []))
    .filter((key) => !properties.has(key))
    .map((key) => ({ type: 'object', properties: { [key]: {} }, required: [key] }));
  return {
    type: 'object',
    ...(properties.size > 0 && { properties: Object.fromEntries(properties) }),
    ...(required.length > 0 && { required: [...required] }),
    ...(others !== undefined && { additionalProperties: others }),
    ...(forbidden.length > 0 && { not: anyOf(forbidden) }),
    ...(rules.allOf?.length && { allOf: rules.allOf }),
  };
}

function withoutConst({ const: only, ...rest }: JsonSchema): JsonSchema {
  return only === undefined ? rest : { ...rest, enum: [only] };
}

function withNullable(schema: JsonSchema): JsonSchema {
  if (schema.type === 'null') return { ...schema, ...structuredClone(NULL) };
  const { anyOf: choices, ...rest } = schema;
  const others = choices?.filter((choice) => JSON.stringify(choice) !== JSON.stringify(NULL));
  if (choices?.length !== 2 || others?.length !== 1) return schema;
  const [other] = others;
  // `nullable` widens only `type` and would leave these to refuse the null.
  if (!other.type || other.allOf || other.anyOf) return schema;
  const values = other.enum ? { enum: [...new Set([...(other.enum as unknown[]), null])] } : {};
  return { ...other, nullable: true, ...values, ...rest };
}

/** `exclusiveMinimum` is a flag on `minimum`, so only the tighter of the two bounds can stay. */
function withExclusiveFlags(schema: JsonSchema): JsonSchema {
  const { exclusiveMinimum: above, exclusiveMaximum: below, ...rest } = schema;
  if (typeof above === 'boolean' || typeof below === 'boolean') return schema;
  if (typeof above === 'number' && above >= ((rest.minimum as number) ?? above))
    Object.assign(rest, { minimum: above, exclusiveMinimum: true });
  if (typeof below === 'number' && below <= ((rest.maximum as number) ?? below))
    Object.assign(rest, { maximum: below, exclusiveMaximum: true });
  return rest;
}

/** An array must have `items`, and they are the same for each place. */
function withoutTuples({ prefixItems, ...rest }: JsonSchema): JsonSchema {
  if (rest.type !== 'array') return rest;
  const places = prefixItems as JsonSchema[] | undefined;
  return places
    ? { ...rest, items: anyOf(places), maxItems: places.length }
    : { ...rest, items: rest.items ?? {} };
}

function withoutPropertyNames({ propertyNames, ...rest }: JsonSchema): JsonSchema {
  const keys = (propertyNames as { enum?: string[] } | undefined)?.enum;
  if (!keys) return rest;
  const entries = keys.map((key) => [key, structuredClone(rest.additionalProperties)]);
  const properties = { ...Object.fromEntries(entries), ...rest.properties };
  return { ...rest, properties, additionalProperties: false };
}

function withByteFormat({ contentEncoding, ...rest }: JsonSchema): JsonSchema {
  if (!contentEncoding) return rest;
  delete rest.pattern;
  return { ...rest, format: 'byte' };
}
