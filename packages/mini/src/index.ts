export { DontSerialize, Key, Serialize } from '@satsuma/core/src/annotations/decorators';
export {
  AfterLoad,
  AfterSave,
  annotate,
  BeforeLoad,
  BeforeSave,
  copyAnnotations,
  describeType,
  PlainArchive,
  SerializationError,
  t,
  withMeta,
} from '@satsuma/core';
export type {
  CallOptions,
  Class,
  ClassOptions,
  Descriptor,
  ErrorCode,
  Handler,
  HandlerContext,
  Infer,
  LoadResult,
  MemberOptions,
  SerializerOptions,
  Type,
} from '@satsuma/core';
export type { JsonOptions } from '@satsuma/json';
export * from './features';
export { JsonArchive } from './json-archive';
export { Serializer, serializer } from './serializer';
