/** First bytes, by their names in the MessagePack specification. A `Fix` byte has its length added. */
export const enum Byte {
  FixMap = 0x80,
  FixArray = 0x90,
  FixStr = 0xa0,
  Nil = 0xc0,
  NeverUsed = 0xc1,
  False = 0xc2,
  True = 0xc3,
  Bin8 = 0xc4,
  Bin16 = 0xc5,
  Ext8 = 0xc7,
  Ext16 = 0xc8,
  Float32 = 0xca,
  Float64 = 0xcb,
  Uint8 = 0xcc,
  Uint16 = 0xcd,
  Uint32 = 0xce,
  Uint64 = 0xcf,
  Int8 = 0xd0,
  Int16 = 0xd1,
  Int32 = 0xd2,
  Int64 = 0xd3,
  FixExt1 = 0xd4,
  FixExt4 = 0xd6,
  FixExt8 = 0xd7,
  Str8 = 0xd9,
  Str16 = 0xda,
  Array16 = 0xdc,
  Map16 = 0xde,
  NegativeFixInt = 0xe0,
}

/** The extension types that mean something here. Only the timestamp is standard: the rest are msgpackr's. */
export const enum Extension {
  Timestamp = -1,
  /** With the one byte 0. */
  Undefined = 0,
  /** An integer in two's complement, high byte first. */
  BigInt = 0x42,
  /** The keys of a record. It is only recognized, so that an error can name it. */
  Record = 0x72,
}

/** What a first byte starts. */
export const enum Family {
  Nil,
  Boolean,
  Number,
  Text,
  Binary,
  Extension,
  Array,
  Map,
  NeverUsed,
}

export const TWO_TO_32 = 2 ** 32;
