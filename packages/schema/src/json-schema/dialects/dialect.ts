import type { JsonSchema, ObjectRules } from '../keywords';

/** One version of JSON Schema. A schema is built in draft 2020-12, and respelled at the end. */
export interface Dialect {
  readonly isOpenApi: boolean;
  objectOf(rules: ObjectRules): JsonSchema;
  /** Respells a whole schema. */
  finish(root: JsonSchema): JsonSchema;
}

const HOLD_ONE = ['items', 'additionalProperties', 'propertyNames', 'not'];
const HOLD_A_LIST = ['prefixItems', 'anyOf', 'allOf'];
const HOLD_BY_NAME = ['properties', 'patternProperties', '$defs'];

/** Passes each schema through `change`, innermost first. Data, such as a default, is left alone. */
export function respell(root: JsonSchema, change: (schema: JsonSchema) => JsonSchema): JsonSchema {
  const visit = (part: unknown): unknown =>
    typeof part === 'boolean' ? part : respell(part as JsonSchema, change);
  return change(
    mapValues(root, (value, keyword) => {
      if (HOLD_ONE.includes(keyword)) return visit(value);
      if (HOLD_A_LIST.includes(keyword)) return (value as unknown[]).map(visit);
      return HOLD_BY_NAME.includes(keyword) ? mapValues(value as object, visit) : value;
    }),
  );
}

/** Before draft 2019-09, `$defs` was `definitions`, and the keywords beside a `$ref` were ignored. */
export function withOlderReferences({ $ref, $defs, ...rest }: JsonSchema): JsonSchema {
  const schema: JsonSchema = { ...rest, ...($defs && { definitions: $defs }) };
  if ($ref === undefined) return schema;
  const reference = { $ref: $ref.replace('#/$defs/', '#/definitions/') };
  if (Object.keys(schema).length === 0) return reference;
  return { ...schema, allOf: [reference, ...((rest.allOf as []) ?? [])] };
}

function mapValues(object: object, change: (value: unknown, key: string) => unknown): JsonSchema {
  return Object.fromEntries(Object.entries(object).map(([key, one]) => [key, change(one, key)]));
}
