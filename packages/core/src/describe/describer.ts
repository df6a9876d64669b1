import type { InstanceCodec } from '../codecs/classes/instance';
import { type Codec, unalias } from '../codecs/codec';
import type { Compiler } from '../codecs/compiler';
import { isText } from '../codecs/dictionaries';
import type { Slot } from '../codecs/record/slot';
import { classOf } from '../types/resolve';
import type { ClassDescription, FieldDescription, TypeDescription } from '../archive/descriptions';

/** Turns the codecs that one type leads to into descriptions, each of them once. */
export class Describer {
  private readonly types = new Map<object, TypeDescription>();
  private readonly classes = new Map<object, ClassDescription>();

  constructor(private readonly compiler: Compiler) {}

  describe(given: Codec): TypeDescription {
    const codec = unalias(given);
    return tied(this.types, codec.instance ?? codec, () => this.contentOf(codec));
  }

  private describeAll(codecs: readonly Codec[]): readonly TypeDescription[] {
    return codecs.map((codec) => this.describe(codec));
  }

  private contentOf(codec: Codec): TypeDescription {
    const { kind, of } = codec;
    switch (kind) {
      case 'string':
        return { kind, pattern: codec.text && patternOf(codec.text) };
      case 'date':
        return { kind, zone: codec.assumeUtc ? 'utc' : undefined };
      case 'choice':
        return { kind, values: [...codec.choices!.keys()], byName: codec.members };
      case 'optional':
      case 'nullable':
      case 'refine':
      case 'custom':
        return { kind, inner: this.describe(of[0]) };
      case 'union':
        return { kind, members: this.describeAll(of) };
      case 'array':
      case 'set':
      case 'record':
        return { kind, item: this.describe(of[0]) };
      case 'typed-array':
        return { kind, name: codec.loadsAs!({}).name, item: this.describe(of[0]) };
      case 'tuple':
        return { kind, items: this.describeAll(of) };
      case 'map': {
        const [key, item] = this.describeAll(of);
        return { kind, key, item, hasTextKeys: isText(of[0]) };
      }
      case 'object':
        return {
          kind,
          fields: codec.slots!.map((slot) => this.fieldOf(slot, !slot.optional, false)),
          unknownKeys: this.compiler.options.unknownKeys,
        };
      case 'class':
        return this.placeOf(codec);
      case 'loose':
        return { kind: 'untyped' };
      case 'tokens':
      case 'alias':
        return { kind: 'opaque' };
      default:
        return { kind };
    }
  }

  private placeOf({ instance, subtypes }: Codec): TypeDescription {
    const { model, scope, discriminator, tag, tagField } = instance!;
    const tagIsNeeded =
      tagField && (tag === undefined ? !tagField.optional : !tagField.hasInitial());
    return {
      kind: 'class',
      name: model.name,
      typeArguments: this.describeAll(scope.args),
      discriminator,
      tagged: subtypes?.all().map((subtype) => this.classOf(subtype)) ?? [],
      untagged: model.options.abstract || tagIsNeeded ? undefined : this.classOf(instance!),
    };
  }

  /** @param tagging The class whose tag the data carries: an old version may have none of its own. */
  private classOf(instance: InstanceCodec, tagging = instance): ClassDescription {
    return tied(this.classes, instance, () => {
      const { model, fields } = instance;
      const previous = this.predecessorOf(instance);
      const refusesAnyKey =
        fields.length === 0 && model.mode === 'all' && tagging.tag === undefined;
      return {
        name: model.name,
        typeArguments: this.describeAll(instance.scope.args),
        discriminator: tagging.discriminator,
        tag: tagging.tag,
        version: instance.version,
        fields: this.fieldsOf(instance, true),
        unknownKeys: refusesAnyKey ? 'error' : instance.policy.unknownKeys,
        meta: model.options.meta,
        hasRest: fields.some(({ member, save }) => member.declaration.rest && save),
        previous:
          previous && this.classOf(previous, previous.tag === undefined ? tagging : previous),
      };
    });
  }

  private predecessorOf(instance: InstanceCodec): InstanceCodec | undefined {
    const { compiler } = this;
    const From = classOf(instance.model.options.upgrade?.from);
    return From && compiler.linked(() => compiler.predecessor(compiler.modelOf(From), instance));
  }

  private fieldsOf(instance: InstanceCodec, ownerIsLoaded: boolean): FieldDescription[] {
    return instance.fields.flatMap((field) => {
      const { rest, flatten, required } = field.member.declaration;
      const isLoaded = ownerIsLoaded && field.isLoaded;
      // A member outside the call's groups has no `save`.
      if (rest || !field.save) return [];
      if (flatten) return this.fieldsOf(field.codec.instance!, isLoaded);
      const isRequired = isLoaded && !field.optional && (!!required || !field.hasInitial());
      return this.fieldOf(field, isRequired, !isLoaded, {
        name: field.member.name,
        meta: field.member.declaration.meta,
        optional: field.isOptional,
      });
    });
  }

  private fieldOf(
    slot: Slot,
    required: boolean,
    readOnly: boolean,
    more: Partial<FieldDescription> = {},
  ): FieldDescription {
    const { key, aliases, codec } = slot;
    return finish({
      key,
      aliases: [...aliases],
      type: this.describe(codec),
      required,
      readOnly,
      name: key,
      optional: slot.optional,
      mayBeAbsent: !!slot.omit,
      ...more,
    });
  }
}

/** The text of `t.formatted`, whose number may be padded with spaces. */
function patternOf({ prefix, digits, suffix }: NonNullable<Codec['text']>): string {
  const literal = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
  return `^${literal(prefix)} *${digits.source.slice(1, -1)}${literal(suffix)}$`;
}

/** Hands the object out before it is filled, so that what it contains can point back at it. */
function tied<T extends object>(known: Map<object, T>, source: object, content: () => T): T {
  if (known.has(source)) return known.get(source)!;
  const description = {} as T;
  known.set(source, description);
  return finish(Object.assign(description, content()));
}

/** Drops the absent properties, and freezes the rest, since descriptions are shared. */
function finish<T extends object>(description: T): T {
  for (const [name, value] of Object.entries(description)) {
    if (value === undefined) Reflect.deleteProperty(description, name);
    else if (Array.isArray(value)) Object.freeze(value);
    else if (
      'key' in description && !('kind' in description)
        ? ['name', 'optional', 'mayBeAbsent'].includes(name)
        : name === 'byName'
    )
      Object.defineProperty(description, name, { enumerable: false });
  }
  return Object.freeze(description);
}
