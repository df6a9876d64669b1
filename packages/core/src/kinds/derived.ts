import { cached } from '../base/objects';
import { annotationError, quote } from '../base/wording';
import type { Codec } from '../contract/codec';
import type { Compiler } from '../contract/compiler';
import type { Field, RecordPlan } from '../contract/plan';
import type { DataOf, Descriptor, Flat, Infer, Type } from '../contract/type';
import { defineKind } from '../annotations/kinds';
import { publicName, skipped } from '../kernel/fields';
import { Plan, planCodec, visitFields } from '../kernel/plan';
import { resolved } from '../kernel/stand-in';
import { plainAccess, plainField } from './object';
import { checkHasMembers, fromAnyObject, hasMembers } from './shared/foreign';
import { stringCodec } from './string';

/** Says what becomes of each member of the source: it is kept, made optional or removed. */
interface Derivation {
  readonly how: 'pick' | 'omit' | 'partial';
  readonly names: readonly string[];
}

function derivedCodec(compiler: Compiler, source: Codec, derivation: Derivation): Codec {
  const { how } = derivation;
  const title = how[0].toUpperCase() + how.slice(1) + (resolved(source).plan?.name ?? '');
  const plan = new Plan(compiler, title, (self) =>
    deriveFields(self, resolved(source).plan, derivation),
  );
  const expected = 'an object';
  const codec: Codec = {
    ...planCodec(plan),
    expected,
    holds: hasMembers,
    parts: (value, visit) => visitFields(plan, value, visit),
    save(writer, value, state) {
      checkHasMembers(value, expected);
      plan.record.save(writer, value, state);
    },
  };
  // It comes back as a plain object with fewer members, so no other type can share it.
  return compiler.identity.container(codec, { owner: plan });
}

function deriveFields(
  plan: RecordPlan,
  source: RecordPlan | undefined,
  { how, names }: Derivation,
): Field[] {
  if (!source)
    throw annotationError(
      `t.${how} needs a t.object, or an annotated class with no custom serializer.`,
    );
  source.link();
  const origin = (plan.origin = source.origin ?? source);
  plan.unknownKeys = source.unknownKeys;
  plan.nulls = source.nulls;
  const stranger = names.find((name) => !isMemberOf(origin, name));
  if (stranger !== undefined)
    throw annotationError(
      `t.${how} names ${quote(String(stranger))}, which is no member of ${origin.name || 'its t.object'}.`,
    );

  // A plain object has no tag and no version, though a member that holds the tag is one like any other.
  const tagMember = source.subtypes?.member;
  const members = [
    ...(tagMember && !source.fields.includes(tagMember) ? [tagMember] : []),
    ...source.fields.filter(({ isHeader }) => !isHeader),
  ];
  const isKept = ({ name }: Field): boolean =>
    how === 'partial' || names.includes(publicName(name)) === (how === 'pick');
  const kept = members.filter(isKept).map((field) => asPlain(plan, field, how === 'partial'));
  // A `rest` member would take the keys of the removed members for unknown ones.
  const hasRestMember = kept.some(({ declaration }) => declaration.rest);
  const removed = hasRestMember ? members.filter((field) => !isKept(field)) : [];
  fillDefaults(plan, kept);
  return [
    ...kept,
    ...[...removed, ...tagKeyOf(origin)].map((field) => ({ ...skipped(field), save: undefined })),
  ];
}

/** The key of a tag that no member holds. The class's own data has it, so it is no unknown key. */
function tagKeyOf({ subtypes }: RecordPlan): Field[] {
  if (!subtypes || subtypes.member || subtypes.wrap) return [];
  return [{ ...plainField(subtypes.key, stringCodec), name: '', isHeader: true }];
}

function isMemberOf({ model, fields }: RecordPlan, name: string): boolean {
  const known = model ? model.members : fields;
  return (
    known.some((member) => publicName(member.name) === name) ||
    (!!model && name in (model.probe().instance ?? (model.Class.prototype as object)))
  );
}

function asPlain({ compiler, origin }: RecordPlan, field: Field, isPartial: boolean): Field {
  const { isLoaded, omit, declaration } = field;
  if (isPartial && declaration.flatten)
    throw annotationError(
      `t.partial cannot be combined with flatten, which ${field.name} has, since no key would say that it is absent.`,
    );
  const { get, ...access } = plainAccess(publicName(field.name));
  const { omitIf } = declaration;
  const plain: Field = {
    ...field,
    ...(isLoaded && access),
    argument: -1,
    hasValue: (target) => !declaration.required && get(target) !== undefined,
    // What is not loaded is missing from the objects that this type gives, and they must be savable.
    omit: (value) => (value === undefined && !isLoaded) || !!omit?.(value),
    ...(isPartial && {
      optional: true,
      mayBeUndefined: true,
      initial: () => undefined,
      omit: (value) => value === undefined || !!omitIf?.(value as never),
    }),
  };
  return fromAnyObject(compiler, plain, origin!.model?.Class);
}

/** An absent key gets the class's initial value, from a fresh instance so that no two objects share it. */
function fillDefaults(plan: RecordPlan, fields: readonly Field[]): void {
  const hasDefault = ({ isLoaded, initial }: Field): boolean => isLoaded && initial() !== undefined;
  if (!fields.some(hasDefault)) return;
  // The required members are set too, so that the properties come in the order of the class.
  const present = fields.filter((field) => hasDefault(field) || !field.optional);
  const { Class, probe } = plan.origin!.model!;
  plan.Plain = undefined;
  plan.construct = () => {
    const fresh = new (Class as new (...args: unknown[]) => object)(...probe().args!);
    const target = {};
    for (const field of present)
      field.set(target, hasDefault(field) ? field.get(fresh) : undefined);
    return target;
  };
}

const make = /* @__PURE__ */ defineKind<Derivation>({
  name: 'derived',
  dependsOn: 'descriptor',
  build({ how, names }, [source], compiler) {
    // One codec however often it is spelled, so that an object stays shared between its places.
    const known = compiler.once([derivedCodec, source], () => new Map<string, Codec>());
    return cached(known, JSON.stringify([how, [...names].sort()]), () =>
      derivedCodec(compiler, source, { how, names }),
    );
  },
});

/** A plain object with only these members of a class or `t.object`. On save it takes any object that has them. */
export const pick = <
  const T extends Type,
  const Names extends keyof DataOf<Infer<T>> & string = never,
>(
  type: T,
  ...names: Names[]
): Descriptor<Flat<Pick<DataOf<Infer<T>>, Names>>> => make([type], { how: 'pick', names });

/** A plain object with all but these members of a class or `t.object`. On save it takes any object that has the rest. */
export const omit = <
  const T extends Type,
  const Names extends keyof DataOf<Infer<T>> & string = never,
>(
  type: T,
  ...names: Names[]
): Descriptor<Flat<Omit<DataOf<Infer<T>>, Names>>> => make([type], { how: 'omit', names });

/** A plain object with any of the members of a class or `t.object`. It fills in no default, so it shows what was sent. */
export const partial = <const T extends Type>(
  type: T,
): Descriptor<Flat<Partial<DataOf<Infer<T>>>>> => make([type], { how: 'partial', names: [] });
