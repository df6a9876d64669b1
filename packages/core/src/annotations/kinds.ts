import type { Kind, TypeNode } from '../contract/kind';
import type { Descriptor, Type } from '../contract/type';

/** Holds the kinds whose modules have run, which in a bundle are those that the program uses. */
const kinds = new Map<string, Kind>();

/** Makes a kind known, and gives the function that makes its descriptors. */
export function defineKind<Data = unknown>(
  kind: Kind<Data>,
): <Value>(of?: readonly Type[], data?: Data) => Descriptor<Value> {
  kinds.set(kind.name, kind as Kind);
  return (of = [], data) => ({ '~satsuma': { kind: kind.name, of, ...data } });
}

/** What a descriptor holds. `[T]` counts as `t.array(T)`. */
export function nodeOf(type: unknown): TypeNode | undefined {
  if (Array.isArray(type)) return type.length === 1 ? { kind: 'array', of: type } : undefined;
  return (type as Descriptor | undefined)?.['~satsuma'] as TypeNode | undefined;
}

/** The kind of a descriptor, whichever installed copy of the library made it. */
export function kindOf(type: unknown): Kind | undefined {
  return kinds.get(nodeOf(type)?.kind as string);
}
