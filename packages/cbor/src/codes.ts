/** The major types of RFC 8949, in their place in an item's first byte. */
export const enum Major {
  Unsigned = 0x00,
  Negative = 0x20,
  Bytes = 0x40,
  Text = 0x60,
  Array = 0x80,
  Map = 0xa0,
  Tag = 0xc0,
  Simple = 0xe0,
  Mask = 0xe0,
}

/** The low five bits of a first byte, where they are not the argument itself. */
export const enum Info {
  OneByte = 24,
  TwoBytes = 25,
  FourBytes = 26,
  EightBytes = 27,
  Indefinite = 31,
  Mask = 31,
}

/** First bytes that are a whole item, or start a float. */
export const enum Byte {
  False = 0xf4,
  True = 0xf5,
  Null = 0xf6,
  Undefined = 0xf7,
  Float16 = 0xf9,
  Float32 = 0xfa,
  Float64 = 0xfb,
  Break = 0xff,
}

/** The tags that mean something here. */
export const enum Tag {
  DateText = 0,
  DateSeconds = 1,
  PositiveBigInt = 2,
  NegativeBigInt = 3,
  Decimal = 4,
  StringReference = 25,
  Constructed = 27,
  Shareable = 28,
  Reference = 29,
  Url = 32,
  Pattern = 35,
  Uuid = 37,
  FirstTypedArray = 64,
  LastTypedArray = 87,
  DayNumber = 100,
  StringTable = 256,
  Set = 258,
  ExplicitMap = 259,
  Wtf8 = 273,
  DayText = 1004,
  RegExp = 21066,
  SelfDescribed = 55799,
  RecordDefinitions = 57342,
  InlineRecord = 57343,
  FirstRecord = 57344,
  LastRecord = 57599,
}

/** The length of an array, map or string that ends with a break. */
export const INDEFINITE = -1;

/** Whether a first byte may announce an indefinite length: only strings, arrays and maps have one. */
export function startsIndefinite(first: number): boolean {
  return (first & Info.Mask) === Info.Indefinite && first >= Major.Bytes && first < Major.Tag;
}

/** Tags that say nothing about the value: hints for display, and the self-description of a file. */
export function isHint(tag: number): boolean {
  return (
    (tag >= 21 && tag <= 24) ||
    tag === 33 ||
    tag === 34 ||
    tag === 36 ||
    tag === 41 ||
    tag === Tag.FirstTypedArray ||
    tag === Tag.ExplicitMap ||
    tag === Tag.SelfDescribed
  );
}

/** Whether a tag starts a record. */
export function isRecordTag(tag: number): boolean {
  return tag >= Tag.InlineRecord && tag <= Tag.LastRecord;
}

/** The little-endian tags of RFC 8746. Without bit 2, one with wider elements is big-endian. */
export const TYPED_ARRAY_TAGS: Readonly<Record<string, number>> = {
  Uint8ClampedArray: 68,
  Uint16Array: 69,
  Uint32Array: 70,
  BigUint64Array: 71,
  Int8Array: 72,
  Int16Array: 77,
  Int32Array: 78,
  BigInt64Array: 79,
  Float16Array: 84,
  Float32Array: 85,
  Float64Array: 86,
};
