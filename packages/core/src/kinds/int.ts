import type { Wording } from '../base/error';
import { invalidValue, mismatch } from '../base/wording';
import { worded } from '../archive/basic-reader';
import type { Reader } from '../archive/reader';
import type { Codec, Load } from '../contract/codec';
import type { Compiler } from '../contract/compiler';
import type { Descriptor } from '../contract/type';
import { defineKind } from '../annotations/kinds';
import { coercing, scalar } from './shared/scalar';

/** Reads a number for a place that holds only integers. The caller checks that it is one. */
export function integerLoader(compiler: Compiler): Load {
  const exact = {
    holds: (value: unknown) => typeof value === 'number',
    load: (reader: Reader) => reader.readInteger(),
  };
  return coercing(exact as unknown as Codec, compiler).load;
}

/** Whole numbers that a double holds safely. `message` is the reason given for any other number. */
export function integerCodec(compiler: Compiler, message?: string): Codec {
  const load = integerLoader(compiler);
  const wording = (value: unknown): Wording =>
    Number.isInteger(value)
      ? [message ?? 'The integer is beyond 2^53', 'Declare it as BigInt.']
      : [message ?? `Expected an integer, found ${value}`];
  return {
    ...scalar({ kind: 'integer' }, { as: 'number', isVerbatim: true }),
    expected: 'an integer',
    holds: Number.isSafeInteger,
    save(writer, value) {
      if (typeof value !== 'number') throw mismatch('an integer', value);
      if (!Number.isSafeInteger(value)) throw invalidValue(...wording(value));
      writer.writeNumber(value);
    },
    load(reader, state) {
      const start = reader.mark();
      const value = load(reader, state);
      if (!Number.isSafeInteger(value))
        throw worded(reader, 'invalid-value', wording(value), start);
      return value;
    },
  };
}

/** A whole number that a double holds safely. */
export const int: Descriptor<number> = /* @__PURE__ */ defineKind({
  name: 'int',
  dependsOn: 'parts',
  standIn: () => 1,
  build: (_, __, compiler) => integerCodec(compiler),
})();
