import type { HookName } from '../../annotations/registry';
import type { Reader } from '../../archive/reader';
import type { Writer } from '../../archive/writer';
import { annotationError, quote } from '../../base/wording';
import { SerializationError } from '../../base/error';
import { type ClassModel, nearestDecorated, optionsOf } from '../../model/class-model';
import { looksLike } from '../../model/naming';
import { loadThen } from '../../references/load-graph';
import type { Load, Save } from '../codec';
import type { Compiler, Scope } from '../compiler';
import { type Constructor, FieldLoop } from '../record/field-loop';
import { type KeyPolicy, lookalikeReason, refuseReference } from '../record/keys';
import type { Slot } from '../record/slot';
import type { LoadState, SaveState } from '../state';
import { assembled } from './assembly';
import { fieldCheck } from './field-check';
import { type Field, fieldOf } from './fields';
import {
  addsFieldsTo,
  DEFAULT_DISCRIMINATOR,
  discriminatorOf,
  tagSlot,
  unknownTagReason,
} from './subtypes';
import { readVersion, VERSION_KEY, versioned, versionSlot } from './versions';

/** Saves and loads the instances of exactly one class. */
export class InstanceCodec {
  readonly tag: string | undefined;
  readonly version: number;
  /** The key that tags are under, if the class is part of a hierarchy that has them. */
  readonly discriminator: string | undefined;
  /** The tag and the version, which come before the members. */
  header: readonly Slot[] = [];
  fields: readonly Field[] = [];
  /** The member that has the discriminator's key, if there is one. */
  tagField: Field | undefined;
  /** Every slot of its record, those of flattened members included. */
  slots: readonly Slot[] = [];
  /** The codec of the version that it upgrades from. */
  previous: InstanceCodec | undefined;
  policy!: KeyPolicy;
  checkFields: ((instance: object) => void) | undefined;
  /** These two work once `link` has run. The value has been checked to be an instance. */
  save!: Save;
  load!: Load;
  private linking: 'under way' | 'done' | undefined;

  /** @param successor The class that upgrades from this one, whose tag its data carries. */
  constructor(
    readonly compiler: Compiler,
    readonly model: ClassModel,
    readonly scope: Scope,
    private readonly successor?: InstanceCodec,
  ) {
    const Decorated = nearestDecorated(model.Class)!;
    const { tag } = optionsOf(Decorated);
    this.tag = tag === undefined || addsFieldsTo(model, Decorated) ? undefined : tag;
    this.version = model.options.version ?? 1;
    this.discriminator = discriminatorOf(model.Class);
    compiler.later(() => this.link(), '');
  }

  /** Resolves the members. It is put off so that a class can contain itself. */
  link(): void {
    const { compiler, model } = this;
    if (this.linking === 'under way') throw annotationError('A class cannot flatten itself.');
    if (this.linking) return;
    this.linking = 'under way';
    compiler.problems.push(...model.problems);
    const fields = model.members.flatMap((member) =>
      member.excluded
        ? []
        : (compiler.attempt(`${model.name}.${member.name}`, () =>
            this.linkField(fieldOf(compiler, this.scope, model, member)),
          ) ?? []),
    );
    const declared = (this.tagField = fields.find(({ key }) => key === this.discriminator));
    this.fields = this.tag === undefined ? fields : fields.filter((field) => field !== declared);
    this.header = [...tagSlot(this, declared), ...(this.version > 1 ? [versionSlot(this)] : [])];
    this.checkFields = fieldCheck(model);
    this.policy = {
      unknownKeys: model.options.unknownKeys ?? compiler.options.unknownKeys,
      take: (key, reader, state) => this.takeSpecialKey(key, reader, state),
    };
    compiler.attempt(model.name, () => this.linkRecord(declared));
    this.linking = 'done';
  }

  /** Whether its record can have this key. */
  mayWrite(key: string): boolean {
    this.link();
    return (
      this.slots.some((slot) => slot.key === key) ||
      this.fields.some(({ member }) => member.declaration.rest)
    );
  }

  /** Calls the hooks of an instance, and those of its flattened members as if they were nested. */
  runHooks(name: HookName, instance: object): void {
    const own = (): void => this.model.hooks[name].forEach((hook) => hook(instance));
    if (name === 'BeforeSave') own();
    for (const { codec, get } of this.flattened()) {
      const part = get(instance);
      if (codec.holds(part)) codec.instance!.runHooks(name, part as object);
    }
    if (name !== 'BeforeSave') own();
  }

  /** A new instance, ready for its members. */
  construct(args?: unknown[]): object {
    const Class = this.model.Class as new (...args: unknown[]) => object;
    let instance: object;
    try {
      instance = args ? new Class(...args) : new Class();
    } catch (cause) {
      if (this.model.options.args || Class.length === 0) throw cause;
      const reason = `The constructor of ${this.model.name} threw when called with no arguments. Declare them: @Serialize({ args }).`;
      throw new SerializationError('user-code', reason, { cause });
    }
    for (const hook of this.model.hooks.BeforeLoad) hook(instance);
    return instance;
  }

  private flattened(): Field[] {
    return this.fields.filter(({ member, save }) => member.declaration.flatten && save);
  }

  private hasHooks(name: HookName): boolean {
    return (
      this.model.hooks[name].length > 0 ||
      this.flattened().some(({ codec }) => codec.instance!.hasHooks(name))
    );
  }

  private linkField(field: Field | undefined): Field | undefined {
    if (!field?.member.declaration.flatten) return field;
    const { instance } = field.codec;
    instance?.link();
    if (
      !instance ||
      instance.discriminator ||
      instance.version > 1 ||
      instance.fields.some(({ member }) => member.declaration.rest)
    ) {
      throw annotationError(
        'flatten needs an annotated class with no tag, subtypes, version, rest or custom serializer.',
      );
    }
    return field;
  }

  private linkRecord(declared: Field | undefined): void {
    const isIndirect =
      this.model.options.args ||
      this.fields.some(({ member }) => member.declaration.flatten || member.declaration.rest);
    const record = isIndirect ? assembled(this) : this.direct();
    this.slots = record.slots;
    const keys = new Set<string>();
    for (const key of this.slots.flatMap((slot) => [slot.key, ...slot.aliases])) {
      if (keys.has(key))
        this.compiler.problems.push(
          `${this.model.name}: Two members have the key ${quote(key)}. Change one with @Key.`,
        );
      keys.add(key);
    }
    const save =
      this.tag === undefined && declared
        ? refusingTags(record.save, declared, this.model.name)
        : record.save;
    this.save =
      this.hasHooks('BeforeSave') || this.hasHooks('AfterSave') ? this.withSaveHooks(save) : save;
    const load = versioned(this, record.load);
    this.load = this.hasHooks('AfterLoad')
      ? loadThen(load, (instance) => this.runHooks('AfterLoad', instance as object))
      : load;
  }

  /** The usual case: members go straight from and to the instance. */
  private direct(): { slots: readonly Slot[]; save: Save; load: Load } {
    const { checkFields } = this;
    const Class = this.model.Class as Constructor;
    const isPlain = this.model.hooks.BeforeLoad.length === 0 && Class.length === 0;
    const loop = new FieldLoop(
      this.compiler,
      [...this.header, ...this.fields],
      this.policy,
      isPlain ? Class : undefined,
    );
    return {
      slots: loop.slots,
      save(writer, instance, state) {
        checkFields?.(instance as object);
        state.enter(instance);
        loop.save(writer, instance as object, state);
        state.leave(instance);
      },
      load: isPlain
        ? (reader, state) => loop.load(reader, state)
        : (reader, state) => {
            const instance = this.construct();
            state.enter(reader, instance);
            loop.load(reader, state, instance);
            state.leave();
            return instance;
          },
    };
  }

  private withSaveHooks(save: Save): Save {
    return (writer: Writer, instance: unknown, state: SaveState) => {
      const after = (): void => this.runHooks('AfterSave', instance as object);
      this.runHooks('BeforeSave', instance as object);
      save(writer, instance, state);
      if (state.graph) state.graph.whenWritten(after);
      else after();
    };
  }

  /** Keys that mean something although the class has no slot for them. */
  private takeSpecialKey(key: string, reader: Reader, state: LoadState): boolean {
    const { model, policy } = this;
    if (key === VERSION_KEY) {
      readVersion(reader, state, this);
      return true;
    }
    if (this.isTagOfSuccessor(key)) {
      reader.skip(state.room);
      return true;
    }
    refuseReference(reader, state);
    if (!policy.unknownKeys) this.refuseMisplaced(key, reader);
    if (
      key === DEFAULT_DISCRIMINATOR &&
      !policy.unknownKeys &&
      reader.peek() === 'string' &&
      !this.mayWrite(key)
    ) {
      const start = reader.mark();
      throw reader.error('subtype', unknownTagReason(reader.readString(), [], model.name), start);
    }
    if (
      model.members.length === 0 &&
      model.mode === 'all' &&
      this.tag === undefined &&
      !this.successor?.tag
    ) {
      const reason = `${model.name} has no known member, so ${quote(key)} would be lost. If the compiler erased its fields, set useDefineForClassFields or mark them @Serialize(Type).`;
      throw reader.error('annotation', reason);
    }
    return false;
  }

  /** A key that shows that the record is being read as the wrong class or version. */
  private refuseMisplaced(key: string, reader: Reader): void {
    const wanted = this.tag === undefined ? this.discriminator : undefined;
    const meant = looksLike(key, VERSION_KEY)
      ? VERSION_KEY
      : wanted && looksLike(key, wanted) && wanted;
    if (meant) throw reader.error('unknown-key', lookalikeReason(key, meant));
    for (let newer = this.successor; newer && this.version === 1; newer = newer.successor) {
      if (!newer.slots.some((slot) => slot.key === key)) continue;
      const reason = `With no ${VERSION_KEY} the data is version 1, but ${quote(key)} belongs to version ${newer.version} and would be lost. Add ${VERSION_KEY}, or set unknownKeys.`;
      throw reader.error('version', reason);
    }
  }

  private isTagOfSuccessor(key: string): boolean {
    return (
      !!this.successor &&
      (key === this.successor.discriminator || this.successor.isTagOfSuccessor(key))
    );
  }
}

/** An untagged class must not write, from a member, what would be read as another class's tag. */
function refusingTags(save: Save, discriminator: Field, name: string): Save {
  return (writer, instance, state) => {
    if (discriminator.get(instance as object) !== undefined) {
      throw annotationError(
        `${name} has no tag, but its member ${discriminator.member.name} would be read as one. Add @Serialize({ tag }).`,
      );
    }
    save(writer, instance, state);
  };
}
