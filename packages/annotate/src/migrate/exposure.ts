import type TS from 'typescript';
import type { Classes } from '../model/classes';
import { lineageOf, type Member, type ModelClass } from '../model/model-class';
import { isField, marksOn, modeOf } from '../model/saved';
import { isFrom, type Use } from '../project/origins';
import { literalOf, type Options, readOptions } from '../project/syntax';

/** What class-transformer does with a member of a class. */
export interface Exposure {
  readonly isSaved: boolean;
  readonly isLoaded: boolean;
  /** Whether a decorator says so, and not only the class's strategy. */
  readonly isStated: boolean;
  readonly key?: TS.Expression;
  /** Whether input may also have it under the member's own name. */
  readonly keepsName: boolean;
  readonly groups?: TS.Expression;
}

/** Whether a use is of class-transformer, under one of these names if any are given. */
export function isTransformer(use: Use, ...names: string[]): boolean {
  return isFrom(use, 'class-transformer', ...names);
}

/** Whether a class exposes every field or only the marked ones. */
export function strategyOf(classes: Classes, model: ModelClass): 'all' | 'marked' {
  const has = (name: string): boolean => model.uses.some((use) => isTransformer(use, name));
  if (has('Exclude') && !has('Expose')) return 'marked';
  const present = modeOf(classes, model);
  if (present) return present === 'all' ? 'all' : 'marked';
  // A subclass does not inherit the strategy, but a mapped type copies it.
  const isCopied =
    model.mappedTypes.length > 0 &&
    model.bases.some((base) => strategyOf(classes, base) === 'marked');
  return isCopied ? 'marked' : 'all';
}

/** The directions in which a decorator with these options applies. */
export function directionsOf(
  checker: TS.TypeChecker,
  options: Options | undefined,
): { save: boolean; load: boolean } {
  const [toPlain, toClass] = ['toPlainOnly', 'toClassOnly'].map(
    (name) => literalOf(checker, options?.get(name)) === true,
  );
  return { save: toPlain || !toClass, load: toClass || !toPlain };
}

/** Follows class-transformer's rules. An `@Exclude` anywhere in the lineage wins over every `@Expose`. */
export function exposureOf(classes: Classes, model: ModelClass, member: Member): Exposure {
  const { checker } = classes;
  const optionsOf = (name: string): (Options | undefined)[] =>
    lineageOf(model).flatMap((level) => {
      const own = classes.membersOf(level).get(member.name);
      // Of two on one member, the upper is applied last and replaces the other.
      const use = own?.owner === level && own.uses.find((each) => isTransformer(each, name));
      return use ? [readOptions(checker, use.args[0])] : [];
    });
  const [exposes, excludes] = [optionsOf('Expose'), optionsOf('Exclude')];
  const [mark] = marksOn(model, member.name);
  const exposesAll = strategyOf(classes, model) === 'all';
  const callsSetter = exposesAll && member.kind === 'accessor' && !modeOf(classes, model);
  const applies = (direction: 'save' | 'load'): boolean => {
    const any = (list: (Options | undefined)[]): boolean =>
      list.some((options) => directionsOf(checker, options)[direction]);
    const byDefault =
      !!mark || (exposesAll && isField(member)) || (direction === 'load' && callsSetter);
    return mark?.kind !== 'DontSerialize' && (byDefault || any(exposes)) && !any(excludes);
  };
  const [nearest] = exposes;
  const groups = nearest?.get('groups');
  return {
    isSaved: applies('save') && member.hasGetter,
    isLoaded:
      applies('load') && member.hasSetter && member.hasGetter && !member.name.startsWith('#'),
    isStated: exposes.length + excludes.length > 0,
    key: nearest?.get('name'),
    keepsName: !directionsOf(checker, nearest).load,
    groups: groups && !/^\[\s*\]$/.test(groups.getText()) ? groups : undefined,
  };
}
