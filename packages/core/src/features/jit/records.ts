// Writes out the loops of kernel/field-loop.ts, so that the engine sees one property and one codec
// at each place. The code holds no rule of its own: it calls the same functions as those loops.
import { generate, literal } from '../../base/generate';
import { within } from '../../base/unwind';
import { END_OF_RECORD, type RecordShape, UNKNOWN_FIELD } from '../../archive/shape';
import type { Save } from '../../contract/codec';
import type { LoadFields, LoadParts, RecordPlan, SaveFields, Slot } from '../../contract/plan';
import { neededBits, SEEN_BITS } from '../../kernel/key-rules';
import { explainAssignment } from '../../kernel/live-containers';
import { callee } from './cells';

/** Engines do not optimize a function that is much longer. */
const MOST_SLOTS = 300;

/** Each slot's functions under names of their own, such as `load0`, which the engine takes for constants. */
function bindings(slots: readonly object[]): object {
  const named = slots.flatMap((slot, index) =>
    Object.entries(slot).map(([name, value]) => [name + index, value]),
  );
  return Object.fromEntries(named.filter(([, value]) => value));
}

/** `loopSave`, unrolled, or `undefined` where code cannot be generated. */
export function unrollSave(slots: readonly Slot[], shape: RecordShape): SaveFields | undefined {
  return generateSave(slots, shape, {}, (fields) => fields);
}

/** The same, with all else that saves an instance of exactly this class. Any other value goes to `other`. */
export function unrollInstanceSave(
  { model, checkFields, usualFields }: RecordPlan,
  other: Save,
  slots: readonly Slot[],
  shape: RecordShape,
): Save | undefined {
  const check = usualFields
    ? 'let next = 0; for (const name in source) if (name !== usualFields[next++]) { checkFields(source); break; }'
    : 'checkFields(source);';
  return generateSave(
    slots,
    shape,
    { prototype: model!.Class.prototype, other, checkFields, usualFields },
    (fields) => `
      if (typeof source !== 'object' || source === null || Object.getPrototypeOf(source) !== prototype)
        return other(writer, source, state);
      ${checkFields ? check : ''}
      state.enter(source); ${fields} state.leave(source);`,
  );
}

function generateSave<Run>(
  slots: readonly Slot[],
  shape: RecordShape,
  scope: object,
  around: (fields: string) => string,
): Run | undefined {
  if (slots.length > MOST_SLOTS) return undefined;
  const saves = slots.map(({ save }, index) => callee(`save${index}`, save));
  const steps = slots.map(({ reads, omit }, index) => {
    const read = reads === undefined ? `get${index}(source)` : `source[${literal(reads)}]`;
    const write = `{ writer.field(shape, ${index}); ${saves[index][1]}(writer, value, state); }`;
    return `at = ${index}; value = ${read}; ${omit ? `if (omit${index}(value)) writer.absent(); else` : ''} ${write}`;
  });
  const used = slots.map(({ reads, get, omit }, index) => ({
    get: reads === undefined && get,
    omit,
    save: saves[index][0],
  }));
  return generate(
    { slots, shape, within, ...scope, ...bindings(used) },
    `function (writer, source, state) { ${around(`
      writer.beginRecord(shape);
      let at, value;
      try { ${steps.join('\n')} } catch (error) { throw within(error, slots[at].key, source); }
      writer.endRecord();`)}
    }`,
  );
}

/** `loopLoad`, unrolled, or `undefined` where code cannot be generated. */
export function unrollLoad({
  slots,
  shape,
  rules,
  Class,
  collects,
}: LoadParts): LoadFields | undefined {
  if (slots.length > MOST_SLOTS) return undefined;
  const needed = neededBits(slots);
  const seen = needed.map((_, word) => `seen${word}`);
  const loads = slots.map(({ load }, index) => callee(`load${index}`, load));
  const used = slots.map(({ writes, set }, index) => ({
    load: loads[index][0],
    set: writes === undefined && set,
  }));
  // Only `tryLoad` has to know where each value starts, and how many refusals came before it.
  const only = (code: string): string => (collects ? code : '');
  const steps = slots.map(({ writes, skipsNull, needsTarget }, index) => {
    const word = seen[(index / SEEN_BITS) | 0];
    const bit = 1 << (index % SEEN_BITS);
    const value = `${loads[index][1]}(reader, state${needsTarget ? ', { value: target }' : ''})`;
    const assign =
      writes === undefined
        ? `set${index}(target, ${value});`
        : `target[${literal(writes)}] = ${value};`;
    const take = `{ ${only('place = reader.mark();')} ${skipsNull ? 'if (!reader.readNull())' : ''} { ${word} |= ${bit}; ${assign} } }`;
    return {
      byPosition: `${only(`case ${index}:`)} field = ${index}; if (!reader.readAbsent()) ${take}`,
      byKey: `case ${index}: if (${word} & ${bit}) break; ${take} continue;`,
    };
  });
  const refused = (error: unknown, field: number, target: object): unknown =>
    explainAssignment(error, slots[field], target);
  const failed = (error: unknown, field: number, target: object): Error =>
    within(refused(error, field, target), slots[field].key);
  // Each variable and argument takes room on the stack at every level, so `load` has as few as it can.
  const recovery = collects
    ? 'state.recover(refused(error, field, target), slots[field].key, reader, place, from, room); from = state.refusals; continue;'
    : 'throw failed(error, field, target);';
  const guarded = (code: string): string => `try { ${code} } catch (error) { ${recovery} }`;
  const inOrder = steps.map(({ byPosition }) => byPosition).join('\n');
  return generate(
    { slots, shape, rules, Class, refused, failed, ...bindings(used) },
    `function (reader, state, shared, target) {
      ${Class ? 'if (target === undefined) target = new Class();' : ''}
      if (shared !== undefined) shared.value = target;
      const entered = state.enter(reader), start = reader.mark(), record = reader.beginRecord(shape);
      let ${seen.map((word) => `${word} = 0`)}, strays, field = -1 ${only(', place, from = entered, room = state.room')};
      if (reader.isPositional?.(record, shape)) {
        ${collects ? `for (;;) { ${guarded(`switch (field + 1) { ${inOrder} }`)} break; }` : guarded(inOrder)}
      } else for (let index = 0, previous = -1; ; index++) {
        field = reader.nextField(record, shape, index, previous);
        if (field < 0) {
          if (field === ${END_OF_RECORD}) break;
          if (field === ${UNKNOWN_FIELD}) strays = rules.unknown(reader, state, target, strays);
          ${only('from = state.refusals;')}
          continue;
        }
        previous = field;
        ${guarded(`switch (field) { ${steps.map(({ byKey }) => byKey).join('\n')} }`)}
        rules.repeated(reader, state, slots[field].key);
        reader.skip(state.writtenRoom);
        ${only('from = state.refusals;')}
      }
      if (strays !== undefined ${needed.map((bits, word) => `|| (${seen[word]} & ${bits}) !== ${bits}`).join(' ')})
        rules.settle(reader, state, target, start, [${seen}], strays);
      state.leave(entered);
      return target;
    }`,
  );
}
