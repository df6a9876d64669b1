import { annotationError, describeValue, nameOf, quote } from '../base/wording';
import { worded } from '../archive/basic-reader';
import type { Reader } from '../archive/reader';
import type { Feature } from '../contract/feature';
import type { Field, RecordPlan } from '../contract/plan';
import type { LoadState } from '../contract/state';
import { classOf, notAType } from '../annotations/types';
import { modelOf } from '../model/class-model';
import { classPlan } from '../kernel/class-plan';
import { lookAhead } from '../kernel/look-ahead';
import { readVersion, VERSION_KEY, versionOf } from '../kernel/special-keys';
import { headerField } from './header-field';

/** The class options `version` and `upgrade`. */
export const versions: Feature = {
  name: 'versions',
  turn: 1,
  plan(plan) {
    if (versionOf(plan) > 1) plan.fields = [versionField(plan), ...plan.fields];
    if (plan.model?.options.upgrade) plan.previous = predecessorOf(plan);
    if (plan.successor)
      plan.takers.push((key, reader, state) => takeKeyOfSuccessor(plan, key, reader, state));
  },
  record(record, plan) {
    const version = versionOf(plan);
    if (version === 1) return record;
    const findVersion = versionFinder(plan);
    return {
      ...record,
      load(reader, state, shared, tag) {
        const found = findVersion(reader, state);
        // What refers to an older value gets the new instance, so `shared` is not passed on.
        return found === version
          ? record.load(reader, state, shared, tag)
          : loadOlder(plan, found, reader, state);
      },
    };
  },
};

/** Writes the version. On load it has been looked at already. */
function versionField(plan: RecordPlan): Field {
  return headerField(VERSION_KEY, plan.compiler.builtIn(Number)!, () => versionOf(plan));
}

/** Gives the version of the record that is next. */
export function versionFinder(plan: RecordPlan): (reader: Reader, state: LoadState) => number {
  const shape = plan.compiler.shapeOf([{ key: VERSION_KEY, aliases: [] }]);
  const read = (reader: Reader, state: LoadState): number => readVersion(reader, state, plan);
  return (reader, state) => lookAhead(reader, state, shape, read) ?? 1;
}

/** Loads data of an older version through the class's upgrade. */
export function loadOlder(
  { previous, model, name, fields }: RecordPlan,
  found: number,
  reader: Reader,
  state: LoadState,
): object {
  const start = reader.mark();
  if (!previous || found > versionOf(previous))
    throw worded(reader, 'version', [
      `The data is version ${found}, and ${name} has no upgrade from it`,
      'Add upgrade: { from, convert }.',
    ]);
  const old = previous.record.load(reader, state);
  const end = reader.mark();
  // An error from `convert` gets the position of the old record.
  reader.seek(start);
  const converted = model!.options.upgrade!.convert(old);
  if (!(converted instanceof (model!.Class as ObjectConstructor)))
    throw reader.error(
      'version',
      `The upgrade of ${name} must return an instance of it, not ${describeValue(converted)}`,
    );
  // `Object.assign` lets the compiler miss a forgotten member. An `@AfterLoad` hook may still fill one in.
  const mayBeFilled = model!.hooks.some(({ when }) => when === 'AfterLoad');
  const forgotten =
    !mayBeFilled &&
    fields.find(
      ({ isHeader, isLoaded, optional, get }) =>
        !isHeader && isLoaded && !optional && get(converted) === undefined,
    );
  if (forgotten)
    throw worded(reader, 'version', [
      `The upgrade of ${name} left ${forgotten.name} undefined`,
      'Give it a value in convert, or make it optional.',
    ]);
  reader.seek(end);
  return converted;
}

function predecessorOf(plan: RecordPlan): RecordPlan {
  const { from, convert } = plan.model!.options.upgrade!;
  const From = classOf(from);
  if (!From) throw notAType(from);
  if (typeof convert !== 'function')
    throw annotationError('upgrade is { from: OldClass, convert: (old) => instance }.');
  if ((modelOf(From).options.version ?? 1) >= versionOf(plan))
    throw annotationError(
      `It upgrades from ${nameOf(From)}, so it needs a higher version than that class has.`,
    );
  const previous = classPlan(plan.compiler, From, plan.scope);
  previous.successor = plan;
  return previous;
}

/** Old data carries the tag of the newest class. A key of a newer version shows that it is not old. */
function takeKeyOfSuccessor(
  plan: RecordPlan,
  key: string,
  reader: Reader,
  state: LoadState,
): boolean {
  const successors: RecordPlan[] = [];
  for (let newer = plan.successor; newer; newer = newer.successor) successors.push(newer);
  if (successors.some(({ subtypes }) => subtypes?.key === key && !subtypes.wrap)) {
    reader.skip(state.room);
    return true;
  }
  const owner = successors.find((newer) =>
    newer.record.slots.some((slot) => (slot.path?.[0] ?? slot.key) === key),
  );
  if (!owner || key === VERSION_KEY || plan.unknownKeys || versionOf(plan) > 1) return false;
  throw worded(reader, 'version', [
    `With no ${VERSION_KEY} the data is version 1, but ${quote(key)} belongs to version ${versionOf(owner)} and would be lost`,
    `Add ${VERSION_KEY}, or set unknownKeys.`,
  ]);
}
