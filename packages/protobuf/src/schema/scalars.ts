import { I32, I64, LEN, VARINT } from '../wire';

/** The scalar types of proto3. */
export type ProtoScalar =
  | 'double'
  | 'float'
  | 'int32'
  | 'int64'
  | 'uint32'
  | 'uint64'
  | 'sint32'
  | 'sint64'
  | 'fixed32'
  | 'fixed64'
  | 'sfixed32'
  | 'sfixed64'
  | 'bool'
  | 'string'
  | 'bytes';

/** @internal How a scalar is written. */
export interface Encoding {
  readonly kind:
    'double' | 'float' | 'varint' | 'zigzag' | 'fixed32' | 'fixed64' | 'bool' | 'string' | 'bytes';
  readonly wire: number;
  /** Of an integer: its least value, and the first that is too large. A double holds both exactly. */
  readonly least?: number;
  readonly limit?: number;
}

const INT32 = { least: -(2 ** 31), limit: 2 ** 31 };
const INT64 = { least: -(2 ** 63), limit: 2 ** 63 };
const UINT32 = { least: 0, limit: 2 ** 32 };
const UINT64 = { least: 0, limit: 2 ** 64 };

/** @internal */
export const SCALARS: Readonly<Record<ProtoScalar, Encoding>> = {
  double: { kind: 'double', wire: I64 },
  float: { kind: 'float', wire: I32 },
  int32: { kind: 'varint', wire: VARINT, ...INT32 },
  int64: { kind: 'varint', wire: VARINT, ...INT64 },
  uint32: { kind: 'varint', wire: VARINT, ...UINT32 },
  uint64: { kind: 'varint', wire: VARINT, ...UINT64 },
  sint32: { kind: 'zigzag', wire: VARINT, ...INT32 },
  sint64: { kind: 'zigzag', wire: VARINT, ...INT64 },
  fixed32: { kind: 'fixed32', wire: I32, ...UINT32 },
  fixed64: { kind: 'fixed64', wire: I64, ...UINT64 },
  sfixed32: { kind: 'fixed32', wire: I32, ...INT32 },
  sfixed64: { kind: 'fixed64', wire: I64, ...INT64 },
  bool: { kind: 'bool', wire: VARINT },
  string: { kind: 'string', wire: LEN },
  bytes: { kind: 'bytes', wire: LEN },
};
