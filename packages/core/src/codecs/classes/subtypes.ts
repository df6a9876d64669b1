import { annotationsOf, registry } from '../../annotations/registry';
import type { Reader } from '../../archive/reader';
import type { RecordShape } from '../../archive/shape';
import {
  annotationError,
  describeValue,
  mismatch,
  nameOf,
  quote,
  withArticle,
} from '../../base/wording';
import { abridge, SerializationError } from '../../base/error';
import { type ClassModel, modelOf, nearestDecorated, optionsOf } from '../../model/class-model';
import { cached } from '../../base/objects';
import { classOf, isSubclass, lineageOf, notAType } from '../../types/resolve';
import type { Class } from '../../types/type';
import { stringCodec } from '../primitives';
import { lookAhead } from '../record/look-ahead';
import type { Slot } from '../record/slot';
import type { LoadState } from '../state';
import type { Field } from './fields';
import type { InstanceCodec } from './instance';

/** The key of a tag, where no base names another. */
export const DEFAULT_DISCRIMINATOR = '$type';

/** The key that tags are under, or `undefined` if the class has nothing to do with tags. */
export function discriminatorOf(Class: Class): string | undefined {
  const { discriminator, subtypes, abstract } = optionsOf(Class);
  const hasTags =
    lineageOf(Class).some((Base) => annotationsOf(Base)?.options?.tag !== undefined) ||
    registry.tagged.has(Class);
  return discriminator ?? (hasTags || subtypes || abstract ? DEFAULT_DISCRIMINATOR : undefined);
}

/** Whether an undecorated class saves more than its base does. */
export function addsFieldsTo(model: ClassModel, Base: Class): boolean {
  const saved = ({ members }: ClassModel): number =>
    members.filter(({ excluded }) => !excluded).length;
  return model.Class !== Base && model.mode === 'all' && saved(model) > saved(modelOf(Base, 'all'));
}

/** Refuses a value unless it is of this class, or of a subclass that may be saved as it. */
export function checkStandsForBase(value: unknown, { model, compiler }: InstanceCodec): void {
  if (!(value instanceof (model.Class as ObjectConstructor)))
    throw mismatch(withArticle(model.name), value);
  const added = lineageOf(Object.getPrototypeOf(value).constructor).filter(
    (Level) => !isSubclass(model.Class, Level),
  );
  const hasHandler = added.some((Level) => compiler.handlerFor(Level));
  if (hasHandler || added.some(annotationsOf)) {
    const fix = hasHandler
      ? 'A custom serializer cannot write a tag, so register one for the base instead.'
      : 'Give it a tag: @Serialize({ tag }).';
    throw new SerializationError(
      'subtype',
      `Found ${describeValue(value)}, which would load as ${withArticle(model.name)}. ${fix}`,
    );
  }
}

/** The words for a tag that names no class. */
export function unknownTagReason(
  tag: string | undefined,
  allowed: Iterable<string>,
  expected: string,
): string {
  const tags = abridge([...allowed].map(quote).join(', '));
  const choice = tags ? `The allowed tags are ${tags}.` : 'No subclass has a tag.';
  return tag === undefined
    ? `The tag is missing, so it is not known which ${expected} this is. ${choice}`
    : `The tag ${quote(tag)} names no subtype of ${expected}. ${choice} If its class is imported only as a type, list it on the base: subtypes: () => [TheClass].`;
}

/** The slot that writes a class's tag, and takes the place of a member with the same key. */
export function tagSlot(
  { tag, discriminator, model }: InstanceCodec,
  declared: Field | undefined,
): Slot[] {
  if (tag === undefined) return [];
  const slot: Slot = {
    key: discriminator!,
    aliases: declared?.aliases ?? [],
    codec: { ...stringCodec, kind: 'choice', choices: new Map([[tag, tag]]) },
    get(instance) {
      if (!declared || declared.get(instance) === tag) return tag;
      throw new SerializationError(
        'subtype',
        `${model.name}.${declared.member.name} must hold the class's tag, ${quote(tag)}`,
      );
    },
    set: declared?.set ?? ((): void => {}),
    save: stringCodec.save,
    load(reader) {
      const start = reader.mark();
      const found = reader.readString();
      if (found !== tag)
        throw reader.error('subtype', unknownTagReason(found, [tag], model.name), start);
      return tag;
    },
    optional: !declared,
    hasValue: (instance) => declared!.get(instance) === tag,
  };
  return [slot];
}

const readTag = (reader: Reader): string => reader.readString();

/** The classes that may stand in a place typed as one class, by their tags. */
export class Subtypes {
  readonly key: string;
  readonly byTag = new Map<string, Class>();
  private readonly shape: RecordShape;
  private readonly forTag = new Map<string, InstanceCodec>();
  private readonly forPrototype = new WeakMap<object, InstanceCodec>();
  private keysOfSubtypes: RecordShape | undefined;

  constructor(private readonly base: InstanceCodec) {
    const { Class } = base.model;
    this.key = base.discriminator!;
    this.shape = base.compiler.shapeOf([{ key: this.key, aliases: [] }]);
    for (const [tag, Tagged] of tagsOfFamily(Class)) {
      if (!isSubclass(Tagged, Class)) continue;
      if (discriminatorOf(Tagged) !== this.key) {
        throw annotationError(
          `${nameOf(Tagged)} has another discriminator than ${nameOf(Class)}. Set it on the base alone.`,
        );
      }
      this.byTag.set(tag, Tagged);
    }
    if (base.tag !== undefined) this.byTag.set(base.tag, Class);
  }

  /** The codec for an instance of the base or of any subclass. */
  forValue(value: unknown): InstanceCodec {
    const { base } = this;
    if (!(value instanceof (base.model.Class as ObjectConstructor)))
      throw mismatch(withArticle(base.model.name), value);
    const prototype = Object.getPrototypeOf(value);
    return (
      this.forPrototype.get(prototype) ??
      cached(this.forPrototype, prototype, () => {
        const Tagged = lineageOf(prototype.constructor).findLast(
          (Level) => annotationsOf(Level)?.options?.tag !== undefined,
        );
        const isSubtype =
          Tagged && isSubclass(Tagged, base.model.Class) && !base.compiler.handlerFor(Tagged);
        const codec = isSubtype ? this.codecOf(Tagged) : base;
        checkStandsForBase(value, codec);
        if (codec.model.options.abstract) {
          throw new SerializationError(
            'subtype',
            `${codec.model.name} is abstract. Give ${describeValue(value)} a class with a tag.`,
          );
        }
        return codec;
      })
    );
  }

  /** The codec for the record that is next. */
  forRecord(reader: Reader, state: LoadState): InstanceCodec {
    const tag = this.findTag(reader, state);
    const codec =
      tag === undefined
        ? this.withoutTag(reader, state)
        : (this.forTag.get(tag) ?? this.withTag(tag));
    if (!codec) throw this.refuseTag(reader, tag, this.byTag.keys());
    return codec;
  }

  findTag(reader: Reader, state: LoadState): string | undefined {
    return lookAhead(reader, state, this.shape, readTag);
  }

  refuseTag(reader: Reader, tag: string | undefined, allowed: Iterable<string>): Error {
    const isReference =
      !reader.settings.references && tag === undefined && this.startsWithReference(reader);
    if (isReference) return reader.referencesOff();
    const reason = unknownTagReason(tag, allowed, this.base.model.name);
    return reader.error(
      'subtype',
      tag === undefined ? `${reason} Its key is ${quote(this.key)}.` : reason,
    );
  }

  /** The codec of each class that has a tag. */
  all(): InstanceCodec[] {
    return [...this.byTag.keys()].flatMap((tag) => this.withTag(tag) ?? []);
  }

  private startsWithReference(reader: Reader): boolean {
    const start = reader.mark();
    const key = reader.nextKey(reader.beginObject(), 0);
    reader.seek(start);
    return key === '$ref';
  }

  private withTag(tag: string): InstanceCodec | undefined {
    const Class = this.byTag.get(tag);
    const codec = Class && this.codecOf(Class);
    if (!codec || codec.model.options.abstract) return undefined;
    this.forTag.set(codec.tag!, codec);
    return codec;
  }

  /** With no tag it is the base, unless it has a key that only a subtype has and would lose it. */
  private withoutTag(reader: Reader, state: LoadState): InstanceCodec | undefined {
    const { base } = this;
    if (
      base.model.options.abstract ||
      (base.tagField && base.tag === undefined && !base.tagField.optional)
    )
      return undefined;
    // A rest member loses nothing, and may have written any key.
    if (base.fields.some(({ member }) => member.declaration.rest)) return base;
    if (!this.keysOfSubtypes) {
      const keysOf = ({ slots }: InstanceCodec): string[] =>
        slots.flatMap(({ key, aliases }) => [key, ...aliases]);
      const keys = new Set(this.all().flatMap(keysOf));
      for (let version: InstanceCodec | undefined = base; version; version = version.previous) {
        for (const key of [...keysOf(version), this.key]) keys.delete(key);
      }
      this.keysOfSubtypes = base.compiler.shapeOf([...keys].map((key) => ({ key, aliases: [] })));
    }
    return this.keysOfSubtypes.keys.length > 0 &&
      lookAhead(reader, state, this.keysOfSubtypes, () => true)
      ? undefined
      : base;
  }

  private codecOf(Class: Class): InstanceCodec {
    const { compiler, scope, model } = this.base;
    if (Class === model.Class) return this.base;
    if (compiler.handlerFor(Class))
      throw annotationError(`${nameOf(Class)} cannot have both a tag and a custom serializer.`);
    return compiler.linked(() => compiler.instanceCodec(Class, scope.args));
  }
}

function olderVersionsOf(Class: Class): Class[] {
  const chain = new Set([Class]);
  for (const Newer of chain) chain.add(classOf(optionsOf(Newer).upgrade?.from) ?? Newer);
  return [...chain].slice(1);
}

/** Every tag in the hierarchy that a class is part of. Two classes with one tag are refused. */
function tagsOfFamily(Class: Class): Map<string, Class> {
  const lineage = lineageOf(Class).filter((Base) => Base === Class || nearestDecorated(Base));
  // Hierarchies that each name a discriminator stay apart, though they have a base in common.
  const Root = lineage.find((Base) => annotationsOf(Base)?.options?.discriminator) ?? lineage[0];
  const family = [...new Set(registry.tagged.get(Root))];
  for (const Base of [...lineage, ...family]) {
    const options = annotationsOf(Base)?.options;
    for (const Listed of options?.subtypes?.() ?? []) {
      if (!Listed) throw notAType(Listed);
      if (!isSubclass(Listed, Base) || !registry.tagged.has(Listed)) {
        throw annotationError(
          `${nameOf(Base)} lists ${nameOf(Listed)} in subtypes, which must extend it and have a tag.`,
        );
      }
    }
  }
  // An old version may keep the tag that a later one now has.
  const superseded = family.flatMap((Tagged) =>
    olderVersionsOf(Tagged).filter((Old) => optionsOf(Old).tag === optionsOf(Tagged).tag),
  );
  const byTag = new Map<string, Class>();
  for (const Tagged of family) {
    const tag = optionsOf(Tagged).tag!;
    if (superseded.includes(Tagged)) continue;
    const Rival = byTag.get(tag);
    // The same name means that its module ran again, as on a hot reload.
    if (Rival && Rival.name !== Tagged.name) {
      throw annotationError(
        `${nameOf(Rival)} and ${nameOf(Tagged)} both have the tag ${quote(tag)}.`,
      );
    }
    byTag.set(tag, Tagged);
  }
  return byTag;
}
