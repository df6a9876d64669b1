import { refusal, SerializationError } from '../../base/error';
import { attempt } from '../../base/objects';
import { annotationError, invalidValue, mismatch, nameOf, quote } from '../../base/wording';
import { worded } from '../../archive/basic-reader';
import type { Reader } from '../../archive/reader';
import type { Tag } from '../../contract/annotations';
import type { Save } from '../../contract/codec';
import type { Feature } from '../../contract/feature';
import type { Field, RecordPlan } from '../../contract/plan';
import { discriminatorOf, isSubtype, nearestDecorated } from '../../model/lineage';
import { looksLike } from '../../model/naming';
import { probeOf } from '../../model/probe';
import { lookalikeWording } from '../../kernel/key-rules';
import { hasRest } from '../../kernel/special-keys';
import { fitsOutwardly } from '../../kinds/shared/fit';
import { writeLiteral } from '../../kinds/shared/scalar';
import { showTag, unknownTagWording } from '../../kinds/shared/tags';
import { stringCodec } from '../../kinds/string';
import { holdsKnownTag } from '../../kinds/union/by-tag';
import { headerField } from '../header-field';
import { isTag } from './family';
import { Place } from './place';

/** Tags: the class options `tag`, `discriminator`, `subtypes`, `abstract` and `catchAll`. */
export const subtypes: Feature = {
  name: 'subtypes',
  turn: 2,
  place(codec, plan) {
    const place = subtypesOf(plan)!;
    place.check();
    return {
      ...codec,
      loadsAs: (value) => place.forValue(value).model!.Class,
      save: (writer, value, state) => place.forValue(value).record.save(writer, value, state),
      load: (reader, state, shared) =>
        place.forRecord(reader, state).record.load(reader, state, shared),
    };
  },
  field(field, plan) {
    // An undecorated subclass is written with its base's tag, and so gets the base's initial values.
    const { Class } = plan.model!;
    const Base = nearestDecorated(Class)!;
    const { omit, get, name } = field;
    if (
      Base === Class ||
      !omit ||
      !isSubtype(Base) ||
      attempt(() => get(probeOf(Base).instance!)) === undefined
    )
      return field;
    return {
      ...field,
      omit(value) {
        if (value !== undefined || !field.hasSetter) return omit(value);
        throw invalidValue(
          `${plan.name}.${name} is undefined, which would load as the initial value in ${nameOf(Base)}`,
        );
      },
    };
  },
  plan(plan) {
    const own = subtypesOf(plan);
    if (!own) return;
    const member = (own.member = plan.fields.find((field) => holdsTag(field, own)));
    if (own.tags.length > 0 || own.isCatchAll) {
      plan.fields = [tagField(plan, own), ...plan.fields.filter((field) => field !== member)];
    } else if (!plan.unknownKeys && !hasRest(plan)) {
      plan.takers.push((key, reader) => {
        if (key !== own.key && looksLike(key, own.key))
          throw worded(reader, 'unknown-key', lookalikeWording(key, own.key));
      });
    }
  },
  record(record, plan) {
    const own = subtypesOf(plan);
    if (!own || plan.successor) return record;
    if (own.tags.length > 0 || own.isCatchAll) return record;
    return own.member || own.wrap
      ? { ...record, save: savingWithoutTag(record.save, plan) }
      : record;
  },
};

function subtypesOf(plan: RecordPlan): Place | undefined {
  const key = plan.model && discriminatorOf(plan.model.Class);
  return key === undefined ? undefined : ((plan.subtypes ??= new Place(plan, key)) as Place);
}

/** A wrapped record may have the discriminator's key for itself, if the member's type rules the tag out. */
function holdsTag({ key, path, codec }: Field, { key: discriminator, wrap, tags }: Place): boolean {
  if (key !== discriminator || path) return false;
  return !wrap || typeof tags[0] !== 'string' || codec.holds(tags[0]);
}

/** An untagged class must not write what would be read as another class's tag. */
function savingWithoutTag(save: Save, { subtypes, name }: RecordPlan): Save {
  const { member, wrap } = subtypes!;
  return (writer, instance, state) => {
    if (wrap)
      throw refusal('subtype', [`${name} has no tag to be wrapped in`, 'Add @Serialize({ tag }).']);
    if (member!.get(instance as object) !== undefined)
      throw annotationError(
        `${name} has no tag, but its member ${member!.name} would be read as one`,
        'Add @Serialize({ tag }).',
      );
    save(writer, instance, state);
  };
}

/** Writes a class's tag, and takes the place of a member with the same key. */
function tagField(plan: RecordPlan, own: Place): Field {
  const { member, tags, isCatchAll, wrap } = own;
  const [tag] = tags;
  const isMine = new Map(tags.map((one) => [one, true]));
  const base: Field = {
    ...(member ?? headerField(own.key, stringCodec, () => tag)),
    isHeader: true,
    isOutside: !!wrap,
    constant: tag,
    reads: undefined,
    omit: undefined,
    skipsNull: false,
  };
  const field = isCatchAll
    ? anyTagField(plan, own, base)
    : {
        ...base,
        writes: undefined,
        isLoaded: true,
        optional: !member,
        hasValue: (instance: object) => member!.get(instance) === tag,
        get(instance: object) {
          const held = member ? member.get(instance) : tag;
          // With `structural`, an object whose place has told its class needs no tag of its own.
          const isStandIn = !(instance instanceof (plan.model!.Class as ObjectConstructor));
          if (held === tag || (isStandIn && (held === undefined || isMine.has(held as Tag))))
            return tag;
          throw new SerializationError(
            'subtype',
            `${plan.name}.${member!.name} must hold the class's tag, ${showTag(tag)}`,
          );
        },
        load(reader: Reader) {
          const start = reader.mark();
          const found = own.readTag(reader, isMine);
          if (!isMine.has(found))
            throw worded(reader, 'subtype', unknownTagWording(found, tags, plan.name), start);
          return tag;
        },
      };
  const save: Save = typeof tag === 'string' && !isCatchAll ? stringCodec.save : writeLiteral;
  return { ...field, save: wrap ? undefined : save };
}

/** The tag of a catch-all class is whatever its member holds, short of another class's. */
function anyTagField({ name }: RecordPlan, own: Place, base: Field): Field {
  const { member, tags } = own;
  return {
    ...base,
    isOpenTag: true,
    load(reader, state) {
      const start = reader.mark();
      const tag = member ? member.load(reader, state) : own.readTag(reader, own.byTag);
      if (isTag(tag)) return tag;
      throw reader.error('subtype', 'A tag is a string, a finite number or a boolean', start);
    },
    get(instance) {
      const tag = member ? member.get(instance) : tags[0];
      if (tag === undefined && !member)
        throw refusal('subtype', [
          `${name} does not know the tag that it was loaded with`,
          `Give it a member with the key ${quote(own.key)}.`,
        ]);
      if (!isTag(tag) || (member && !fitsOutwardly(member.codec, tag)))
        throw mismatch(member!.codec.expected, tag);
      if (own.isAnothers(tag)) throw holdsKnownTag(tag);
      return tag;
    },
  };
}
