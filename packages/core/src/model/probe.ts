import { annotationsOf } from '../annotations/registry';
import { cached } from '../base/objects';
import { lineageOf } from '../types/resolve';
import { nodeOf, type Class, type Type } from '../types/type';

/** What a fresh instance shows: which fields a class has, and their initial values. */
export interface Probe {
  readonly instance?: object;
  /** How many of the `args` have no default. */
  readonly needed?: number;
  /** What the constructor threw, if there is no instance. */
  readonly error?: unknown;
}

const probes = new WeakMap<Class, Probe>();

/** Constructs a class once, to look at it. An argument that it may do without is left out. */
export function probeOf(Class: Class): Probe {
  return cached(probes, Class, () => {
    const Owner = lineageOf(Class).findLast((Level) => annotationsOf(Level)?.options?.args);
    if (!Owner) return tryToConstruct(Class, []);
    // The length of a function stops at its first parameter with a default.
    const types = Object.values(annotationsOf(Owner)!.options!.args!);
    const needed = (Owner as ObjectConstructor).length;
    const withStandIns = (count: number): Probe => ({
      ...tryToConstruct(Class, types.slice(0, count).map(standIn)),
      needed: Math.max(needed, count),
    });
    // A constructor may refuse a stand-in, or need an argument that its length does not show.
    let probe = withStandIns(needed);
    for (const count of [0, types.length])
      if (!probe.instance && count !== needed) probe = withStandIns(count);
    return probe;
  });
}

/** A new instance, or why there is none. */
export function tryToConstruct(Class: Class, args: unknown[]): Probe {
  try {
    return { instance: construct(Class, args) };
  } catch (error) {
    return { error };
  }
}

/** Runs a constructor, whatever its declared visibility. */
export function construct(Class: Class, args: unknown[]): object {
  return new (Class as new (...args: unknown[]) => object)(...args);
}

function standIn(type: Type): unknown {
  const kind = nodeOf(type)?.kind;
  if (Array.isArray(type) || kind === 'array' || kind === 'set' || kind === 'map') return [];
  if (kind === 'int') return 1;
  if (type === Date) return new Date(0);
  return [String, Number, Boolean, BigInt].find((convert) => convert === type)?.(1);
}
