import type { ClassOptions } from '../contract/annotations';
import type { Probe } from '../contract/model';
import type { Class, Type } from '../contract/type';
import { kindOf, nodeOf } from '../annotations/kinds';
import { annotationsOf } from '../annotations/registry';
import { lineageOf } from '../annotations/types';

const probes = new WeakMap<Class, Probe>();

/**
 * Constructs a class to look at it. An argument that it may do without is left out. A failure is
 * not remembered, since the constructor may need something that is set up later.
 */
export function probeOf(Class: Class): Probe {
  const probe = probes.get(Class) ?? newProbe(Class);
  if (probe.instance) probes.set(Class, probe);
  return probe;
}

function newProbe(Class: Class): Probe {
  const optionsAt = (Level: Class): ClassOptions => annotationsOf(Level)?.options ?? {};
  const Owner = lineageOf(Class).findLast(
    (Level) => optionsAt(Level).args ?? optionsAt(Level).create,
  );
  if (!Owner) return tryToConstruct(Class, []);
  const { args, create } = optionsAt(Owner);
  if (create) return {};
  // The length of a function stops at its first parameter with a default.
  const types = Object.values(args!);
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
}

/** A new instance, if the constructor gives one. */
export function tryToConstruct(Class: Class, args: unknown[]): Probe {
  try {
    return { instance: new (Class as new (...args: unknown[]) => object)(...args), args };
  } catch {
    return { failed: true };
  }
}

/** A harmless value of a type, where there is an obvious one. */
export function standIn(type: Type): unknown {
  if (type === Date) return new Date(0);
  const convert = [String, Number, Boolean, BigInt].find((convert) => convert === type);
  return convert ? convert(1) : kindOf(type)?.standIn?.(nodeOf(type)!);
}
