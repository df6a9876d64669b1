import { refusal } from '../../base/error';
import { cached, type Dictionary } from '../../base/objects';
import { annotationError, describeValue, nameOf, quote } from '../../base/wording';
import { worded } from '../../archive/basic-reader';
import type { Reader } from '../../archive/reader';
import type { RecordShape } from '../../archive/shape';
import type { Tag } from '../../contract/annotations';
import type { Field, RecordPlan, Subtypes } from '../../contract/plan';
import type { LoadState } from '../../contract/state';
import type { Class } from '../../contract/type';
import { registry } from '../../annotations/registry';
import { classOfValue, isSubclass, lineageOf } from '../../annotations/types';
import {
  checkNotExcluded,
  discriminatorOf,
  isSubtype,
  nearestDecorated,
  optionsOf,
} from '../../model/lineage';
import { lookAhead } from '../../kernel/look-ahead';
import { hasRest } from '../../kernel/special-keys';
import { readToken } from '../../kinds/shared/choice';
import { keysOf } from '../../kinds/shared/leaf-fields';
import { unknownTagWording } from '../../kinds/shared/tags';
import { addsFields, type Family, familyOf, isTag, tagsOf } from './family';
import { keysIn, tagOfKey } from './tag-keys';

/** A class's tags, and the way from a value or a record to the class that stands in its place. */
export class Place implements Subtypes {
  readonly wrap: true | string | undefined;
  readonly tags: readonly Tag[];
  readonly isCatchAll: boolean;
  readonly byTag = new Map<Tag, Class>();
  member: Field | undefined;
  private readonly Class: ObjectConstructor;
  private readonly shape: RecordShape;
  private readonly forTag = new Map<Tag, RecordPlan>();
  private readonly forPrototype = new WeakMap<object, RecordPlan>();
  private family: Family | undefined;
  private CatchAll: Class | undefined;
  /** Whether every tag is a string, which is then all that is read. */
  private isTextOnly = true;
  private keysOfSubtypes: RecordShape | undefined;

  constructor(
    private readonly base: RecordPlan,
    readonly key: string,
  ) {
    const { Class, options } = base.model!;
    const isOwnClass = isSubtype(nearestDecorated(Class)!) && !addsFields(Class);
    this.Class = Class as ObjectConstructor;
    this.wrap = options.wrap;
    this.tags = isOwnClass ? tagsOf(Class) : [];
    this.isCatchAll = isOwnClass && !!options.catchAll;
    this.shape = base.compiler.shapeOf([{ key, aliases: [] }]);
    if (
      ![undefined, true].includes(this.wrap as true) &&
      (typeof this.wrap !== 'string' || this.wrap === key)
    )
      throw annotationError('The option wrap must be true, or a key other than the discriminator.');
  }

  /** Finds the subclasses, and refuses a hierarchy that has mistakes. */
  check(): Family {
    if (this.family) return this.family;
    const { Class, byTag, key } = this;
    const family = familyOf(this.base.compiler, Class);
    const subclasses = registry.tagged.get(Class) ?? [];
    for (const tag of subclasses.flatMap(tagsOf)) {
      const Tagged = family.byTag.get(tag);
      if (Tagged && isSubclass(Tagged, Class)) byTag.set(tag, Tagged);
    }
    for (const tag of this.tags) byTag.set(tag, Class);
    this.CatchAll = this.isCatchAll
      ? Class
      : family.CatchAll && isSubclass(family.CatchAll, Class)
        ? family.CatchAll
        : undefined;
    this.isTextOnly = !this.CatchAll && [...byTag.keys()].every((tag) => typeof tag === 'string');
    for (const Tagged of new Set([...byTag.values(), this.CatchAll ?? Class])) {
      if (discriminatorOf(Tagged) === key && optionsOf(Tagged).wrap === this.wrap) continue;
      throw annotationError(
        `${nameOf(Tagged)} has another discriminator than ${this.base.name}, or another wrap`,
        'Set it on the base alone.',
      );
    }
    return (this.family = family);
  }

  all(): RecordPlan[] {
    return [...new Set([...this.byTag.keys()].flatMap((tag) => this.withTag(tag) ?? []))];
  }

  catchAll(): RecordPlan | undefined {
    return this.CatchAll && this.planOf(this.CatchAll);
  }

  /** Whether this is the tag of another class of the hierarchy. */
  isAnothers(tag: Tag): boolean {
    const { byTag } = this.check();
    const known = this.wrap === true ? tagOfKey(String(tag), byTag) : tag;
    return byTag.has(known) && !this.tags.includes(known);
  }

  forValue(value: unknown): RecordPlan {
    if (!(value instanceof this.Class)) return this.forOtherObject(value);
    const prototype = Object.getPrototypeOf(value);
    return (
      this.forPrototype.get(prototype) ??
      cached(this.forPrototype, prototype, () => this.forInstance(value))
    );
  }

  forRecord(reader: Reader, state: LoadState): RecordPlan {
    const tag = this.findTag(reader, state);
    const plan =
      tag === undefined
        ? this.withoutTag(reader, state)
        : (this.forTag.get(tag) ?? this.withAnyTag(tag));
    if (!plan) throw this.refuseTag(reader, tag, this.byTag.keys());
    return plan;
  }

  findTag(reader: Reader, state: LoadState, tags?: ReadonlyMap<Tag, unknown>): Tag | undefined {
    if (this.wrap !== true)
      return lookAhead(
        reader,
        state,
        this.shape,
        tags ? () => this.readTag(reader, tags) : this.readOwnTag,
      );
    const start = reader.mark();
    const key = keysIn(reader, this.base.compiler)();
    reader.seek(start);
    return key === undefined ? undefined : tagOfKey(key, tags ?? this.family!.byTag);
  }

  /** Reads a tag. Where a format or `coerce` lets it be read in two ways, one that is in `tags` wins. */
  readTag(reader: Reader, tags: ReadonlyMap<Tag, unknown>): Tag {
    if (!/^(number|boolean)$/.test(reader.peek())) {
      const text = reader.readString();
      return this.base.compiler.options.coerce ? tagOfKey(text, tags) : text;
    }
    const start = reader.mark();
    const read = readToken(reader, tags);
    // A long integer is only looked up here. A member that holds the tag reads it exactly.
    const token = (typeof read === 'bigint' ? Number(read) : read) as Tag;
    if (tags.has(token) || !tags.has(String(token))) return token;
    reader.seek(start);
    return reader.readString();
  }

  tagOf(value: object): Tag | undefined {
    const names = [this.base, this.catchAll()].map((plan) => plan?.subtypes?.member?.name);
    return [...names, this.key].map((name) => name && (value as Dictionary)[name]).find(isTag);
  }

  refuseTag(reader: Reader, tag: Tag | undefined, allowed: Iterable<Tag>): Error {
    const start = reader.mark();
    const isReference =
      !reader.settings.references && reader.nextKey(reader.beginObject(), 0) === '$ref';
    reader.seek(start);
    if (isReference && (tag === undefined || this.wrap === true)) return reader.referencesOff();
    const [reason, hint] = unknownTagWording(tag, allowed, this.base.name);
    const where =
      this.wrap === true ? 'It is the one key of the object.' : `Its key is ${quote(this.key)}.`;
    return worded(reader, 'subtype', [tag === undefined ? `${reason} ${where}` : reason, hint]);
  }

  private readonly readOwnTag = (reader: Reader): Tag =>
    this.isTextOnly ? reader.readString() : this.readTag(reader, this.byTag);

  private forInstance(value: object): RecordPlan {
    const { base, Class } = this;
    checkNotExcluded(classOfValue(value));
    const Tagged = lineageOf(classOfValue(value)!).findLast(isSubtype);
    const plan =
      Tagged && isSubclass(Tagged, Class) && !base.compiler.handlerFor(Tagged)
        ? this.planOf(Tagged)
        : base;
    plan.checkOther(value);
    if (!plan.model!.options.abstract) return plan;
    throw refusal('subtype', [
      `${plan.name} is abstract`,
      `Give ${describeValue(value)} a class with a tag.`,
    ]);
  }

  /** With `structural`, an object that is no instance tells its class by the discriminator. */
  private forOtherObject(value: unknown): RecordPlan {
    const { base, byTag } = this;
    base.checkOther(value);
    const tag = this.tagOf(value as object);
    const isOnlyClass =
      [...byTag.values(), this.CatchAll ?? this.Class].every((Class) => Class === this.Class) &&
      !base.model!.options.abstract;
    const plan =
      tag === undefined ? isOnlyClass && base : (this.forTag.get(tag) ?? this.withAnyTag(tag));
    if (plan) return plan;
    const [reason, hint] = unknownTagWording(tag, byTag.keys(), base.name);
    throw refusal('subtype', [
      reason,
      hint ?? `Give the object the property ${quote(this.member?.name ?? this.key)}.`,
    ]);
  }

  private withAnyTag(tag: Tag): RecordPlan | undefined {
    return this.withTag(tag) ?? (this.family!.byTag.has(tag) ? undefined : this.catchAll());
  }

  private withTag(tag: Tag): RecordPlan | undefined {
    const Class = this.byTag.get(tag);
    const plan = Class && this.planOf(Class);
    if (!plan || plan.model!.options.abstract) return undefined;
    // Under the class's own string, since one from the input may keep all of the input alive.
    this.forTag.set(plan.subtypes?.tags.find((own) => own === tag) ?? tag, plan);
    return plan;
  }

  /** With no tag it is the base, unless it has a key that only a subtype has and would lose it. */
  private withoutTag(reader: Reader, state: LoadState): RecordPlan | undefined {
    const { base, member } = this;
    if (
      this.wrap ||
      base.model!.options.abstract ||
      (this.tags.length === 0 && (this.isCatchAll || (member && !member.optional)))
    )
      return undefined;
    // A rest member loses nothing, and may have written any key.
    if (hasRest(base)) return base;
    if (!this.keysOfSubtypes) {
      const keys = new Set([...this.all(), this.catchAll() ?? base].flatMap(keysOf));
      for (let version: RecordPlan | undefined = base; version; version = version.previous)
        for (const key of [...keysOf(version), this.key]) keys.delete(key);
      this.keysOfSubtypes = base.compiler.shapeOf([...keys].map((key) => ({ key, aliases: [] })));
    }
    return this.keysOfSubtypes.keys.length > 0 &&
      lookAhead(reader, state, this.keysOfSubtypes, () => true)
      ? undefined
      : base;
  }

  private planOf(Class: Class): RecordPlan {
    const { compiler, scope } = this.base;
    if (Class === this.Class) return this.base;
    if (compiler.handlerFor(Class))
      throw annotationError(`${nameOf(Class)} cannot have both a tag and a custom serializer.`);
    return compiler.linked(() => compiler.planOf(Class, scope));
  }
}
