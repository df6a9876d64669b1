import type { TypeDescription } from '@satsuma/core';

/** A type without the parts that do not show on the wire. */
export interface Forms {
  /** What may be written. A union has several. */
  readonly types: readonly TypeDescription[];
  readonly mayBeNull: boolean;
  /** Whether a fallback may leave its key out. */
  readonly mayBeLeftOut: boolean;
}

/** Looks through handlers, refinements, unions and the like. */
export function formsOf(root: TypeDescription): Forms {
  const types: TypeDescription[] = [];
  let [mayBeNull, mayBeLeftOut] = [false, false];
  const reached = new Set([root]);
  for (const type of reached) {
    switch (type.kind) {
      // Except as a member's own type, an optional writes null for undefined.
      case 'optional':
      case 'nullable':
        mayBeNull = true;
        reached.add(type.inner);
        break;
      case 'fallback':
        mayBeNull ||= type.otherwise?.value === null;
        mayBeLeftOut ||= !!type.otherwise && type.otherwise.value === undefined;
        reached.add(type.inner);
        break;
      case 'refine':
      case 'custom':
      case 'flags':
        reached.add(type.inner);
        break;
      case 'union':
        for (const member of type.members) reached.add(member);
        break;
      case 'choice': {
        const values = type.values.filter((value) => value !== null);
        mayBeNull ||= values.length < type.values.length;
        if (values.length > 0) types.push({ kind: 'choice', values, byName: type.byName });
        break;
      }
      default:
        types.push(type);
    }
  }
  return { types, mayBeNull, mayBeLeftOut };
}
