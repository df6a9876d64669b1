import {
  type CallOptions,
  type Class,
  type ClassDescription,
  describeType,
  type FieldDescription,
  type Serializer,
  type Type,
} from '@satsuma/core';
import { describedClasses } from '@satsuma/core/src/features/descriptions/describer';

/** The class that a description is of. */
export function classOf(description: ClassDescription): Class | undefined {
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
  const parts = new Set<object>([root]);
  for (const part of parts) {
    const Class = classOf(part as ClassDescription);
    if (Class && !found.has(Class)) found.set(Class, part as ClassDescription);
    for (const inner of Object.values(part)) if (inner instanceof Object) parts.add(inner);
  }
  return found;
}

/** The keys under which a field may stand in its record. */
export function keysOf({ key, path, aliases }: FieldDescription): string[] {
  return path ? [path[0]] : [key, ...aliases];
}
