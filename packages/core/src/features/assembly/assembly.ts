import { type Dictionary, setOwn } from '../../base/objects';
import { within } from '../../base/unwind';
import type { Reader } from '../../archive/reader';
import type { Writer } from '../../archive/writer';
import type { Load, Save, Shared } from '../../contract/codec';
import type {
  Field,
  FieldLoop,
  KeyPolicy,
  KeyTaker,
  RecordCodec,
  RecordPlan,
  Slot,
} from '../../contract/plan';
import type { LoadState, SaveState } from '../../contract/state';
import { Loop } from '../../kernel/field-loop';
import { publicName, skipped } from '../../kernel/fields';
import { explainAssignment } from '../../kernel/live-containers';
import { checkPlainObject } from '../../kinds/shared/entries';
import { assignSlot } from '../observables';

/** The values of a record by slot, apart from any instance. An absent one is a hole. */
export interface Values extends Array<unknown> {
  /** The instance that they are for, if it exists already. */
  instance?: object;
  /** For `loadInto`: what the instance holds stands in for absent keys, flattened members too. */
  inPlace?: boolean;
  rest?: Dictionary;
  hasUnknownKeys?: boolean;
}

/** One instance within a record: its owner, or a flattened member. */
export interface Part {
  readonly plan: RecordPlan;
  /** For each field, the index of its value, or the part that it is flattened into. */
  readonly fields: readonly (readonly [Field, number | Part])[];
}

/** Finds the instance of a part, if it exists before the record is read. */
export type Present = (values: Values) => object | undefined;

/**
 * Takes an instance apart into the values of its record, and puts one together from them. It
 * serves records whose members are not simply assigned as they are read, and `loadInto`.
 */
export class Assembly {
  readonly slots: Slot[] = [];
  readonly root: Part;
  /** The member that keeps the unknown keys. */
  readonly restField: Field | undefined;
  private readonly policy: KeyPolicy;
  private readonly loop: FieldLoop;
  /** The slots that the constructor needs. */
  private readonly forConstructor = new Set<Slot>();
  private passes: [first: FieldLoop, second: FieldLoop] | undefined;
  private size = 0;
  private outsideTag: number | undefined;

  /** @param adapt Changes how a slot is loaded. */
  constructor(
    private readonly plan: RecordPlan,
    private readonly adapt?: (slot: Slot, field: Field, present: Present) => Slot,
  ) {
    this.root = this.addPart(
      plan,
      (values) => values.instance,
      (field) => field,
      false,
    );
    this.restField = plan.fields.find(
      ({ declaration, save, isLoaded }) => declaration.rest && (save || isLoaded),
    );
    const own = plan.policy();
    const noting: KeyPolicy = {
      ...own,
      take(key, reader, state, values) {
        (values as Values).hasUnknownKeys = true;
        // The values are no instance, so its fields are checked once it is built.
        return own.take(key, reader, state, {});
      },
    };
    this.policy = this.restField
      ? plan.compiler.seams.keeping!(plan, noting, this.restField)
      : noting;
    this.loop = new Loop(plan.compiler, this.slots, this.policy, plan);
  }

  save(writer: Writer, instance: object, state: SaveState): void {
    state.enter(instance);
    try {
      const values: Values = [];
      this.takeApart(this.root, instance, values, state);
      if (this.restField?.save) values.rest = this.restOf(instance, state);
      if (values.rest) this.policy.kept!.save(writer, this.loop, values, values.rest, state);
      else this.loop.save(writer, values, state);
    } catch (error) {
      throw within(error, undefined, instance);
    }
    state.leave(instance);
  }

  /** Reads a record, and leaves `values.instance` as it is. */
  read(reader: Reader, state: LoadState, values: Values, tag?: unknown, loop = this.loop): Values {
    if (this.outsideTag !== undefined && tag !== undefined) values[this.outsideTag] = tag;
    return loop.load(reader, state, undefined, values) as Values;
  }

  load(reader: Reader, state: LoadState, shared?: Shared, tag?: unknown): object {
    const { args, create } = this.plan.model?.options ?? {};
    let instance = args || create ? undefined : this.plan.construct(state);
    let { loop } = this;
    if (args && shared) {
      // Its other members may refer back to it, so it has to exist before they are read.
      const start = reader.mark();
      instance = this.construct(
        this.root,
        this.read(reader, state, [], tag, this.twoPasses()[0]),
        state,
      );
      loop = this.twoPasses()[1];
      reader.seek(start);
    }
    if (shared) shared.value = instance;
    const values = this.read(reader, state, Object.assign([], { instance }), tag, loop);
    return this.build(this.root, values, state, instance);
  }

  /** Makes the instance of a part, unless it is given, and assigns what its constructor did not get. */
  build(
    part: Part,
    values: Values,
    state: LoadState,
    instance = this.construct(part, values, state),
  ): object {
    const { plan } = part;
    if (values.hasUnknownKeys) plan.checkLoaded?.(instance);
    if (plan.model?.options.create) return instance;
    for (const [field, place] of part.fields) {
      if (
        !field.isLoaded ||
        (field.argument >= 0 && !this.isMissed(part, field, instance, values[place as number]))
      )
        continue;
      if (typeof place !== 'number')
        assignField(plan, field, instance, this.build(place, values, state));
      else if (place in values) assignField(plan, field, instance, values[place]);
      else if (field.isOutside) assignField(plan, field, instance, field.constant);
    }
    const rest = part === this.root && this.restField?.isLoaded && this.restField;
    if (rest && (values.rest ?? rest.get(instance)))
      assignField(plan, rest, instance, values.rest ?? {});
    return instance;
  }

  /** A subclass's constructor need not take the `args` that it inherits, or pass them on. */
  private isMissed({ plan }: Part, field: Field, instance: object, value: unknown): boolean {
    return (
      plan.model!.inheritsArgs &&
      field.hasSetter &&
      value !== undefined &&
      !Object.is(field.get(instance), value)
    );
  }

  private construct(part: Part, values: Values, state: LoadState): object {
    const { plan } = part;
    const isCreated = !!plan.model?.options.create;
    const args: unknown[] = [];
    const members: Dictionary = {};
    for (const [field, place] of part.fields) {
      if (!field.isLoaded || (!isCreated && field.argument < 0)) continue;
      const value =
        typeof place === 'number'
          ? place in values
            ? values[place]
            : field.constant
          : this.build(place, values, state);
      if (!isCreated) args[field.argument] = value;
      else if (value !== undefined && field.name) setOwn(members, publicName(field.name), value);
    }
    if (!isCreated) return plan.construct(state, args);
    if (part === this.root && this.restField?.isLoaded)
      members[publicName(this.restField.name)] = values.rest ?? {};
    return plan.construct(state, [members]);
  }

  private takeApart({ plan, fields }: Part, owner: object, values: Values, state: SaveState): void {
    plan.checkFields?.(owner);
    for (const [field, place] of fields) {
      if (!field.save) continue;
      try {
        const value = field.get(owner);
        if (typeof place === 'number') {
          values[place] = value;
        } else {
          place.plan.checkOther(value);
          state.graph?.inline(value as object);
          this.takeApart(place, value as object, values, state);
        }
      } catch (error) {
        throw atField(error, field);
      }
    }
  }

  private restOf(instance: object, state: SaveState): Dictionary | undefined {
    const rest = this.restField!.get(instance);
    if (rest === undefined && this.restField!.omit!(rest)) return undefined;
    checkPlainObject(rest);
    state.graph?.inline(rest);
    return rest;
  }

  /** @param limit Takes from a field the directions that the flattened members around it lack. */
  private addPart(
    plan: RecordPlan,
    present: Present,
    limit: (field: Field) => Field,
    isArgument: boolean,
  ): Part {
    const place = (field: Field): number | Part => {
      const isNeeded = isArgument || (plan === this.plan && field.argument >= 0);
      if (!field.declaration.flatten) return this.addSlot(field, present, isNeeded);
      const inner: Present = (values) => {
        const owner = values.inPlace ? present(values) : undefined;
        return owner && (field.get(owner) as object | undefined);
      };
      const limitInner = (one: Field): Field => {
        const save =
          field.save &&
          one.save &&
          (field.isLoaded ? one.save : plan.compiler.identity.unloaded(one.save));
        return { ...(field.isLoaded ? one : skipped(one)), save };
      };
      return this.addPart(field.codec.plan!, inner, limitInner, isNeeded);
    };
    const fields = plan.fields.filter(({ declaration }) => !declaration.rest).map(limit);
    return { plan, fields: fields.map((field) => [field, place(field)]) };
  }

  private addSlot(field: Field, present: Present, isNeeded: boolean): number {
    const index = this.size++;
    if (field.isOutside) return (this.outsideTag = index);
    const hasValue = (values: object): boolean => {
      const owner = present(values as Values);
      const value = field.constant ?? (owner ? field.get(owner) : field.initial());
      return !field.declaration.required && value !== undefined;
    };
    const plain: Slot = {
      ...field,
      reads: index,
      writes: field.isLoaded ? index : undefined,
      hasValue,
    };
    const slot = (field.isLoaded && this.adapt?.(plain, field, present)) || plain;
    this.slots.push(slot);
    if (isNeeded) this.forConstructor.add(slot);
    return index;
  }

  private twoPasses(): [FieldLoop, FieldLoop] {
    const { compiler, unknownKeys } = this.plan;
    const later: Load = (reader, state) => reader.skipAhead(state.writtenRoom);
    const pass = (isFirst: boolean): Slot[] =>
      this.slots.map((slot) =>
        this.forConstructor.has(slot) === isFirst ? slot : skipped(slot, later),
      );
    const passOver: KeyTaker = (_, reader, state) => (later(reader, state), true);
    return (this.passes ??= [
      new Loop(compiler, pass(true), { unknownKeys, take: passOver }, this.plan),
      new Loop(compiler, pass(false), this.policy, this.plan),
    ]);
  }
}

/** Adds the keys of a field to an error's path. A flattened member and a `rest` member have none. */
export function atField(error: unknown, { declaration, path, key }: Field): unknown {
  const keys = declaration.flatten || declaration.rest ? [] : (path ?? [key]);
  return keys.reduceRight((inner, step) => within(inner, step), error);
}

/** Assigns a member outside a field loop, with the same rules and errors. */
export function assignField(
  { compiler }: RecordPlan,
  field: Field,
  instance: object,
  value: unknown,
): void {
  try {
    assignSlot(compiler, field, instance, value);
  } catch (error) {
    throw atField(explainAssignment(error, field, instance), field);
  }
}

/** Saves and loads a record through an `Assembly`. */
export function assembled(plan: RecordPlan): RecordCodec {
  const assembly = new Assembly(plan);
  return {
    slots: assembly.slots,
    save: assembly.save.bind(assembly) as Save,
    load: assembly.load.bind(assembly),
  };
}
