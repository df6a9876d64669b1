import { type Dictionary, once } from '../base/objects';
import { nameOf } from '../base/wording';
import type { ClassModel } from '../contract/model';
import { annotationsOf } from '../annotations/registry';
import { lineageOf } from '../annotations/types';
import { isExcludedValue } from './lineage';
import { probeOf } from './probe';

/** Tells the guess, with its fix, for a field that a class leaves out though nobody chose that. */
export type LeftOut = (name: string) => string | undefined;

/** For a class that saves only marked members without having said so. */
export function leftOutByAccident({
  Class,
  mode,
  options,
  members,
}: ClassModel): LeftOut | undefined {
  if (mode !== 'marked' || options.fields) return undefined;
  const lineage = lineageOf(Class);
  const levels = lineage.map(annotationsOf);
  const decorated = levels.findIndex((own) => own?.options && !own.copiedMode);
  const hasOnlyKeys = !levels.some((own) =>
    own?.marks.some((mark) => mark.decorator === 'Serialize'),
  );
  if (!hasOnlyKeys && decorated < 0) return undefined;
  // The base did choose to leave out its own unmarked fields.
  const chosen = once(() => (hasOnlyKeys ? {} : (probeOf(lineage[decorated - 1]).instance ?? {})));
  const why =
    decorated < 0 ? 'the only marks of the class are @Key' : 'a base saves only marked members';
  return (name) =>
    members.some((member) => member.name === name) || Object.hasOwn(chosen(), name)
      ? undefined
      : `${name} is left out, because ${why}. Mark it @Serialize(Type), or set fields: 'all' or 'marked' on the class.`;
}

/** What is guessed about which members a class saves, each with its fix. */
export function guessedMembers(model: ClassModel): string[] {
  const { Class, mode, members } = model;
  const fresh = (): Dictionary => (model.probe().instance ?? {}) as Dictionary;
  const leftOut = leftOutByAccident(model);
  if (leftOut)
    return Object.entries(fresh()).flatMap(
      ([name, value]) => (isData(value) && leftOut(name)) || [],
    );
  if (mode !== 'all') return [];
  const guesses: string[] = [];
  const seen = new Set(members.map(({ name }) => name));
  const lineage = lineageOf(Class);
  const unmarked = members.filter((member) => !member.isMarked && !member.excluded);
  const declaredAs = lineage.map((Level) => annotationsOf(Level)?.declaredAs);
  lineage.forEach((Level, level) => {
    for (const [name, { set }] of Object.entries(
      Object.getOwnPropertyDescriptors(Level.prototype),
    )) {
      if (!set || seen.has(name)) continue;
      seen.add(name);
      guesses.push(
        `${name} is an accessor with a setter, and is left out. Mark it @Serialize(Type) or @DontSerialize.`,
      );
    }
    // A class that a decorator wrapped has the name that its annotations were written under.
    const isBare = Level !== Class && !annotationsOf(Level) && !declaredAs.includes(Level.name);
    if (!isBare || unmarked.length === 0 || !lineage.slice(level).some(annotationsOf)) return;
    const [above, here] = [lineage[level - 1], Level].map(
      (Base) => (Base && probeOf(Base).instance) ?? {},
    );
    for (const { name } of unmarked) {
      if (!Object.hasOwn(here, name) || Object.hasOwn(above, name)) continue;
      guesses.push(
        `${name} comes from the base class ${nameOf(Level)}, which has no annotations and may have lost a mark. Annotate the base, or mark the field in the subclass.`,
      );
    }
  });
  return guesses;
}

/** Whether leaving this value out loses anything. */
export function isData(value: unknown): boolean {
  return typeof value !== 'function' && !isExcludedValue(value);
}
