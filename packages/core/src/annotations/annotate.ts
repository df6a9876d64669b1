import { describeValue, usageError } from '../base/wording';
import { cached, isObject, isPlainObject } from '../base/objects';
import { optionProblems } from '../base/options';
import { isType, lineageOf } from '../types/resolve';
import type { Class, Type } from '../types/type';
import { CLASS_RULES, type ClassOptions, MEMBER_RULES, type MemberDeclaration } from './options';
import { editAnnotations, type Mark, registry } from './registry';

/** `@Serialize(options)` as a function, for plain JavaScript and other people's classes. */
export function annotate<Target extends Class, const From extends Type = Type>(
  Class: Target,
  options: ClassOptions<From, Target['prototype']> = {},
): Target {
  if (typeof Class !== 'function')
    throw usageError(`Expected a class, found ${describeValue(Class)}.`);
  const annotations = editAnnotations(Class);
  annotations.problems.push(...optionProblems(options, CLASS_RULES));
  const meta = annotations.options?.meta && {
    meta: { ...annotations.options.meta, ...options?.meta },
  };
  annotations.options = { ...annotations.options, ...options, ...meta } as ClassOptions;
  for (const declared of [options?.args, options?.members]) {
    if (isObject(declared)) annotations.marks.push(...Object.entries(declared).map(declare));
  }
  if (options?.tag !== undefined) {
    for (const Base of lineageOf(Class)) {
      cached(registry.tagged, Base, (): Class[] => []).push(Class);
      if (registry.inUse.has(Base)) registry.epoch++;
    }
  }
  return Class;
}

function declare([name, entry]: [string, Type | MemberDeclaration]): Mark {
  const declaration = (
    isType(entry) || !isPlainObject(entry) ? { type: entry } : entry
  ) as MemberDeclaration;
  const problems = optionProblems(declaration, {
    type: 'any',
    key: 'string',
    aliases: 'strings',
    ...MEMBER_RULES,
  });
  return { decorator: 'Serialize', name, kind: 'declared', declaration, problems };
}
