import type { Writer } from '../archive/writer';
import { invalidValue } from '../base/wording';
import { within } from '../base/unwind';
import { checkBuiltIn, isBuiltIn } from './built-in-check';
import type { Codec } from './codec';
import type { Compiler } from './compiler';
import { FAILED, report } from './issues';
import { numberCodec } from './primitives';

function checkArray(value: unknown): asserts value is unknown[] {
  if (!Array.isArray(value) || value.constructor !== Array) checkBuiltIn(value, Array, true);
}

/**
 * In place of a literal. Once most arrays of a literal have survived a collection, V8 puts all its
 * later ones in the old generation, so one large load can double the time of those that follow.
 */
const arrayOf = (...items: unknown[]): unknown[] => items;

/** `[T]` and `t.array`. */
export function arrayCodec(compiler: Compiler, item: Codec): Codec {
  const { save, load } = compiler.child(item);
  const codec: Codec = {
    kind: 'array',
    expected: 'an array',
    of: [item],
    holds: Array.isArray,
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
    load(reader, state) {
      // A shared array must exist before its items. Others wait, as one that grows reserves 17 places.
      let items = state.pending && arrayOf();
      let first: unknown, second: unknown, third: unknown;
      state.enter(reader, items);
      const array = reader.beginArray();
      let index = 0;
      for (; reader.hasItem(array, index); index++) {
        let next: unknown;
        try {
          next = load(reader, state, index);
        } catch (error) {
          throw within(error, index);
        }
        if (items) items.push(next);
        else if (index === 0) first = next;
        else if (index === 1) second = next;
        else if (index === 2) third = next;
        else items = arrayOf(first, second, third, next);
      }
      state.leave();
      if (items) return items;
      if (index < 2) return index === 0 ? arrayOf() : arrayOf(first);
      return index === 2 ? arrayOf(first, second) : arrayOf(first, second, third);
    },
  };
  return item === numberCodec ? withNumberRuns(codec) : codec;
}

/** `t.tuple`. */
export function tupleCodec(compiler: Compiler, items: readonly Codec[]): Codec {
  const children = items.map((item) => compiler.child(item));
  const { length } = items;
  const wrongLength = (found: number | string): string =>
    `Expected a tuple of ${length}, found ${found}`;
  const codec: Codec = {
    kind: 'tuple',
    expected: 'an array',
    of: items,
    holds: (value) => Array.isArray(value) && value.length === length,
    save(writer, value, state) {
      checkArray(value);
      if (value.length !== length) throw invalidValue(wrongLength(value.length));
      state.enter(value);
      writer.beginArray(length);
      for (let index = 0; index < length; index++) {
        try {
          children[index].save(writer, value[index], state);
        } catch (error) {
          throw within(error, index, value);
        }
      }
      writer.endArray();
      state.leave(value);
    },
    load(reader, state) {
      const start = reader.mark();
      const values = arrayOf();
      state.enter(reader, values);
      const array = reader.beginArray();
      for (let index = 0; reader.hasItem(array, index); index++) {
        if (index === length) throw reader.error('invalid-value', wrongLength('more'), start);
        try {
          values.push(children[index].load(reader, state, index));
        } catch (error) {
          throw within(error, index);
        }
      }
      if (values.length < length)
        throw reader.error('invalid-value', wrongLength(values.length), start);
      state.leave();
      return values;
    },
  };
  return items.every((item) => item === numberCodec) ? withNumberRuns(codec, length) : codec;
}

/** Hands an array of numbers over in one call. Whatever is wrong with one, `codec` explains. */
function withNumberRuns(codec: Codec, length?: number): Codec {
  return {
    ...codec,
    save(writer, value, state) {
      if (!isNumberRun(value) || (length !== undefined && value.length !== length))
        return codec.save(writer, value, state);
      state.enter(value);
      writeRun(writer, value);
      state.leave(value);
    },
    load(reader, state) {
      if (state.room > 0) {
        const start = reader.mark();
        const run = reader.readNumbers();
        if (run !== undefined && (length === undefined || run.length === length)) return run;
        reader.seek(start);
      }
      return codec.load(reader, state);
    },
  };
}

function isNumberRun(value: unknown): value is number[] {
  if (!Array.isArray(value) || value.constructor !== Array) return false;
  for (let index = 0; index < value.length; index++)
    if (typeof value[index] !== 'number') return false;
  return true;
}

function writeRun(writer: Writer, run: number[]): void {
  try {
    writer.writeNumbers(run);
  } catch (error) {
    throw within(error, culpritIn(run));
  }
}

/** Which number of a run a writer refused: formats refuse only those that are not finite. */
export function culpritIn(run: ArrayLike<unknown>): number | undefined {
  const index = Array.from(run).findIndex(
    (item) => typeof item === 'number' && !Number.isFinite(item),
  );
  return index < 0 ? undefined : index;
}

/** `t.set`. */
export function setCodec(compiler: Compiler, item: Codec): Codec {
  const { save, load } = compiler.child(item);
  return {
    kind: 'set',
    expected: 'a Set',
    of: [item],
    holds: (value) => isBuiltIn(value, Set),
    save(writer, value, state) {
      checkBuiltIn(value, Set);
      const { size } = value as Set<unknown>;
      state.enter(value);
      writer.beginSet(size);
      let index = 0;
      try {
        for (const member of value as Set<unknown>) {
          save(writer, member, state);
          index++;
        }
      } catch (error) {
        throw within(error, index, value);
      }
      checkUnchanged(size, index);
      writer.endArray();
      state.leave(value);
    },
    load(reader, state) {
      const set = new Set<unknown>();
      state.enter(reader, set);
      const array = reader.beginSet();
      for (let index = 0; reader.hasItem(array, index); index++) {
        const start = reader.mark();
        let member: unknown;
        try {
          member = load(reader, state, index);
        } catch (error) {
          throw within(error, index);
        }
        if (member !== FAILED && set.has(member)) {
          report(
            state,
            reader.error('repeated-key', 'The set already has this item', start),
            index,
          );
        }
        set.add(member);
      }
      state.leave();
      return set;
    },
  };
}

/** A getter or hook can change a container after its size was written. */
export function checkUnchanged(before: number, after: number): void {
  if (before !== after) throw invalidValue('The container changed size while it was being saved');
}
