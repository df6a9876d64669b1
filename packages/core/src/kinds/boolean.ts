import { mismatch } from '../base/wording';
import type { Codec } from '../contract/codec';
import type { ClassKind } from '../contract/kind';
import { coercing, scalar } from './shared/scalar';

/** `Boolean`, without `coerce`. */
export const booleanCodec: Codec = {
  ...scalar({ kind: 'boolean' }, { as: 'boolean', isVerbatim: true }),
  expected: 'a boolean',
  holds: (value) => typeof value === 'boolean',
  save(writer, value) {
    if (typeof value !== 'boolean') throw mismatch('a boolean', value);
    writer.writeBoolean(value);
  },
  load: (reader) => reader.readBoolean(),
};

/** `Boolean`. */
export const booleanKind: ClassKind = (Class, compiler) =>
  Class === Boolean ? coercing(booleanCodec, compiler) : undefined;
