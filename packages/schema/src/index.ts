export type { JsonSchema } from './json-schema/keywords';
export { jsonSchema } from './json-schema/json-schema';
export { type StandardSchema, standardSchema } from './standard-schema';
