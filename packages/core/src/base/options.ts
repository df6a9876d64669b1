import { isObject } from './objects';
import { describeValue, quote, usageError } from './wording';

/**
 * What one option may be: a `typeof` name, `'count'` (a whole number from 1, or `Infinity`),
 * `'strings'` (an array of them), `'any'`, or a list of exact values and `'function'`.
 */
export type OptionRule =
  'boolean' | 'string' | 'function' | 'object' | 'count' | 'strings' | 'any' | readonly string[];

/** A rule for each option of `Options`. */
export type OptionRules<Options> = { readonly [Name in keyof Options]-?: OptionRule };

/** Everything that is wrong with an options object, as sentences. */
export function optionProblems(options: unknown, rules: Record<string, OptionRule>): string[] {
  if (options === undefined) return [];
  if (!isObject(options)) return [`Expected options, found ${describeValue(options)}.`];
  return Object.entries(options).flatMap(([name, value]) => {
    if (!Object.hasOwn(rules, name)) {
      return `Unknown option ${quote(name)}. The options are ${Object.keys(rules).join(', ')}.`;
    }
    const wanted = value !== undefined && unmet(rules[name], value);
    return wanted ? `The option ${name} must be ${wanted}.` : [];
  });
}

/** Throws if an option is unknown or has the wrong kind of value. For archives' options too. */
export function checkOptions<Options extends object>(
  options: Options | undefined,
  rules: OptionRules<Options>,
): void {
  const problems = optionProblems(options, rules);
  if (problems.length > 0) throw usageError(problems.join(' '));
}

function unmet(rule: OptionRule, value: unknown): string | false {
  switch (rule) {
    case 'any':
      return false;
    case 'object':
      return !isObject(value) && 'an object';
    case 'count':
      return (
        !(value === Infinity || (Number.isInteger(value) && (value as number) > 0)) &&
        'a whole number above 0'
      );
    case 'strings':
      return (
        !(Array.isArray(value) && value.every((item) => typeof item === 'string')) &&
        'an array of strings'
      );
  }
  if (typeof rule === 'string') return typeof value !== rule && 'a ' + rule;
  const allowed =
    typeof value === 'function'
      ? rule.includes('function')
      : value !== 'function' && rule.includes(value as string);
  return (
    !allowed && rule.map((one) => (one === 'function' ? 'a function' : `'${one}'`)).join(' or ')
  );
}
