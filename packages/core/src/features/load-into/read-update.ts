import { isObject, isPlainObject } from '../../base/objects';
import type { Reader } from '../../archive/reader';
import type { Field, RecordCodec, RecordPlan, Slot } from '../../contract/plan';
import type { LoadState } from '../../contract/state';
import { versionOf } from '../../kernel/special-keys';
import { Assembly, type Present, type Values } from '../assembly/assembly';
import { wrapped } from '../subtypes/wrap';
import { loadOlder, versionFinder } from '../versions';

/** What was read for an instance that exists. Reading it has changed nothing. */
export class Update {
  /** @param upgraded For data of an older version: the whole new instance, in place of `values`. */
  constructor(
    readonly assembly: Assembly,
    readonly target: object,
    readonly values: Values,
    readonly upgraded?: object,
  ) {}
}

/** Reads the record that is next as an update of `target`, whose plan it has. */
export function readUpdate(
  plan: RecordPlan,
  target: object,
  merge: boolean,
  reader: Reader,
  state: LoadState,
): Update {
  const { compiler } = plan;
  const { load } = compiler.once([merge ? merging : Update, plan], () =>
    compiler.linked(() => updateRecord(plan, merge)),
  );
  return load(reader, state, { value: target }) as Update;
}

/** Its `load` takes the instance as `shared.value`, and gives an `Update`. */
function updateRecord(plan: RecordPlan, merge: boolean): RecordCodec {
  const assembly = new Assembly(plan, merge ? merging : undefined);
  const findVersion = versionOf(plan) > 1 && versionFinder(plan);
  const record: RecordCodec = {
    ...plan.record,
    load(reader, state, shared, tag) {
      const instance = shared!.value as object;
      const found = findVersion ? findVersion(reader, state) : 1;
      if (found !== versionOf(plan))
        return new Update(assembly, instance, [], loadOlder(plan, found, reader, state));
      const values = assembly.read(
        reader,
        state,
        Object.assign([], { instance, inPlace: true }),
        tag,
      );
      if (values.hasUnknownKeys) plan.checkLoaded?.(instance);
      return new Update(assembly, instance, values);
    },
  };
  return plan.subtypes ? wrapped(record, plan) : record;
}

/** Reads a nested record as an update too, if the member holds a value of the same class. */
function merging(slot: Slot, field: Field, present: Present): Slot {
  const [form, ...others] = field.codec.forms().filter(({ as }) => as === 'object');
  if (
    !form?.plan ||
    field.codec.forgives ||
    [form, ...others].some(({ isConverted }) => isConverted)
  )
    return slot;
  return {
    ...slot,
    needsTarget: true,
    load(reader, state, values) {
      const owner = present(values!.value as Values);
      const held = owner && field.get(owner);
      const plan =
        isObject(held) &&
        !Object.isFrozen(held) &&
        reader.peek() === 'object' &&
        planFor(field, held, reader, state);
      return plan ? readUpdate(plan, held, true, reader, state) : field.load(reader, state);
    },
  };
}

/** The plan of the value that a member holds, unless the input is of another class or cannot tell. */
function planFor(
  { codec }: Field,
  held: object,
  reader: Reader,
  state: LoadState,
): RecordPlan | undefined {
  const forms = codec.forms().filter(({ as }) => as === 'object');
  const place = forms.find(({ plan }) =>
    plan?.model
      ? held instanceof (plan.model.Class as ObjectConstructor)
      : plan && isPlainObject(held),
  )?.plan;
  const plan = place?.subtypes?.forValue(held) ?? place;
  // A member that only its constructor can set is not updated in place.
  if (
    !plan ||
    plan.fields.some(({ isLoaded, hasSetter, isHeader }) => isLoaded && !hasSetter && !isHeader)
  )
    return undefined;
  const tag = place!.subtypes?.findTag(reader, state);
  if (tag !== undefined) return plan.subtypes!.tags.includes(tag) ? plan : undefined;
  return forms.length === 1 && !plan.subtypes?.wrap ? plan : undefined;
}
