export { annotate } from './annotations/annotate';
export { AfterLoad, AfterSave, BeforeLoad, BeforeSave, withMeta } from './annotations/decorators';
export { DontSerialize, Key, Serialize } from './decorators';
export { copyAnnotations, type CopyOptions } from './model/copy-annotations';
export type { ClassMarker, MemberMarker, TypedMemberMarker } from './annotations/decorator-types';
export type {
  ClassOptions,
  KeyOptions,
  MemberDeclaration,
  MemberOptions,
  Naming,
  Tag,
  Upgrade,
} from './contract/annotations';

export { t } from './t';
export type { ArrayOptions } from './kinds/array';
export type { DateOptions } from './kinds/date';
export type { EnumOptions } from './kinds/enum';
export type { NumberOptions } from './kinds/number';
export type { StringOptions } from './kinds/string';
export type { Class, Descriptor, Infer, Type } from './contract/type';
export type {
  ClassFamily,
  ConvertingHandler,
  Handler,
  HandlerContext,
  TokenHandler,
  TokenReader,
  TokenWriter,
} from './contract/handler';

export { Serializer } from './serializer';
export type {
  CallOptions,
  Guesses,
  LoadIntoOptions,
  LoadResult,
  SerializerOptions,
} from './contract/options';
export type { Chunk, LoadEachOptions, Progress, SaveEachOptions, Source } from './contract/streams';
export { describeType } from './features/descriptions/describe-type';
export type {
  Bounds,
  ClassDescription,
  FieldDescription,
  Meta,
  RecordDescription,
  RootDescription,
  TypeDescription,
  UnknownKeys,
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
export { chunksOf } from './features/streams/source';
export { decodeText, InputDecoder } from './archive/text/decoder';
export { positionInText } from './archive/text/position';
