export { JsonArchive } from './archive';
export type { JsonFormatOptions, JsonOptions, JsonSyntaxOptions } from './options';
export { JsonBuilder, type JsonSink } from './toolkit/builder';
export type { JsonEvent, JsonHandlers, JsonParserOptions, JsonScalar } from './toolkit/events';
export type { JsonKind } from './toolkit/kind';
export { JsonParser } from './toolkit/parser';
export { JsonValue } from './toolkit/value';
