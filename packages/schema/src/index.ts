export type { JsonSchema } from './json-schema/keywords';
export { jsonSchema } from './json-schema/json-schema';
export type { JsonSchemaOptions, SchemaOptions, SchemaTarget } from './options';
export { type StandardJsonSchema, type StandardSchema, standardSchema } from './standard-schema';
