import { type CallOptions, checkOptions, type OptionRule } from '@satsuma/core';

/** The dialects of JSON Schema that `jsonSchema` writes. */
export type SchemaTarget = 'draft-2020-12' | 'draft-07' | 'openapi-3.0';

/** The options of `standardSchema`: those of a call, and a direction. */
export interface SchemaOptions extends CallOptions {
  /** `'load'`, the default, is for data that comes in. `'save'` is for data that goes out. */
  readonly direction?: 'load' | 'save';
}

/** The options of `jsonSchema`. */
export interface JsonSchemaOptions extends SchemaOptions {
  /** `'draft-2020-12'` by default. */
  readonly target?: SchemaTarget;
}

/** @internal */
export const SCHEMA_RULES: Record<string, OptionRule> = {
  groups: 'strings',
  locals: 'any',
  direction: ['load', 'save'],
};

/** @internal */
export const JSON_SCHEMA_RULES: Record<string, OptionRule> = {
  ...SCHEMA_RULES,
  target: ['draft-2020-12', 'draft-07', 'openapi-3.0'],
};

/** @internal Checks the options, and sets apart those that are the serializer's to read. */
export function splitOptions(
  options: JsonSchemaOptions | undefined,
  rules: Record<string, OptionRule>,
): Pick<JsonSchemaOptions, 'direction' | 'target'> & { call: CallOptions | undefined } {
  checkOptions(options as Record<string, unknown> | undefined, rules);
  const { direction, target, ...call } = options ?? {};
  return { direction, target, call: Object.keys(call).length > 0 ? call : undefined };
}
