import type { Dictionary } from '../base/objects';
import { within } from '../base/unwind';
import { worded } from '../archive/basic-reader';
import type { Reader } from '../archive/reader';
import type { Compiler } from '../contract/compiler';
import type { Feature } from '../contract/feature';
import type { KeyPolicy, Slot } from '../contract/plan';
import { Loop } from '../kernel/field-loop';
import { refuseReference } from '../kernel/special-keys';

/** What a nested object holds for a slot that is left out. */
const ABSENT = Symbol('absent');

/** The values of a nested object, taken from the instance once. */
interface Taken extends Array<unknown> {
  kept?: Dictionary;
}

/** Keys inside nested objects, as in `@Key(['address', 'city'])`. */
export const keyPaths: Feature = { name: 'keyPaths', nest };

function nest(slots: readonly Slot[], policy: KeyPolicy, compiler: Compiler): Slot[] {
  return slots.flatMap((slot) => {
    if (!slot.path) return slot;
    const [key] = slot.path;
    const group = slots.filter(({ path }) => path?.[0] === key);
    if (group[0] !== slot) return [];
    const inner = group.map(({ path, ...rest }) => ({
      ...rest,
      key: path![1],
      path: path!.length > 2 ? path!.slice(1) : undefined,
    }));
    const below = policy.kept?.below(key) ?? {
      unknownKeys: policy.unknownKeys,
      take: (_: string, reader: Reader) => refuseReference(reader),
    };
    return nestedSlot(key, nest(inner, below, compiler), below, compiler);
  });
}

/** One slot for the object under `key`, whose own slots belong to the same instance. */
function nestedSlot(
  key: string,
  slots: readonly Slot[],
  policy: KeyPolicy,
  compiler: Compiler,
): Slot {
  const byIndex = slots.map((slot, index) => ({
    ...slot,
    reads: index,
    omit: (value: unknown) => value === ABSENT,
  }));
  const loop = new Loop(compiler, byIndex, policy);
  const isLoaded = slots.some((slot) => slot.isLoaded);
  return {
    key,
    aliases: [],
    isNested: true,
    isLoaded,
    needsTarget: true,
    optional: slots.every(({ optional }) => optional),
    skipsNull: slots.some(({ skipsNull }) => skipsNull !== undefined) || undefined,
    hasValue: (target) => slots.every(({ optional, hasValue }) => optional || hasValue(target)),
    get(source) {
      const taken: Taken = slots.map((slot) => take(slot, source));
      taken.kept = policy.kept?.of(source);
      return taken;
    },
    set() {},
    omit: (taken) => !(taken as Taken).kept && (taken as Taken).every((value) => value === ABSENT),
    save:
      slots.some(({ save }) => save) || policy.kept
        ? (writer, taken, state) => {
            const { kept } = taken as Taken;
            state.enter(taken);
            if (kept) policy.kept!.save(writer, loop, taken as Taken, kept, state);
            else loop.save(writer, taken as Taken, state);
            state.leave(taken);
          }
        : undefined,
    load(reader, state, owner) {
      // The member's own t.nullable is about the value at the end of its path.
      if (reader.peek() === 'null')
        throw worded(reader, 'type-mismatch', [
          'Expected an object, found null',
          "To allow it, set nulls: 'absent', and make the members inside it optional or give them initial values.",
        ]);
      return loop.load(reader, state, undefined, owner!.value as object);
    },
  };
}

function take({ key, reads, get, omit, save }: Slot, source: object): unknown {
  try {
    if (!save) return ABSENT;
    const value = reads === undefined ? get(source) : (source as never)[reads];
    return omit?.(value) ? ABSENT : value;
  } catch (error) {
    throw within(error, key);
  }
}
