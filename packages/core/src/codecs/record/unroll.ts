// The only module that generates code. It writes out the loops of field-loop.ts, so that the
// engine sees one property and one codec at each place. It holds no rule of its own, and the
// only text that gets into the code is a property's name, through `literal`.
import { END_OF_RECORD, type RecordShape, UNKNOWN_FIELD } from '../../archive/shape';
import { generate, literal } from '../../base/generate';
import { within } from '../../base/unwind';
import type { Constructor, LoadFields, SaveFields } from './field-loop';
import { type KeyRules, neededBits, SEEN_BITS } from './keys';
import type { Slot } from './slot';

/** Engines do not optimize a function that is much longer. */
const MOST_SLOTS = 300;

/** `loopSave`, unrolled, or `undefined` where code cannot be generated. */
export function unrollSave(slots: readonly Slot[], shape: RecordShape): SaveFields | undefined {
  const steps = slots.map(({ property, omit }, index) => {
    const read = property === undefined ? `get${index}(target)` : `target[${literal(property)}]`;
    const write = `{ writer.field(shape, ${index}); save${index}(writer, value, state); }`;
    return `at = ${index}; value = ${read}; ${omit ? `if (omit${index}(value)) writer.absent(); else` : ''} ${write}`;
  });
  return unroll(
    { slots, shape },
    `function (writer, target, state) {
      writer.beginRecord(shape);
      let at, value;
      try { ${steps.join('\n')} } catch (error) { throw within(error, slots[at].key, target); }
      writer.endRecord();
    }`,
  );
}

/** `loopLoad`, unrolled, or `undefined` where code cannot be generated. */
export function unrollLoad(
  slots: readonly Slot[],
  shape: RecordShape,
  rules: KeyRules,
  Class?: Constructor,
): LoadFields | undefined {
  const needed = neededBits(slots);
  const seen = needed.map((_, word) => `seen${word}`);
  const steps = slots.map(({ property }, index) => {
    const word = seen[(index / SEEN_BITS) | 0];
    const bit = 1 << (index % SEEN_BITS);
    const value = `load${index}(reader, state)`;
    const assign =
      property === undefined
        ? `set${index}(target, ${value})`
        : `target[${literal(property)}] = ${value}`;
    return {
      byPosition: `field = ${index}; if (!reader.readAbsent()) { ${word} |= ${bit}; ${assign}; }`,
      byKey: `case ${index}: if (${word} & ${bit}) break; ${word} |= ${bit}; ${assign}; continue;`,
    };
  });
  const guarded = (code: string): string =>
    `try { ${code} } catch (error) { throw within(error, slots[field].key); }`;
  return unroll(
    { slots, shape, rules, Class },
    `function (reader, state, target) {
      ${Class ? 'target = new Class(); state.enter(reader, target);' : ''}
      const start = reader.mark(), record = reader.beginRecord(shape);
      let ${seen.map((word) => `${word} = 0`)}, strays, field = -1;
      if (reader.isPositional?.(record, shape)) {
        ${guarded(steps.map(({ byPosition }) => byPosition).join('\n'))}
      } else for (let index = 0, previous = -1; ; index++) {
        field = reader.nextField(record, shape, index, previous);
        if (field < 0) {
          if (field === ${END_OF_RECORD}) break;
          if (field === ${UNKNOWN_FIELD}) strays = rules.unknown(reader, state, target, strays);
          continue;
        }
        previous = field;
        ${guarded(`switch (field) { ${steps.map(({ byKey }) => byKey).join('\n')} }`)}
        rules.repeated(reader, state, slots[field].key);
      }
      if (strays !== undefined ${needed.map((bits, word) => `|| (${seen[word]} & ${bits}) !== ${bits}`).join(' ')})
        rules.settle(reader, state, target, start, [${seen}], strays);
      ${Class ? 'state.leave();' : ''}
      return target;
    }`,
  );
}

/** What generated code can see. */
interface Scope {
  readonly slots: readonly Slot[];
  readonly shape: RecordShape;
  readonly rules?: KeyRules;
  readonly Class?: Constructor;
}

function unroll<Result>(scope: Scope, code: string): Result | undefined {
  if (scope.slots.length > MOST_SLOTS) return undefined;
  const rules = scope.slots.flatMap((slot, index) =>
    (scope.rules ? ['load', 'set'] : ['save', 'omit', 'get']).map((rule) => [
      rule + index,
      slot[rule as 'get'],
    ]),
  );
  return generate({ ...scope, ...Object.fromEntries(rules), within }, code);
}
