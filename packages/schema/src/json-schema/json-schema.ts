import { describeType, type Serializer, type Type } from '@satsuma/core';
import { jsonFormOf } from '../json-form';
import { JSON_SCHEMA_RULES, type JsonSchemaOptions, splitOptions } from '../options';
import { Definitions } from './definitions';
import { DRAFT_07, DRAFT_2020_12 } from './dialects/drafts';
import { OPENAPI_3_0 } from './dialects/openapi';
import type { JsonSchema } from './keywords';
import { References } from './references';
import { Translator } from './translator';

const DIALECTS = {
  'draft-2020-12': DRAFT_2020_12,
  'draft-07': DRAFT_07,
  'openapi-3.0': OPENAPI_3_0,
};

/**
 * The JSON Schema of a type's JSON form, under a serializer's options and overrides: of what `load`
 * takes or, with `direction: 'save'`, of what `save` writes. Each call gives a new object.
 *
 * @example
 * const request = jsonSchema(serializer, User, { direction: 'load' });
 * const response = jsonSchema(serializer, User, { direction: 'save', target: 'openapi-3.0' });
 */
export function jsonSchema(
  serializer: Serializer<unknown, never>,
  type: Type,
  options?: JsonSchemaOptions,
): JsonSchema {
  const { direction, target, call } = splitOptions(options, JSON_SCHEMA_RULES);
  const description = describeType(serializer, type, call);
  const dialect = DIALECTS[target ?? 'draft-2020-12'];
  // An OpenAPI document pools the definitions of all its schemas, so each view needs its own name.
  const view = [...new Set(call?.groups)].sort().map((group) => `_${group}`);
  if (direction === 'load') view.unshift('Input');
  const definitions = new Definitions(dialect.isOpenApi ? view.join('') : '');
  const translator = new Translator({
    form: jsonFormOf(serializer.archive),
    direction,
    showsDefaults: direction !== undefined || target !== undefined,
    dialect,
    definitions,
    references: new References(serializer.options.references ?? false, definitions, dialect),
  });
  const schema = definitions.attachTo(translator.schemaOf(description));
  // Through text, so that no part is shared and no keyword is undefined.
  return dialect.finish(JSON.parse(JSON.stringify(schema)));
}
