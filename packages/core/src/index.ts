export { annotate } from './annotations/annotate';
export {
  AfterLoad,
  AfterSave,
  BeforeLoad,
  BeforeSave,
  DontSerialize,
  Key,
  Serialize,
  withMeta,
} from './annotations/decorators';
export type { ClassMarker, MemberMarker, TypedMemberMarker } from './annotations/decorator-types';
export type {
  ClassOptions,
  KeyOptions,
  MemberDeclaration,
  MemberOptions,
  Naming,
  UnknownKeys,
  Upgrade,
} from './annotations/options';

export { type DateOptions, type EnumOptions, t } from './types/t';
export type { Class, Descriptor, Infer, Type } from './types/type';
export type {
  ClassFamily,
  ConvertingHandler,
  Handler,
  HandlerContext,
  TokenHandler,
  TokenReader,
  TokenWriter,
} from './types/handler';

export { Serializer } from './serializer';
export type { CallOptions, LoadResult, SerializerOptions } from './serializer-options';
export type { LoadEachOptions, Progress, SaveEachOptions } from './streams/each';
export { describeType } from './describe/describe-type';
export type {
  Bounds,
  ClassDescription,
  FieldDescription,
  Meta,
  RecordDescription,
  RootDescription,
  TypeDescription,
} from './archive/descriptions';
export {
  type ErrorCode,
  type ErrorDetails,
  type PathSegment,
  type Position,
  SerializationError,
} from './base/error';

export { Archive, type ArchiveSettings } from './archive/archive';
export {
  type Bookmark,
  type Cursor,
  Reader,
  type ReferenceId,
  type ValueKind,
} from './archive/reader';
export { Writer } from './archive/writer';
export { ABSENT_FIELD, END_OF_RECORD, RecordShape, UNKNOWN_FIELD } from './archive/shape';
export type { Framing, ItemReader, ItemReaderOptions, ItemWriter } from './archive/streams';
export type { TypedArray, TypedArrayClass } from './archive/typed-arrays';
export { type TreeContent, TreeReader } from './archive/tree/tree-reader';
export { type Scalar, TreeWriter } from './archive/tree/tree-writer';
export { PlainArchive, type PlainOptions } from './archive/plain/plain-archive';
export { formatNumber } from './archive/text/numbers';
export { specialFloatText } from './archive/text/special-floats';
export { checkOptions, type OptionRule, type OptionRules } from './base/options';
export { asBytes } from './base/bytes';
export { type Chunk, chunksOf, type Source } from './streams/source';
export { decodeText, InputDecoder } from './archive/text/decoder';
export { positionInText } from './archive/text/position';
