import type { Reader } from '../../archive/reader';
import { END_OF_RECORD, type RecordShape, UNKNOWN_FIELD } from '../../archive/shape';
import type { Writer } from '../../archive/writer';
import { within } from '../../base/unwind';
import type { Compiler } from '../compiler';
import { FAILED } from '../issues';
import type { LoadState, SaveState } from '../state';
import { type KeyPolicy, KeyRules, neededBits, SEEN_BITS, type Strays } from './keys';
import type { Slot } from './slot';
import { unrollLoad, unrollSave } from './unroll';

/** Writes a record from the slots of `target`. */
export type SaveFields = (writer: Writer, target: object, state: SaveState) => void;

/** Reads a record into the slots of `target`, or of a new instance if the loop has a class. */
export type LoadFields = (reader: Reader, state: LoadState, target?: object) => object;

/** A class that needs no more than `new` before its members are assigned. */
export type Constructor = new () => object;

/** Saves and loads one kind of record. Each direction is unrolled when it is first used. */
export class FieldLoop {
  readonly rules: KeyRules;
  /** Those that are written first, then those that are only known. */
  readonly slots: readonly Slot[];
  save: SaveFields;
  load: LoadFields;

  constructor(compiler: Compiler, all: readonly Slot[], policy: KeyPolicy, Class?: Constructor) {
    const written = all.filter((slot) => slot.save);
    const slots = (this.slots = [...written, ...all.filter((slot) => !slot.save)]);
    const rules = (this.rules = new KeyRules(slots, policy, compiler.unescapeKey));
    const shape = compiler.shapeOf(slots);
    this.save = (writer, target, state) => {
      const saved = written.length === slots.length ? shape : compiler.shapeOf(written);
      this.save = (compiler.jit && unrollSave(written, saved)) || loopSave(written, saved);
      this.save(writer, target, state);
    };
    this.load = (reader, state, target) => {
      this.load =
        (compiler.jit && unrollLoad(slots, shape, rules, Class)) ||
        loopLoad(slots, shape, rules, Class);
      return this.load(reader, state, target);
    };
  }
}

function loopSave(slots: readonly Slot[], shape: RecordShape): SaveFields {
  return (writer, target, state) => {
    writer.beginRecord(shape);
    let index = 0;
    try {
      for (; index < slots.length; index++) {
        const { property, get, omit, save } = slots[index];
        const value = property === undefined ? get(target) : (target as never)[property];
        if (omit?.(value)) {
          writer.absent();
        } else {
          writer.field(shape, index);
          save!(writer, value, state);
        }
      }
    } catch (error) {
      throw within(error, slots[index].key, target);
    }
    writer.endRecord();
  };
}

function loopLoad(
  slots: readonly Slot[],
  shape: RecordShape,
  rules: KeyRules,
  Class?: Constructor,
): LoadFields {
  const needed = neededBits(slots);
  return (reader, state, given) => {
    const target = Class ? new Class() : given!;
    if (Class) state.enter(reader, target);
    const start = reader.mark();
    const record = reader.beginRecord(shape);
    const seen = needed.length === 1 ? [0] : needed.map(() => 0);
    let strays: Strays | undefined;
    const isPositional = reader.isPositional?.(record, shape);
    for (let index = 0, previous = -1; !isPositional || index < slots.length; index++) {
      if (isPositional && reader.readAbsent()) continue;
      const field = isPositional ? index : reader.nextField(record, shape, index, previous);
      if (field < 0) {
        if (field === END_OF_RECORD) break;
        if (field === UNKNOWN_FIELD) strays = rules.unknown(reader, state, target, strays);
        continue;
      }
      const { key, property, load, set } = slots[(previous = field)];
      const word = (field / SEEN_BITS) | 0;
      const bit = 1 << (field % SEEN_BITS);
      if (seen[word] & bit) rules.repeated(reader, state, key);
      seen[word] |= bit;
      try {
        const value = load(reader, state, key);
        if (value === FAILED) continue;
        if (property === undefined) set(target, value);
        else (target as Record<string, unknown>)[property] = value;
      } catch (error) {
        throw within(error, key);
      }
    }
    let complete = strays === undefined;
    for (let word = 0; word < needed.length; word++)
      complete &&= (seen[word] & needed[word]) === needed[word];
    if (!complete) rules.settle(reader, state, target, start, seen, strays);
    if (Class) state.leave();
    return target;
  };
}
