import { cached, isObject, isPlainObject } from '../base/objects';
import { optionProblems, type OptionRule } from '../base/options';
import { describeValue, usageError } from '../base/wording';
import type { Meta } from '../archive/descriptions';
import type { ClassOptions, MemberDeclaration } from '../contract/annotations';
import type { Class, Type } from '../contract/type';
import { editAnnotations, type Mark, registry } from './registry';
import { CLASS_RULES, isKey, MEMBER_RULES } from './rules';
import { ENUM_HINT, isType, lineageOf, looksLikeEnum } from './types';

/**
 * `@Serialize(options)` as a function, for plain JavaScript and other people's classes.
 * @example
 * annotate(Money, { args: { cents: BigInt, currency: String } });
 */
export function annotate<Target extends Class, const From extends Type = Type>(
  Class: Target,
  options: ClassOptions<From, Target['prototype']> = {},
): Target {
  if (typeof Class !== 'function')
    throw usageError(`Expected a class, found ${describeValue(Class)}.`);
  const annotations = editAnnotations(Class);
  annotations.problems.push(...optionProblems(options, CLASS_RULES));
  annotations.options = merged(annotations.options, options as ClassOptions);
  for (const declared of [options?.args, options?.members]) {
    for (const [name, entry] of isObject(declared) ? Object.entries(declared) : []) {
      annotations.marks.push({ ...declare(name, entry), isArgument: declared === options.args });
    }
  }
  if (options?.tag !== undefined || options?.catchAll) listAsSubtype(Class);
  return Class;
}

/** Later options replace earlier ones, but add to their `meta`. */
export function merged<Options extends { readonly meta?: Meta }>(
  earlier: Options | undefined,
  later: Options | undefined,
): Options {
  const meta = earlier?.meta && { meta: { ...earlier.meta, ...later?.meta } };
  return { ...earlier, ...later, ...meta } as Options;
}

function listAsSubtype(Class: Class): void {
  for (const Base of lineageOf(Class)) {
    cached(registry.tagged, Base, (): Class[] => []).push(Class);
    if (registry.inUse.has(Base)) registry.epoch++;
  }
}

/**
 * Another standard decorator may replace the class after ours has run. The members' marks then
 * reach only the replacement, and our options only the original, so each is given what it lacks.
 */
export function followReplacement(Class: Class, context: ClassDecoratorContext): void {
  const annotations = editAnnotations(Class);
  annotations.declaredAs = context.name;
  context.addInitializer(function (this: Class) {
    if (this === Class) return;
    annotations.marks.unshift(...editAnnotations(context.metadata ?? {}).marks.splice(0));
    // A proxy or a wrapping function makes the same instances, and so is the same class to us.
    if (this.prototype === Class.prototype) return void registry.annotations.set(this, annotations);
    const { options, excluded, meta } = annotations;
    const own = editAnnotations(this);
    Object.assign(own, { options, excluded, meta, ...own, isReplacement: true });
    if (registry.tagged.has(Class)) listAsSubtype(this);
  });
}

function declare(name: string, entry: unknown): Mark {
  const declaration = (
    isType(entry) || !isPlainObject(entry) ? { type: entry } : entry
  ) as MemberDeclaration;
  const problems = memberProblems(declaration, { type: 'any', key: 'any', aliases: 'strings' });
  if (declaration.key !== undefined && !isKey(declaration.key))
    problems.push('The option key must be a string or an array of strings.');
  return { decorator: 'Serialize', name, kind: 'declared', declaration, problems };
}

/** Only an older installed copy reports this problem. It would otherwise save a `loadOnly` password. */
export const FOR_OLDER_COPIES = 'It needs a newer copy of the library.';

/** What is wrong with the options of a member. They may be an enum that was meant as its type. */
export function memberProblems(options: unknown, more?: Record<string, OptionRule>): string[] {
  const rules = { ...more, ...MEMBER_RULES };
  const isEnum = looksLikeEnum(options) && Object.keys(options).every((name) => !(name in rules));
  return [
    ...optionProblems(options, rules).slice(0, isEnum ? 1 : undefined),
    ...(isEnum ? [ENUM_HINT] : []),
    ...(Object(options).loadOnly || Object(options).saveOnly ? [FOR_OLDER_COPIES] : []),
  ];
}
