export { JsonArchive } from './archive';
export type { JsonFormatOptions, JsonOptions, JsonSyntaxOptions } from './options';
