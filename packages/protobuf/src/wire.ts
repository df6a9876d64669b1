/** The wire types: the low three bits of a field's tag, which say how long its value is. */
export const VARINT = 0;
export const I64 = 1;
export const LEN = 2;
export const START_GROUP = 3;
export const END_GROUP = 4;
export const I32 = 5;

/** The most bytes that a message can have. */
export const LONGEST_MESSAGE = 2 ** 31 - 1;

/** What is wrong with a message that has more. */
export const TOO_LONG = 'A message must be smaller than 2 GiB';

/** The range of a `google.protobuf.Timestamp`, in seconds: the years 1 to 9999. */
export const FIRST_SECOND = -62_135_596_800;
export const LAST_SECOND = 253_402_300_799;

/** What is wrong with a time outside that range. */
export const OUTSIDE_TIMESTAMP = 'The date is outside the years 1 to 9999, which a Timestamp holds';
