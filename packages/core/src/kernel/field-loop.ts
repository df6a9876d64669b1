import { type Dictionary, once } from '../base/objects';
import { within } from '../base/unwind';
import { annotationError, quote } from '../base/wording';
import { END_OF_RECORD, type RecordShape, UNKNOWN_FIELD } from '../archive/shape';
import type { Compiler } from '../contract/compiler';
import type {
  Constructor,
  FieldLoop,
  KeyPolicy,
  LoadFields,
  LoadParts,
  RecordPlan,
  SaveFields,
  Slot,
  Strays,
} from '../contract/plan';
import { KeyRules, neededBits, SEEN_BITS } from './key-rules';
import { explainAssignment, liveContainerOf } from './live-containers';

/** Saves and loads one kind of record. Each direction is prepared when it is first used. */
export class Loop implements FieldLoop {
  readonly slots: readonly Slot[];
  save: SaveFields;
  load: LoadFields;
  isPrepared = false;
  readonly written: FieldLoop['written'];
  private readonly rules: KeyRules;

  /** @param Class Makes the target of a load that is given none. */
  constructor(
    compiler: Compiler,
    given: readonly Slot[],
    policy: KeyPolicy,
    plan?: RecordPlan,
    Class?: Constructor,
  ) {
    const { seams } = compiler;
    const all = given.some(({ path }) => path) ? seams.nest!(given, policy, compiler) : given;
    const written = all.filter((slot) => slot.save);
    const slots = (this.slots = [...written, ...all.filter((slot) => !slot.save)]);
    const rules = (this.rules = new KeyRules(slots, policy, compiler.identity.unescapeKey));
    const shape = compiler.shapeOf(slots, plan);
    const jit = compiler.options.jit !== false;
    checkKeysDiffer(slots);
    this.written = once(() => [
      written,
      written.length === slots.length ? shape : compiler.shapeOf(written, plan),
    ]);
    this.save = (writer, source, state) => {
      this.save = (jit && seams.unrollSave?.(...this.written())) || loopSave(...this.written());
      this.save(writer, source, state);
    };
    this.load = (reader, state, shared, target = new Class!()) => {
      if (this.isPrepared) return this.load(reader, state, shared, target);
      // The first instance shows which members hold an observable container.
      const prepared = slots.map((slot) => {
        if (!liveContainerOf(slot, target)) return slot;
        compiler.need('observables', 'An observable container');
        const set: Slot['set'] = (owner, value) => seams.assignSlot!(compiler, slot, owner, value);
        return { ...slot, writes: undefined, set };
      });
      const parts = {
        slots: prepared,
        shape,
        rules,
        Class,
        collects: compiler.purpose === 'tryLoad',
      };
      this.load = (jit && seams.unrollLoad?.(parts)) || loopLoad(parts);
      this.isPrepared = true;
      return this.load(reader, state, shared, target);
    };
  }

  lookalikesOf(key: string): readonly number[] {
    return this.rules.lookalikesOf(key);
  }
}

function checkKeysDiffer(slots: readonly Slot[]): void {
  const keys = new Set<string>();
  const repeated = slots
    .flatMap((slot) => [slot.key, ...slot.aliases])
    .filter((key) => keys.size === keys.add(key).size);
  if (repeated.length > 0)
    throw annotationError(
      `Two members have the key ${repeated.map(quote).join(' and ')}`,
      'Change one with @Key.',
    );
}

function loopSave(slots: readonly Slot[], shape: RecordShape): SaveFields {
  return (writer, source, state) => {
    writer.beginRecord(shape);
    let index = 0;
    try {
      for (; index < slots.length; index++) {
        const { reads, get, omit, save } = slots[index];
        const value = reads === undefined ? get(source) : (source as never)[reads];
        if (omit?.(value)) {
          writer.absent();
        } else {
          writer.field(shape, index);
          save!(writer, value, state);
        }
      }
    } catch (error) {
      throw within(error, slots[index].key, source);
    }
    writer.endRecord();
  };
}

function loopLoad({ slots, shape, rules, Class }: LoadParts): LoadFields {
  const needed = neededBits(slots);
  return (reader, state, shared, target = new Class!()) => {
    if (shared) shared.value = target;
    const entered = state.enter(reader);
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
      const { key, writes, load, set, skipsNull, needsTarget } = slots[(previous = field)];
      const word = (field / SEEN_BITS) | 0;
      const bit = 1 << (field % SEEN_BITS);
      if (seen[word] & bit) {
        rules.repeated(reader, state, key);
        reader.skip(state.writtenRoom);
        continue;
      }
      const { issues, refusals, room } = state;
      const place = issues && reader.mark();
      try {
        if (skipsNull && reader.readNull()) continue;
        seen[word] |= bit;
        const value = load(reader, state, needsTarget ? { value: target } : undefined);
        if (writes === undefined) set(target, value);
        else (target as Dictionary)[writes] = value;
      } catch (error) {
        state.recover(
          explainAssignment(error, slots[field], target),
          key,
          reader,
          place,
          refusals,
          room,
        );
      }
    }
    let complete = strays === undefined;
    for (let word = 0; word < needed.length; word++)
      complete &&= (seen[word] & needed[word]) === needed[word];
    if (!complete) rules.settle(reader, state, target, start, seen, strays);
    state.leave(entered);
    return target;
  };
}
