import { attempt, isObject, isPlainObject } from '../../base/objects';
import type { Reader } from '../../archive/reader';
import type { Codec } from '../../contract/codec';
import type { Field, RecordCodec, RecordPlan, Slot } from '../../contract/plan';
import type { LoadState } from '../../contract/state';
import { checkStandsForBase } from '../../kernel/class-plan';
import { lookAhead } from '../../kernel/look-ahead';
import { versionOf } from '../../kernel/special-keys';
import { keysOf } from '../../kinds/shared/leaf-fields';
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

/** What a custom serializer or a `t.fallback` gives is whole, and others may hold it too. */
export function isMergeable(codec: Codec): boolean {
  return !codec.forgives && !codec.forms().some(({ isConverted }) => isConverted);
}

/** Reads a nested record as an update too, if the member holds a value of the same class. */
function merging(slot: Slot, field: Field, present: Present): Slot {
  if (!isMergeable(field.codec) || !field.codec.forms().some(({ plan }) => plan)) return slot;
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
  if (!place) return undefined;
  const tag = place.subtypes?.findTag(reader, state);
  if (tag === undefined && (place.subtypes?.wrap || mayBeAnother(codec, place, reader, state)))
    return undefined;
  const plan = attempt(() => place.subtypes?.forValue(held)) ?? place;
  if (tag !== undefined && !plan.subtypes!.tags.includes(tag) && plan.subtypes!.tagOf(held) !== tag)
    return undefined;
  // The input must not reach, through the members of a base, one that a subclass excludes.
  if (plan.model) checkStandsForBase(held, plan);
  // A member that only its constructor can set is not updated in place.
  const isFixed = ({ isLoaded, hasSetter, isHeader }: Field): boolean =>
    isLoaded && !hasSetter && !isHeader;
  return plan.fields.some(isFixed) ? undefined : plan;
}

/** Whether a record with no tag may be meant for another member of a union than `own`. */
function mayBeAnother(codec: Codec, own: RecordPlan, reader: Reader, state: LoadState): boolean {
  const { compiler } = own;
  const others = codec.forms().flatMap(({ plan }) => (plan && plan !== own ? plan : []));
  // Plain objects may differ in no more than the value of one key.
  if (others.length === 0 || !own.model) return others.length > 0;
  const shape = compiler.once([mayBeAnother, codec, own], () => {
    const keys = new Set(others.flatMap((plan) => keysOf(plan).concat(plan.subtypes?.key ?? [])));
    for (const key of keysOf(own)) keys.delete(key);
    return compiler.shapeOf([...keys].map((key) => ({ key, aliases: [] })));
  });
  return !!lookAhead(reader, state, shape, () => true);
}
