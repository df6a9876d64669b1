export { ProtobufArchive } from './archive';
export { protoFile, type ProtoFileOptions } from './file/proto-file';
export { Proto } from './proto';
export type { ProtoScalar } from './schema/scalars';
