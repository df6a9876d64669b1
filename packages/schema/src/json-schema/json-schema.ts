import { type CallOptions, describeType, type Serializer, type Type } from '@satsuma/core';
import { jsonFormOf } from '../json-form';
import type { JsonSchema } from './keywords';
import { Translator } from './translator';

const DIALECT = 'https://json-schema.org/draft/2020-12/schema';

/**
 * The JSON Schema (draft 2020-12) of a type's JSON form, under a serializer's options and
 * overrides. It accepts whatever `save` writes. Each call gives a new object, free to be changed.
 */
export function jsonSchema(
  serializer: Serializer<unknown, never>,
  type: Type,
  options?: CallOptions,
): JsonSchema {
  const description = describeType(serializer, type, options);
  const translator = new Translator(
    jsonFormOf(serializer.archive),
    serializer.options.references ?? false,
  );
  const schema = translator.definitions.attachTo(translator.schemaOf(description));
  // Through text, so that no part is shared and no keyword is undefined.
  return JSON.parse(JSON.stringify({ $schema: DIALECT, ...schema }));
}
