import type { SerializationError } from '../../base/error';
import { within } from '../../base/unwind';
import type { Writer } from '../../archive/writer';
import type { Codec } from '../../contract/codec';

/** Hands an array of numbers over in one call. Whatever is wrong with one, `codec` explains. */
export function withNumberRuns(codec: Codec, length?: number): Codec {
  return {
    ...codec,
    save(writer, value, state) {
      if (!isNumberRun(value) || (length !== undefined && value.length !== length))
        return codec.save(writer, value, state);
      state.enter(value);
      writeRun(writer, value);
      state.leave(value);
    },
    load(reader, state, shared) {
      if (state.room > 0) {
        const start = reader.mark();
        const run = reader.readNumbers();
        if (run !== undefined && (length === undefined || run.length === length)) return run;
        reader.seek(start);
      }
      return codec.load(reader, state, shared);
    },
  };
}

function isNumberRun(value: unknown): value is number[] {
  if (!Array.isArray(value) || value.constructor !== Array) return false;
  for (let index = 0; index < value.length; index++)
    if (typeof value[index] !== 'number') return false;
  return true;
}

/** Adds the index of the number that a writer refused, unless the writer gave it. */
export function atCulprit(error: unknown, run: ArrayLike<unknown>): Error {
  return within(error, (error as SerializationError).segments?.length ? undefined : culpritIn(run));
}

function writeRun(writer: Writer, run: number[]): void {
  try {
    writer.writeNumbers(run);
  } catch (error) {
    throw atCulprit(error, run);
  }
}

/** Which number of a run a writer refused, if it does not say: the first that is not finite. */
export function culpritIn(run: ArrayLike<unknown>): number | undefined {
  const index = Array.from(run).findIndex(
    (item) => typeof item === 'number' && !Number.isFinite(item),
  );
  return index < 0 ? undefined : index;
}
