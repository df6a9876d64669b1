import type { JsonSchema } from '@satsuma/schema';

/** The parts of an OpenAPI operation that hold schemas. */
export interface Operation {
  operationId?: string;
  parameters?: Parameter[];
  requestBody?: Payload & { required?: boolean };
  responses: Record<string, Payload & { description?: string }>;
  [extension: string]: unknown;
}

export interface Parameter {
  name: string;
  in: string;
  required?: boolean;
  schema?: JsonSchema;
  [keyword: string]: unknown;
}

export interface Payload {
  content?: Record<string, { schema?: JsonSchema }>;
}

/** How a reference to a named schema begins. */
export const SCHEMAS = '#/components/schemas/';

/** One reference to a named schema, which can be pointed elsewhere. */
export interface Link {
  readonly name: string;
  pointAt(pointer: string): void;
}

/** The references in a part of a document, those in a discriminator's `mapping` too. */
export function linksIn(part: unknown, prefix = SCHEMAS): Link[] {
  if (typeof part !== 'object' || part === null) return [];
  return Object.entries(part).flatMap(([key, value]) =>
    typeof value === 'string' && value.startsWith(prefix)
      ? {
          name: value.slice(prefix.length),
          pointAt: (pointer: string) => void Reflect.set(part, key, pointer),
        }
      : linksIn(value, prefix),
  );
}

/** The names of the schemas that a part of a document refers to, directly or through others. */
export function namesReachedFrom(
  part: unknown,
  schemas: ReadonlyMap<string, JsonSchema>,
): Set<string> {
  const names = new Set(linksIn(part).map(({ name }) => name));
  for (const name of names) for (const link of linksIn(schemas.get(name))) names.add(link.name);
  return names;
}

/** The first of `name`, `name_2`, `name_3` and so on that is not taken. */
export function freeName(name: string, taken: { has(name: string): boolean }): string {
  let free = name;
  for (let count = 2; taken.has(free); count++) free = `${name}_${count}`;
  return free;
}

/** A copy that shares nothing with the decorators' options, which Swagger puts in its document. */
export function copyOf<Value>(value: Value): Value {
  return JSON.parse(JSON.stringify(value)) as Value;
}
