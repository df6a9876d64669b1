import type { FieldDescription, TypeDescription } from '@satsuma/core';

/** One position in a type, with all that a sample holds there. */
export interface Place {
  /** An optional member has the kind `optional` here, though its field's type does not. */
  readonly type: TypeDescription;
  /**
   * `key` is that of a map or a record, and `item` is in any other part of a collection. `inner` is
   * what an optional, a nullable, a union or a handler stands for.
   */
  readonly role: 'root' | 'member' | 'item' | 'key' | 'inner';
  readonly parent?: Place;
  /** Of a member. */
  readonly field?: FieldDescription;
  /** Empty where the sample has nothing, and inside a union or a handler. */
  readonly values: readonly unknown[];
}

/** @internal Every place of a type, from the root down. */
export function placesOf(type: TypeDescription, value: unknown): Place[] {
  const places: Place[] = [{ type, role: 'root', values: [value] }];
  for (const parent of places) {
    if (parent.values.length === 0 && isRepeated(parent)) continue;
    places.push(...partsOf(parent).map((part) => ({ ...part, parent })));
  }
  return places;
}

/** Whether the place is inside another of its own type. */
function isRepeated({ type, parent }: Place): boolean {
  for (let outer = parent; outer; outer = outer.parent) if (outer.type === type) return true;
  return false;
}

function partsOf({ type, values }: Place): Place[] {
  const inner = (of: TypeDescription, held: readonly unknown[] = []): Place => ({
    type: of,
    role: 'inner',
    values: held,
  });
  const without = (empty: unknown): unknown[] => values.filter((value) => value !== empty);
  switch (type.kind) {
    case 'optional':
      return [inner(type.inner, without(undefined))];
    case 'nullable':
      return [inner(type.inner, without(null))];
    case 'refine':
      return [inner(type.inner, values)];
    case 'custom':
      return [inner(type.inner)];
    case 'union':
      return type.members.map((member) => inner(member));
    case 'array':
    case 'set':
    case 'typed-array': {
      const items = values.flatMap((list) => [...(list as Iterable<unknown>)]);
      return [{ type: type.item, role: 'item', values: items }];
    }
    case 'tuple':
      return type.items.map((item, at) => ({ type: item, role: 'item', values: pick(values, at) }));
    case 'record':
    case 'map': {
      const entries = values.flatMap((all) =>
        all instanceof Map ? [...all] : Object.entries(all as object),
      );
      const key = type.kind === 'map' ? type.key : ({ kind: 'string' } as const);
      return [
        { type: key, role: 'key', values: pick(entries, 0) },
        { type: type.item, role: 'item', values: pick(entries, 1) },
      ];
    }
    case 'object':
      return membersOf(type.fields, values);
    case 'class':
      return [...new Set([type.untagged ?? [], type.tagged].flat())].flatMap(({ name, fields }) =>
        membersOf(
          fields,
          values.filter((value) => (value as object).constructor.name === name),
        ),
      );
    default:
      return [];
  }
}

function membersOf(fields: readonly FieldDescription[], owners: readonly unknown[]): Place[] {
  return fields.map((field) => ({
    type: field.optional ? { kind: 'optional', inner: field.type } : field.type,
    role: 'member',
    field,
    values: pick(owners, field.name ?? field.key),
  }));
}

function pick(owners: readonly unknown[], key: string | number): unknown[] {
  return owners.map((owner) => (owner as Record<string | number, unknown>)[key]);
}
