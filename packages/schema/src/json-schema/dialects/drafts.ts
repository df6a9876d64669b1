import type { JsonSchema, ObjectRules } from '../keywords';
import { type Dialect, respell, withOlderReferences } from './dialect';

/** The dialect that schemas are built in. */
export const DRAFT_2020_12: Dialect = {
  isOpenApi: false,
  objectOf,
  finish: (root) => ({ $schema: 'https://json-schema.org/draft/2020-12/schema', ...root }),
};

/** The dialect that most validators default to. */
export const DRAFT_07: Dialect = {
  isOpenApi: false,
  objectOf,
  finish: (root) => ({
    $schema: 'http://json-schema.org/draft-07/schema#',
    ...respell(root, (schema) => withOlderReferences(withOlderTuples(schema))),
  }),
};

function withOlderTuples({ prefixItems, ...rest }: JsonSchema): JsonSchema {
  return prefixItems ? { ...rest, items: prefixItems, additionalItems: false } : rest;
}

/**
 * Validators written in JavaScript find `constructor` or `__proto__` on every object when they
 * look a key up, and Ajv never misses the empty key. Patterns are matched against the keys that
 * are really there, so such keys use those.
 */
function objectOf(rules: ObjectRules): JsonSchema {
  const { required = [], others } = rules;
  const given = new Map(rules.properties);
  const reserved = [...(rules.reserved ?? []), ...(rules.unlisted ?? [])].filter(
    ([key]) => !given.has(key),
  );
  const allowed = new Set([...given.keys(), ...reserved.map(([key]) => key)]);
  const refused = [...(rules.forbidden ?? []), ...(rules.foreign ?? [])];
  const forbidden = others === false ? [] : refused.filter((key) => !allowed.has(key));
  const patterns: [string, JsonSchema | false][] = [
    ...[...given].filter(([key]) => isMisread(key)),
    ...reserved,
  ].map(([key, schema]) => [exactly([key]), schema]);
  if (forbidden.length > 0) patterns.push([exactly(forbidden), false]);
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

function exactly(keys: readonly string[]): string {
  const literals = [...new Set(keys)].map((key) => key.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'));
  return literals.length > 1 ? `^(${literals.join('|')})$` : `^${literals[0]}$`;
}
