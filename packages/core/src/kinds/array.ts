import { within } from '../base/unwind';
import type { Codec } from '../contract/codec';
import type { Compiler } from '../contract/compiler';
import type { Descriptor, Infer, Type } from '../contract/type';
import { defineKind } from '../annotations/kinds';
import { boundedCodec, lengthCheck } from './shared/checked';
import { checkTypeOptions } from './shared/scalar';
import { checkArray, checkUnchanged } from './shared/sequences';

/** The options of `t.array`. */
export interface ArrayOptions {
  /** The least and the most items. */
  readonly min?: number;
  readonly max?: number;
  /** What an error says in place of the bound that was broken. */
  readonly message?: string;
}

/** An array of one type. */
export function arrayCodec(compiler: Compiler, item: Codec): Codec {
  const { save } = item;
  const load = compiler.part(item.load);
  const codec: Codec = {
    expected: 'an array',
    holds: Array.isArray,
    forms: () => [{ as: 'array', isCollection: true }],
    parts(items: unknown[], visit) {
      for (let index = 0; index < items.length; index++) visit(item, items[index], index);
    },
    describe: (describer) => ({ kind: 'array', item: describer.type(item) }),
    save(writer, value, state) {
      checkArray(value);
      const { length } = value;
      state.enter(value);
      writer.beginArray(length);
      let index = 0;
      try {
        for (; index < length; index++) save(writer, value[index], state);
      } catch (error) {
        throw within(error, index, value);
      }
      checkUnchanged(length, value.length);
      writer.endArray();
      state.leave(value);
    },
    load(reader, state, shared) {
      const items: unknown[] = [];
      if (shared) shared.value = items;
      const entered = state.enter(reader);
      const array = reader.beginArray();
      for (let index = 0; reader.hasItem(array, index); index++) {
        try {
          items.push(load(reader, state, undefined, index));
        } catch (error) {
          throw within(error, index);
        }
      }
      state.leave(entered);
      return items;
    },
  };
  return compiler.identity.container(compiler.seams.quickArray?.(codec, item, compiler) ?? codec);
}

/** Makes the descriptor of an array. `[T]` needs this kind to be known. */
export const arrayKind = /* @__PURE__ */ defineKind({
  name: 'array',
  dependsOn: 'parts',
  isHolder: true,
  standIn: () => [],
  build: (_, [item], compiler) => arrayCodec(compiler, item),
});

const makeBounded = /* @__PURE__ */ defineKind<{ options: ArrayOptions }>({
  name: 'bounded-array',
  dependsOn: 'descriptor',
  isHolder: true,
  standIn: () => [],
  build({ options }, [inner], compiler) {
    checkTypeOptions(options, { min: 'any', max: 'any', message: 'string' });
    const checkLength = lengthCheck(options, 'item');
    return boundedCodec(compiler, inner, options, (items: unknown[]) => checkLength(items.length));
  },
});

/** The same as `[item]`. With options, its length is checked on save and on load. */
export const array = <const T extends Type, Index extends number = never>(
  item: T,
  // `types.map(t.array)` passes an index. With overloads, its result would lose the item's type.
  options?: ArrayOptions | (Index & (number extends Index ? unknown : never)),
): Descriptor<Infer<T>[]> =>
  options === undefined || typeof options === 'number'
    ? arrayKind([item])
    : makeBounded([arrayKind([item])], { options });
