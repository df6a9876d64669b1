// Writes out the loops of kinds/array.ts once for each item type. In one shared loop the engine
// would meet every item type of the program, and could inline none.
import { generate } from '../../base/generate';
import { within } from '../../base/unwind';
import type { Codec, Load, Save } from '../../contract/codec';
import type { Compiler } from '../../contract/compiler';
import { numberCodec } from '../../kinds/number';
import { withNumberRuns } from '../../kinds/shared/number-runs';
import { arrayOf, checkArray, checkUnchanged } from '../../kinds/shared/sequences';
import { callee, type Cell, through } from './cells';

/** The array codec with generated loops, each made when it is first used. */
export function quickArray(codec: Codec, item: Codec, compiler: Compiler): Codec {
  if (item === numberCodec) return withNumberRuns(codec);
  if (compiler.options.jit === false) return codec;
  const saving: Cell<Save> = {
    current: (writer, value, state) =>
      (saving.current = unrollArraySave(item) ?? codec.save)(writer, value, state),
  };
  const loading: Cell<Load> = {
    current: (reader, state, shared) =>
      (loading.current = unrollArrayLoad(item, compiler) ?? codec.load)(reader, state, shared),
  };
  return { ...codec, save: through(saving), load: through(loading) };
}

function unrollArraySave(item: Codec): Save | undefined {
  const [save, call] = callee('save', item.save);
  return generate(
    { save, checkArray, checkUnchanged, within },
    `function (writer, value, state) {
      checkArray(value);
      const { length } = value;
      state.enter(value);
      writer.beginArray(length);
      let index = 0;
      try { for (; index < length; index++) ${call}(writer, value[index], state); }
      catch (error) { throw within(error, index, value); }
      checkUnchanged(length, value.length);
      writer.endArray();
      state.leave(value);
    }`,
  );
}

function unrollArrayLoad(item: Codec, compiler: Compiler): Load | undefined {
  const [load, call] = callee('load', item.load);
  const only = (code: string): string => (compiler.purpose === 'tryLoad' ? code : '');
  // An array that grows reserves 17 places, so one is made late, unless its items may refer to it.
  return generate(
    { load, arrayOf, within },
    `function (reader, state, shared) {
      let items = shared && (shared.value = arrayOf()), first, second, third, next, index = 0;
      const entered = state.enter(reader), array = reader.beginArray();
      ${only('let place, from = entered, room = state.room;')}
      for (; reader.hasItem(array, index); index++) {
        ${only('place = reader.mark();')}
        try { next = ${call}(reader, state); }
        catch (error) { ${only('state.recover(error, index, reader, place, from, room); from = state.refusals;') || 'throw within(error, index);'} }
        if (items !== undefined) items.push(next);
        else if (index === 0) first = next;
        else if (index === 1) second = next;
        else if (index === 2) third = next;
        else items = arrayOf(first, second, third, next);
      }
      state.leave(entered);
      if (items !== undefined) return items;
      if (index < 2) return index === 0 ? arrayOf() : arrayOf(first);
      return index === 2 ? arrayOf(first, second) : arrayOf(first, second, third);
    }`,
  );
}
