import type { Reader } from '../../archive/reader';
import { within } from '../../base/unwind';
import type { Load, Save } from '../codec';
import { FAILED } from '../issues';
import { FieldLoop } from '../record/field-loop';
import { skipped, type Slot } from '../record/slot';
import type { LoadState, SaveState } from '../state';
import { restoreArguments } from './arguments';
import type { Field } from './fields';
import type { InstanceCodec } from './instance';
import { RestMember } from './rest-member';
import { checkStandsForBase } from './subtypes';

/** The values of a record by slot, apart from any instance. One that is absent is `undefined`. */
export interface Values extends Array<unknown> {
  /** The instance that they are for, if it exists already. */
  instance?: object;
  /** For `loadInto`: what the instance holds stands in for absent keys, flattened members too. */
  inPlace?: boolean;
  rest?: Record<string, unknown>;
}

/** One instance within a record: its owner, or a flattened member. */
interface Part {
  readonly codec: InstanceCodec;
  /** For each field, the index of its value, or the part that it is flattened into. */
  readonly fields: readonly (readonly [Field, number | Part])[];
}

/**
 * Takes an instance apart into the values of its record, and puts one together from them. It
 * serves classes whose members are not simply assigned as they are read (`args`, `flatten` and
 * `rest`), and `loadInto`.
 */
export class Assembly {
  readonly slots: Slot[] = [];
  readonly loop: FieldLoop;
  readonly rest: RestMember | undefined;
  /** The slots that the constructor needs. */
  private readonly forConstructor = new Set<Slot>();
  private readonly root: Part;
  private passes: [first: FieldLoop, second: FieldLoop] | undefined;

  constructor(private readonly codec: InstanceCodec) {
    for (const slot of codec.header) this.addSlot(slot, () => true);
    this.root = this.addPart(codec, (values) => values.instance, false);
    this.rest = RestMember.of(codec);
    this.loop = new FieldLoop(codec.compiler, this.slots, this.rest?.policy ?? codec.policy);
  }

  takeApart(instance: object, state?: SaveState): Values {
    const values: Values = this.codec.header.map((slot) => slot.get(instance));
    const visit = ({ codec, fields }: Part, owner: object): void => {
      codec.checkFields?.(owner);
      for (const [field, place] of fields) {
        if (!field.save) continue;
        try {
          const value = field.get(owner);
          if (typeof place === 'number') {
            values[place] = value;
          } else {
            checkStandsForBase(value, place.codec);
            state?.graph?.flatten(value as object);
            visit(place, value as object);
          }
        } catch (error) {
          throw within(error, typeof place === 'number' ? field.key : undefined);
        }
      }
    };
    visit(this.root, instance);
    values.rest = this.rest?.get(instance);
    return values;
  }

  /** Reads a record, and leaves `instance` as it is. Gives `undefined` if `tryLoad` refused part of it. */
  read(
    reader: Reader,
    state: LoadState,
    instance: object | undefined,
    inPlace = false,
    loop = this.loop,
  ): Values | undefined {
    const failures = state.issues?.failures;
    const values: Values = [];
    values.instance = instance;
    values.inPlace = inPlace;
    state.enter(reader, instance);
    loop.load(reader, state, values);
    state.leave();
    return state.issues?.failures === failures ? values : undefined;
  }

  load(reader: Reader, state: LoadState): unknown {
    const { pending } = state;
    const hasArgs = this.codec.model.options.args !== undefined;
    let instance = hasArgs ? undefined : this.codec.construct();
    let { loop } = this;
    if (hasArgs && pending) {
      // Its other members may refer back to it, so it has to exist before they are read.
      const start = reader.mark();
      const args = this.read(reader, state, undefined, false, this.twoPasses()[0]);
      if (!args) return FAILED;
      pending.value = instance = this.construct(this.root, args);
      loop = this.twoPasses()[1];
      reader.seek(start);
    }
    const values = this.read(reader, state, instance, false, loop);
    if (!values) return FAILED;
    instance ??= this.construct(this.root, values);
    this.assign(values, instance);
    return instance;
  }

  /** @param inPlace For `loadInto`: an absent key keeps the present value, and `args` are assigned. */
  assign(values: Values, instance: object, inPlace = false): void {
    if (
      this.codec.tag !== undefined &&
      values[0] !== undefined &&
      (inPlace || this.codec.tagField?.argument === -1)
    ) {
      this.codec.header[0].set(instance, values[0]);
    }
    this.assignPart(this.root, values, instance, inPlace ? instance : undefined);
    this.rest?.set(instance, values.rest, inPlace);
  }

  private addSlot(slot: Slot, hasValue: (values: Values) => boolean): Slot {
    const added: Slot = {
      ...slot,
      property: this.slots.length,
      hasValue: hasValue as Slot['hasValue'],
    };
    this.slots.push(added);
    return added;
  }

  private addPart(
    codec: InstanceCodec,
    present: (values: Values) => object | undefined,
    isArgument: boolean,
  ): Part {
    const place = (field: Field): number | Part => {
      const isNeeded = isArgument || (codec === this.codec && field.argument >= 0);
      if (field.member.declaration.flatten && field.isLoaded) {
        const inner = (values: Values): object | undefined => {
          const owner = present(values);
          return owner && (values.inPlace ? (field.get(owner) as object) : undefined);
        };
        return this.addPart(field.codec.instance!, inner, isNeeded);
      }
      const slot = this.addSlot(field, (values) => {
        const owner = present(values);
        return owner
          ? field.hasValue(owner)
          : !field.member.declaration.required && field.hasInitial();
      });
      if (isNeeded) this.forConstructor.add(slot);
      return slot.property as number;
    };
    const fields: [Field, number | Part][] = [];
    for (const field of codec.fields) {
      const { flatten, rest } = field.member.declaration;
      if (flatten && !field.isLoaded) fields.push(...this.addUnloadedPart(field));
      else if (!rest) fields.push([field, place(field)]);
    }
    return { codec, fields };
  }

  /** A flattened getter is written but not loaded, and one outside the call's groups is neither. */
  private addUnloadedPart(field: Field): [Field, Part][] {
    const first = this.slots.length;
    const part = this.addPart(field.codec.instance!, () => undefined, false);
    for (let index = first; index < this.slots.length; index++) {
      const slot = this.slots[index];
      this.slots[index] = { ...skipped(slot), property: index, save: field.save && slot.save };
    }
    return [[field, part]];
  }

  private twoPasses(): [FieldLoop, FieldLoop] {
    const { compiler, policy } = this.codec;
    const later: Load = (reader, state) => reader.skipAhead(state.writtenRoom);
    const pass = (first: boolean): Slot[] =>
      this.slots.map((slot) =>
        this.forConstructor.has(slot) === first ? slot : skipped(slot, later),
      );
    const passOver = (_: string, reader: Reader, state: LoadState): boolean => (
      later(reader, state),
      true
    );
    return (this.passes ??= [
      new FieldLoop(compiler, pass(true), { unknownKeys: policy.unknownKeys, take: passOver }),
      new FieldLoop(compiler, pass(false), this.rest?.policy ?? policy),
    ]);
  }

  private construct(part: Part, values: Values): object {
    const { codec } = part;
    const args: unknown[] = [];
    if (codec.tagField && codec.tagField.argument >= 0) args[codec.tagField.argument] = codec.tag;
    for (const [field, place] of part.fields) {
      if (field.argument >= 0 && field.isLoaded)
        args[field.argument] = this.valueOf(place, values, undefined);
    }
    const instance = codec.construct(args);
    restoreArguments(codec, args, instance);
    return instance;
  }

  private valueOf(place: number | Part, values: Values, present: object | undefined): unknown {
    if (typeof place === 'number') return values[place];
    if (present) {
      // A flattened member is replaced like any other, but keeps what the input does not mention.
      for (const [field, inner] of place.fields) {
        if (typeof inner === 'number' && values[inner] === undefined)
          values[inner] = field.get(present);
      }
    }
    const instance = this.construct(place, values);
    this.assignPart(place, values, instance, present);
    return instance;
  }

  private assignPart(
    part: Part,
    values: Values,
    instance: object,
    present: object | undefined,
  ): void {
    // A subclass's constructor need not take the `args` that it inherits, or pass them on.
    const isMissed = (field: Field, place: number | Part): boolean =>
      part.codec.model.inheritsArgs &&
      typeof place === 'number' &&
      !Object.is(field.get(instance), values[place]) &&
      field.hasSetter;
    for (const [field, place] of part.fields) {
      if (!field.isLoaded) continue;
      try {
        if (field.argument >= 0 && present !== instance && !isMissed(field, place)) continue;
        const value =
          typeof place === 'number'
            ? values[place]
            : this.valueOf(place, values, present && (field.get(present) as object));
        if (value !== undefined) field.set(instance, value);
      } catch (error) {
        throw within(error, typeof place === 'number' ? field.key : undefined);
      }
    }
  }
}

/** Saves and loads a class through an `Assembly`. */
export function assembled(codec: InstanceCodec): {
  slots: readonly Slot[];
  save: Save;
  load: Load;
} {
  const assembly = new Assembly(codec);
  return {
    slots: assembly.slots,
    save(writer, instance, state) {
      state.enter(instance);
      try {
        const values = assembly.takeApart(instance as object, state);
        if (values.rest) assembly.rest!.save(writer, values, assembly.loop, state);
        else assembly.loop.save(writer, values, state);
      } catch (error) {
        throw within(error, undefined, instance);
      }
      state.leave(instance);
    },
    load: assembly.load.bind(assembly),
  };
}
