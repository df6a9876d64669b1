import { attempt, builtInName, isObject, isPlainObject, setOwn } from '../../base/objects';
import { invalidValue } from '../../base/wording';
import type { Codec } from '../../contract/codec';
import type { Field, RecordPlan } from '../../contract/plan';
import type { LoadState } from '../../contract/state';
import { accessTo } from '../../model/members';
import { checkStandsForBase } from '../../kernel/class-plan';
import { liveContainerOf } from '../../kernel/live-containers';
import { fitsOutwardly } from '../../kinds/shared/fit';
import { assignField, atField, type Part, type Values } from '../assembly/assembly';
import { runHooks, runOwnHooks } from '../hooks';
import { isMergeable, Update } from './read-update';
import { canRefill, refill } from '../observables';

/** Applies an update, and puts everything back if a setter, a hook or a check refuses it. */
export function commit(update: Update, merge: boolean, state: LoadState): void {
  const change = new Change(merge, state);
  try {
    change.apply(update);
  } catch (error) {
    change.undo();
    throw error;
  }
}

class Change {
  private readonly undoing: (() => void)[] = [];

  constructor(
    private readonly merge: boolean,
    private readonly state: LoadState,
  ) {}

  apply(update: Update): void {
    const { assembly, target, values, upgraded } = update;
    const { root, restField } = assembly;
    this.updatePart(update, root, target, upgraded);
    if (restField?.isLoaded && (upgraded ?? values.rest)) {
      const rest = upgraded
        ? restField.get(upgraded)
        : { ...(restField.get(target) as object), ...values.rest };
      this.assign(root.plan, restField, target, rest);
    }
    this.state.graph?.release();
    runHooks(root.plan, 'AfterLoad', target, this.state.locals);
  }

  undo(): void {
    // An accessor may refuse an instance in this state, which must not hide the first error.
    for (const step of this.undoing.reverse()) attempt(step);
  }

  /** @param source An upgraded instance, which replaces every member that the call loads. */
  private updatePart(
    update: Update,
    { plan, fields }: Part,
    target: object,
    source: object | undefined,
  ): void {
    const { values } = update;
    this.remember(plan, target);
    runOwnHooks(plan, 'BeforeLoad', target, this.state.locals);
    for (const [field, place] of fields) {
      if (!field.isLoaded) continue;
      if (typeof place !== 'number')
        this.updateFlattened(
          update,
          plan,
          field,
          place,
          target,
          source && (field.get(source) as object),
        );
      else if (!source ? place in values : field.name && field.get(source) !== field.get(target))
        this.assign(plan, field, target, source ? field.get(source) : values[place]);
    }
  }

  private updateFlattened(
    update: Update,
    owner: RecordPlan,
    field: Field,
    part: Part,
    target: object,
    source: object | undefined,
  ): void {
    const { assembly, values } = update;
    const held = field.get(target) as object;
    const isThere = field.codec.holds(held);
    // The input must not reach, through the members of a base, one that a subclass excludes.
    if (isThere) checkStandsForBase(held, part.plan);
    const isFixed =
      isThere &&
      (Object.isFrozen(held) || part.fields.some(([inner]) => inner.isLoaded && !inner.hasSetter));
    if (isThere && !isFixed) return this.updatePart(update, part, held, source);
    if (isThere && !source && !keepAbsent(part, held, values)) return;
    const rebuilt = source ?? assembly.build(part, values, this.state);
    for (const [inner] of isThere ? part.fields : []) {
      if (!inner.isLoaded && inner.hasSetter && inner.get(rebuilt) !== inner.get(held))
        assignField(
          part.plan,
          { ...inner, ...accessOf(part.plan, inner) },
          rebuilt,
          inner.get(held),
        );
    }
    this.assign(owner, field, target, rebuilt);
  }

  private assign(plan: RecordPlan, field: Field, target: object, value: unknown): void {
    const held =
      value instanceof Update ? value.target : isObject(value) && attempt(() => field.get(target));
    const isInPlace = this.merge && isMergeable(field.codec) && canRefill(held, value);
    if (!isInPlace && !(value instanceof Update)) {
      const live = liveContainerOf(field, target);
      if (live) this.rememberContents(live);
      return assignField(plan, field, target, value);
    }
    try {
      if (value instanceof Update) this.apply(value);
      else this.mergeInto(held as object, value as object, field.codec);
      if (!field.declaration.rest && !fitsOutwardly(field.codec, held))
        throw invalidValue('Once it is merged, the value no longer passes the checks of its type');
    } catch (error) {
      throw atField(error, field);
    }
    // A getter may have handed out a copy.
    if (field.get(target) !== held) assignField(plan, field, target, held);
  }

  /** An array, a set or a map is refilled, and an object with any keys keeps those that are absent. */
  private mergeInto(held: object, value: object, codec?: Codec): void {
    this.rememberContents(held);
    if (!isPlainObject(held) || codec?.forms().some(({ plan }) => plan)) return refill(held, value);
    const values = codec?.forms().find((form) => form.values)?.values;
    for (const [key, item] of Object.entries(value)) {
      const inner = Object.hasOwn(held, key) && held[key];
      if (canRefill(inner, item) && (!values || isMergeable(values)))
        this.mergeInto(inner, item, values);
      else setOwn(held, key, item);
    }
  }

  private rememberContents(container: object): void {
    const name = builtInName(container);
    const items = container as Iterable<never>;
    const copy =
      name === 'Set'
        ? new Set(items)
        : name === 'Map'
          ? new Map(items)
          : name === 'Array'
            ? [...items]
            : { ...container };
    this.undoing.push(() => refill(container, copy));
  }

  private remember({ fields }: RecordPlan, target: object): void {
    const properties = Object.getOwnPropertyDescriptors(target);
    this.undoing.push(() => {
      for (const key of Reflect.ownKeys(target))
        if (!Object.hasOwn(properties, key)) Reflect.deleteProperty(target, key);
      Object.defineProperties(target, properties);
    });
    for (const field of fields) {
      const held = attempt(() => field.get(target));
      this.undoing.push(() => Object.is(field.get(target), held) || field.set(target, held));
    }
  }
}

/** Fills the absent values of a part from what it holds. Says whether the input gave any. */
function keepAbsent({ fields }: Part, held: object, values: Values): boolean {
  let isGiven = false;
  for (const [field, place] of fields) {
    const value = field.get(held);
    if (typeof place !== 'number') isGiven = keepAbsent(place, value as object, values) || isGiven;
    else if (place in values) isGiven = true;
    else if (value !== undefined) values[place] = value;
  }
  return isGiven;
}

/** The setter of a member that the call does not load. */
function accessOf({ model }: RecordPlan, { name }: Field): Pick<Field, 'set' | 'writes'> {
  return {
    set: accessTo(
      model!.Class,
      model!.members.find((member) => member.name === name)!,
    ).set!,
    writes: name,
  };
}
