import { cached } from '../objects';
import { nodeOf, type Class, type Type } from '../types/type';

/** What a fresh instance shows: which fields a class has, and their initial values. */
export interface Probe {
  readonly instance?: object;
  /** Whether the constructor needed stand-ins, whose values then say nothing. */
  readonly usedStandIns?: boolean;
  /** What the constructor threw, if there is no instance. */
  readonly error?: unknown;
}

const probes = new WeakMap<Class, Probe>();

/** Constructs a class once, to look at it. */
export function probeOf(Class: Class, args: readonly Type[] = []): Probe {
  return cached(probes, Class, () => {
    const probe = tryToConstruct(Class, []);
    if (probe.instance || args.length === 0) return probe;
    return { ...tryToConstruct(Class, args.map(standIn)), usedStandIns: true };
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
