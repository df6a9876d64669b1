import type { TypeDescription } from '@satsuma/core';

/** The types that do the writing, once unions and wrappers are seen through. */
export function leavesOf(type: TypeDescription): TypeDescription[] {
  if ('inner' in type) return leavesOf(type.inner);
  return type.kind === 'union' ? type.members.flatMap(leavesOf) : [type];
}

/** Whether a type leads back to itself other than through a class, which has a definition anyway. */
export function containsItself(type: TypeDescription): boolean {
  const reached = new Set(partsOf(type));
  for (const part of reached) for (const next of partsOf(part)) reached.add(next);
  return reached.has(type);
}

function partsOf(type: TypeDescription): readonly TypeDescription[] {
  if ('inner' in type) return [type.inner];
  if ('item' in type) return 'key' in type ? [type.key, type.item] : [type.item];
  if ('items' in type) return type.items;
  if ('members' in type) return type.members;
  if (!('fields' in type)) return [];
  return [...type.fields.map((field) => field.type), ...(type.rest ? [type.rest] : [])];
}
