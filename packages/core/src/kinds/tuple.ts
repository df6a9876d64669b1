import { within } from '../base/unwind';
import { invalidValue } from '../base/wording';
import type { Codec } from '../contract/codec';
import type { Compiler } from '../contract/compiler';
import type { Descriptor, Infer, Type } from '../contract/type';
import { defineKind } from '../annotations/kinds';
import { numberCodec } from './number';
import { withNumberRuns } from './shared/number-runs';
import { arrayOf, checkArray } from './shared/sequences';

function tupleCodec(compiler: Compiler, items: readonly Codec[]): Codec {
  const loads = items.map((item) => compiler.part(item.load));
  const { length } = items;
  const wrongLength = (found: number | string): string =>
    `Expected a tuple of ${length}, found ${found}`;
  const codec: Codec = {
    expected: 'an array',
    holds: (value) => Array.isArray(value) && value.length === length,
    forms: () => [{ as: 'array' }],
    parts: (values: unknown[], visit) =>
      items.forEach((item, index) => visit(item, values[index], index)),
    describe: (describer) => ({ kind: 'tuple', items: items.map((item) => describer.type(item)) }),
    save(writer, value, state) {
      checkArray(value);
      if (value.length !== length) throw invalidValue(wrongLength(value.length));
      state.enter(value);
      writer.beginArray(length);
      for (let index = 0; index < length; index++) {
        try {
          items[index].save(writer, value[index], state);
        } catch (error) {
          throw within(error, index, value);
        }
      }
      writer.endArray();
      state.leave(value);
    },
    load(reader, state, shared) {
      const start = reader.mark();
      const values = arrayOf();
      if (shared) shared.value = values;
      const entered = state.enter(reader);
      const array = reader.beginArray();
      for (let index = 0; reader.hasItem(array, index); index++) {
        if (index === length) throw reader.error('invalid-value', wrongLength('more'), start);
        try {
          values.push(loads[index](reader, state, undefined, index));
        } catch (error) {
          throw within(error, index);
        }
      }
      if (values.length < length)
        throw reader.error('invalid-value', wrongLength(values.length), start);
      state.leave(entered);
      return values;
    },
  };
  return compiler.identity.container(
    items.every((item) => item === numberCodec) ? withNumberRuns(codec, length) : codec,
  );
}

const make = /* @__PURE__ */ defineKind({
  name: 'tuple',
  dependsOn: 'parts',
  build: (_, items, compiler) => tupleCodec(compiler, items),
});

/** An array with one type for each place. */
export const tuple = <const T extends readonly Type[]>(
  ...items: T
): Descriptor<{ -readonly [Index in keyof T]: Infer<T[Index]> }> => make(items);
