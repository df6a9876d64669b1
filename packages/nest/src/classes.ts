import {
  type CallOptions,
  type Class,
  type ClassDescription,
  describeType,
  type FieldDescription,
  type RecordDescription,
  type Serializer,
  type Type,
  type TypeDescription,
} from '@satsuma/core';
import { describedClasses } from '@satsuma/core/src/features/descriptions/describer';

/** The class that a description is of, or that its type is derived from. */
export function classOf(description: RecordDescription): Class | undefined {
  return describedClasses.get(description);
}

const classesByRoot = new WeakMap<object, Map<Class, ClassDescription>>();

/** The annotated classes that a type is or contains, each with its saved form. */
export function classesIn(
  serializer: Serializer<unknown, never>,
  type: Type,
  call?: CallOptions,
): ReadonlyMap<Class, ClassDescription> {
  const root = describeType(serializer, type, call);
  let found = classesByRoot.get(root);
  if (found) return found;
  classesByRoot.set(root, (found = new Map()));
  for (const [Class, record] of recordsIn(root)) {
    if (!('kind' in record) && !found.has(Class)) found.set(Class, record);
  }
  return found;
}

/** Every record in a type that has a class behind it, as those of `t.partial` and `t.pick` do too. */
export function* recordsIn(root: TypeDescription): Iterable<[Class, RecordDescription]> {
  const parts = new Set<object>([root]);
  for (const part of parts) {
    const Class = classOf(part as RecordDescription);
    if (Class) yield [Class, part as RecordDescription];
    for (const inner of Object.values(part)) if (inner instanceof Object) parts.add(inner);
  }
}

/** The keys under which a field may stand in its record. */
export function keysOf({ key, path, aliases }: FieldDescription): string[] {
  return path ? [path[0]] : [key, ...aliases];
}
