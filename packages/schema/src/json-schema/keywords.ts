import type { TypeDescription } from '@satsuma/core';

/** A JSON Schema as plain data. Keywords that are not listed have the type `unknown`. */
export interface JsonSchema {
  $schema?: string;
  $ref?: string;
  $defs?: Record<string, JsonSchema>;
  title?: string;
  type?: string;
  properties?: Record<string, JsonSchema>;
  required?: string[];
  anyOf?: JsonSchema[];
  [keyword: string]: unknown;
}

/** @internal The descriptions of one kind. */
export type Described<Kind> = TypeDescription & { readonly kind: Kind };

/** @internal What one of the choices accepts. With none, nothing. */
export function anyOf(choices: readonly JsonSchema[]): JsonSchema {
  const flat = choices.flatMap((choice): JsonSchema[] =>
    choice.anyOf && Object.keys(choice).length === 1 ? choice.anyOf : [choice],
  );
  const distinct = [...new Map(flat.map((choice) => [JSON.stringify(choice), choice])).values()];
  return distinct.length > 1 ? { anyOf: distinct } : (distinct[0] ?? { not: {} });
}

/** @internal An array with one schema for each place. */
export function tupleOf(items: readonly JsonSchema[]): JsonSchema {
  return items.length === 0
    ? { type: 'array', maxItems: 0 }
    : { type: 'array', prefixItems: items, minItems: items.length, items: false };
}

/** @internal What an object must look like. Each key is as it stands in the document. */
export interface ObjectRules {
  readonly properties?: Iterable<readonly [key: string, schema: JsonSchema]>;
  /** Keys of the format itself, kept out of `properties` so that tools do not take them for members. */
  readonly reserved?: Iterable<readonly [key: string, schema: JsonSchema]>;
  /** Each must be among `properties`. */
  readonly required?: readonly string[];
  /** A key that also has a schema here is not forbidden. */
  readonly forbidden?: readonly string[];
  /** For all other keys. */
  readonly others?: JsonSchema | false;
  readonly allOf?: readonly JsonSchema[];
}

/**
 * @internal
 * Validators written in JavaScript find `constructor` or `__proto__` on every object when they
 * look a key up, and Ajv never misses the empty key. Patterns are matched against the keys that
 * are really there, so such keys use those.
 */
export function objectOf(rules: ObjectRules): JsonSchema {
  const { required = [], others } = rules;
  const given = new Map(rules.properties);
  const reserved = [...(rules.reserved ?? [])].filter(([key]) => !given.has(key));
  const allowed = new Set([...given.keys(), ...reserved.map(([key]) => key)]);
  const forbidden = others === false ? [] : rules.forbidden?.filter((key) => !allowed.has(key));
  const patterns: [string, JsonSchema | false][] = [
    ...[...given].filter(([key]) => isMisread(key)),
    ...reserved,
  ].map(([key, schema]) => [patternOf([key]), schema]);
  if (forbidden?.length) patterns.push([patternOf(forbidden), false]);
  const properties = [...given].filter(([key]) => !isMisread(key));
  const allOf = [
    ...required.filter(isMisread).map((key) => ({ not: objectOf({ forbidden: [key] }) })),
    ...(rules.allOf ?? []),
  ];
  const named = required.filter((key) => !isMisread(key));
  return {
    type: 'object',
    ...(properties.length > 0 && { properties: Object.fromEntries(properties) }),
    ...(named.length > 0 && { required: named }),
    ...(patterns.length > 0 && { patternProperties: Object.fromEntries(patterns) }),
    ...(others !== undefined && { additionalProperties: others }),
    ...(allOf.length > 0 && { allOf }),
  };
}

function isMisread(key: string): boolean {
  return key === '' || key in Object.prototype;
}

function patternOf(keys: readonly string[]): string {
  const literals = [...new Set(keys)].map((key) => key.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'));
  return literals.length > 1 ? `^(${literals.join('|')})$` : `^${literals[0]}$`;
}
