import type {
  ClassDescription,
  FieldDescription,
  RecordDescription,
  TypeDescription,
} from '@satsuma/core';
import { looksNested } from './names';

/** One key of an object. */
export interface Slot {
  readonly type: TypeDescription;
  readonly isRequired: boolean;
  /** Set where its value tells this layout from the others. A version counts as a tag. */
  readonly role?: 'tag' | 'literal';
  readonly field?: FieldDescription;
}

/** One form that an object may have: a class in one version, a `t.object` or a dictionary. */
export interface Layout {
  readonly slots: ReadonlyMap<string, Slot>;
  /** The keys that have a dot or a bracket in them, longest first. */
  readonly wholeKeys: readonly string[];
  /** The type of the values under all other keys, unless `load` skips them. */
  readonly others?: TypeDescription;
}

type Slots = (readonly [key: string, slot: Slot])[];
type Place = Extract<TypeDescription, { kind: 'class' }>;

/** The type of whatever has no declared type. */
export const ANY: TypeDescription = { kind: 'any' };

const TEXT: TypeDescription = { kind: 'string' };

/** The forms that an object of this type may have. */
export function layoutsOf(type: TypeDescription): Layout[] {
  if (type.kind === 'object') return [layout(slotsOf(type), restOf(type))];
  if (type.kind !== 'class') return [layout([], 'item' in type ? type.item : undefined)];
  const { tagged, catchAll, untagged } = type;
  return [
    ...tagged.flatMap((one) => withTag(one, choiceOf(one.tags ?? [one.tag!]), type)),
    ...(catchAll ? withTag(catchAll, undefined, type) : []),
    ...(untagged ? versionsOf(untagged, []) : []),
  ];
}

/** @param tag The tags that name the class. A catch-all has none. */
function withTag(of: ClassDescription, tag: TypeDescription | undefined, place: Place): Layout[] {
  const { discriminator = '', wrap } = place;
  const marker: Slots = [[discriminator, { type: tag ?? TEXT, isRequired: true, role: 'tag' }]];
  if (!wrap) return versionsOf(of, marker);
  const type: TypeDescription = { ...place, tagged: [], untagged: of, catchAll: undefined };
  const record = { type, isRequired: true };
  if (wrap !== true) return [layout([...marker, [wrap, record]], of.hasRest ? ANY : undefined)];
  if (tag?.kind !== 'choice') return [layout([], type)];
  return tag.values.map((one) => layout([[String(one), { ...record, role: 'tag' }]]));
}

function versionsOf(of: ClassDescription, tag: Slots): Layout[] {
  const { version, previous } = of;
  const marker: Slot = { type: choiceOf([version]), isRequired: version > 1, role: 'tag' };
  const current = layout([...slotsOf(of), ...tag, ['$version', marker]], restOf(of));
  return [current, ...(previous ? versionsOf(previous, tag) : [])];
}

function slotsOf(record: RecordDescription): Slots {
  return record.fields.flatMap((field): Slots => {
    const [key, ...inside] = field.path ?? [field.key];
    if (inside.length > 0) return [[key, nestedSlot(key, record)]];
    const { type, required: isRequired } = field;
    // Classes are told apart by their tags, and never by a literal.
    const role = 'kind' in record && isRequired && isLiteral(type) ? 'literal' : undefined;
    const slot: Slot = { type, isRequired, role, field };
    return [key, ...field.aliases].map((one) => [one, slot]);
  });
}

function isLiteral(type: TypeDescription): boolean {
  if (type.kind === 'union') return type.members.every(isLiteral);
  return type.kind === 'refine' ? isLiteral(type.inner) : type.kind === 'choice';
}

/** The object under `key`, which holds the fields whose paths start with it. */
function nestedSlot(key: string, { fields: all, hasRest, rest }: RecordDescription): Slot {
  // Not spread, which would lose the properties of a field that are not enumerable.
  const fields = all
    .filter(({ path }) => path?.[0] === key)
    .map(
      (field) => Object.create(field, { path: { value: field.path!.slice(1) } }) as typeof field,
    );
  return {
    type: { kind: 'object', fields, hasRest, rest },
    isRequired: fields.some((one) => one.required),
  };
}

function restOf({ hasRest, rest }: RecordDescription): TypeDescription | undefined {
  return hasRest ? (rest ?? ANY) : undefined;
}

function choiceOf(values: readonly (string | number | boolean)[]): TypeDescription {
  return { kind: 'choice', values };
}

function layout(entries: Slots, others?: TypeDescription): Layout {
  const slots = new Map(entries);
  const wholeKeys = [...slots.keys()].filter(looksNested).sort((a, b) => b.length - a.length);
  return { slots, wholeKeys, others };
}
