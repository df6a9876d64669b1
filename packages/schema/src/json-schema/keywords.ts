import type { TypeDescription } from '@satsuma/core';

/** A JSON Schema as plain data. Keywords that are not listed have the type `unknown`. */
export interface JsonSchema {
  $schema?: string;
  $ref?: string;
  $defs?: Record<string, JsonSchema>;
  /** In place of `$defs`, in draft 7 and OpenAPI 3.0. */
  definitions?: Record<string, JsonSchema>;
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

/** @internal A key with the schema of its value. */
export type Entry = readonly [key: string, schema: JsonSchema];

/** @internal What an object must look like. Each key is as it stands in the document. */
export interface ObjectRules {
  readonly properties?: Iterable<Entry>;
  /** Keys of the format itself, kept out of `properties` so that tools do not take them for members. */
  readonly reserved?: Iterable<Entry>;
  /** Each must be among `properties`. */
  readonly required?: readonly string[];
  /** A key that also has a schema here is not forbidden. */
  readonly forbidden?: readonly string[];
  /** Keys that would mean something to the format: forbidden, where a dialect can say so briefly. */
  readonly foreign?: readonly string[];
  /** Keys that are let pass but are no part of the type, so an API document does not name them. */
  readonly unlisted?: Iterable<Entry>;
  /** For all other keys. */
  readonly others?: JsonSchema | false;
  readonly allOf?: readonly JsonSchema[];
}
