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

/** The annotated classes that a type is or contains, each with its saved form. */
export function classesIn(
  serializer: Serializer<unknown, never>,
  type: Type,
  call?: CallOptions,
): Map<Class, ClassDescription> {
  const found = new Map<Class, ClassDescription>();
  const parts = new Set<object>([describeType(serializer, type, call)]);
  for (const part of parts) {
    const Class = classOf(part as ClassDescription);
    if (Class && !found.has(Class)) found.set(Class, part as ClassDescription);
    for (const inner of Object.values(part)) if (inner instanceof Object) parts.add(inner);
  }
  return found;
}

/** The saved form of exactly this class, unless a custom serializer stands for it. */
export function recordOf(
  serializer: Serializer<unknown, never>,
  Class: Class,
  call?: CallOptions,
): ClassDescription | undefined {
  const place = describeType(serializer, Class, call);
  if (place.kind !== 'class') return undefined;
  return place.untagged ?? place.tagged.find((one) => classOf(one) === Class);
}

/** The keys under which a field may stand in its record. */
export function keysOf({ key, path, aliases }: FieldDescription): string[] {
  return path ? [path[0]] : [key, ...aliases];
}
