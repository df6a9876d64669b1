import { describeValue } from '../base/wording';
import { SerializationError } from '../base/error';
import { isObject, isPlainObject } from '../base/objects';
import { isBuiltIn } from './built-in-check';
import type { Codec } from './codec';
import type { Compiler } from './compiler';
import { mapCodec, recordCodec } from './dictionaries';
import { nullableCodec } from './modifiers';
import { numberCodec, stringCodec } from './primitives';
import { arrayCodec, setCodec } from './sequences';

/**
 * For `save` with no type: each value picks its own codec. Loading is for `clone` alone, which
 * writes each value in a pair with the number of its codec.
 */
export function byValueCodec(compiler: Compiler): Codec {
  const self: Codec = {
    kind: 'any',
    expected: 'any value',
    of: [],
    holds: () => true,
    save(writer, value, state) {
      const codec = codecFor(value);
      if (state.choices) {
        writer.beginArray(2);
        writer.writeNumber(state.choices.push(codec) - 1);
        codec.save(writer, value, state);
        writer.endArray();
      } else if (codec === numberCodec && Number.isFinite(value)) {
        // The reader may well use t.any, to which a long run of digits is a bigint.
        writer.writeUntypedNumber(value as number);
      } else {
        codec.save(writer, value, state);
      }
    },
    load(reader, state) {
      const pair = reader.beginArray();
      reader.hasItem(pair, 0);
      const codec = state.choices![reader.readNumber()];
      reader.entryValue(pair);
      const value = codec.load(reader, state);
      reader.endEntry(pair);
      return value;
    },
  };
  const nulls = nullableCodec(stringCodec);
  const arrays = compiler.shared(arrayCodec(compiler, self));
  const objects = compiler.shared(recordCodec(compiler, self));
  const sets = compiler.shared(setCodec(compiler, self));
  const textMaps = compiler.shared(mapCodec(compiler, stringCodec, self));
  const maps = compiler.shared(mapCodec(compiler, self, self));

  function codecFor(value: unknown): Codec {
    if (value === null) return nulls;
    if (value === undefined || typeof value === 'function' || typeof value === 'symbol') {
      throw new SerializationError(
        'type-mismatch',
        `With no type given, ${describeValue(value)} cannot be saved`,
      );
    }
    if (isObject(value) && isPlainObject(value)) return objects;
    const codec = compiler.forInstancesOf(Object.getPrototypeOf(value).constructor);
    if (codec) return codec;
    if (Array.isArray(value)) return arrays;
    if (isBuiltIn(value, Set)) return sets;
    if (isBuiltIn(value, Map)) {
      return [...(value as Map<unknown, unknown>).keys()].every(stringCodec.holds)
        ? textMaps
        : maps;
    }
    const BuiltIn = [Date, RegExp, URL, ArrayBuffer, Uint8Array].find((Class) =>
      isBuiltIn(value, Class),
    );
    return compiler.root(BuiltIn ?? Object.getPrototypeOf(value).constructor);
  }
  return self;
}
