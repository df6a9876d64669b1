import type { OptionRules } from '../base/options';
import type { ClassOptions, MemberOptions } from '../contract/annotations';

/** The values of the option `naming`. */
export const NAMING = ['snake_case', 'kebab-case', 'PascalCase', 'function'];

/** The values of the option `unknownKeys`. */
export const UNKNOWN_KEYS = ['ignore', 'error'];

/** What each option of a member may be. */
export const MEMBER_RULES: OptionRules<MemberOptions> = {
  required: 'boolean',
  groups: 'strings',
  flatten: 'boolean',
  rest: 'boolean',
  omitIf: 'function',
  filter: 'function',
  loadOnly: 'boolean',
  saveOnly: 'boolean',
  description: 'string',
  deprecated: 'boolean',
  meta: 'object',
};

/** What each option of a class may be. The subtypes feature checks `tag` and `wrap`. */
export const CLASS_RULES: OptionRules<ClassOptions> = {
  fields: ['all', 'marked'],
  members: 'object',
  args: 'object',
  naming: NAMING,
  unknownKeys: UNKNOWN_KEYS,
  discriminator: 'string',
  tag: 'any',
  subtypes: 'function',
  abstract: 'boolean',
  version: 'count',
  upgrade: 'object',
  create: 'function',
  wrap: 'any',
  catchAll: 'boolean',
  nulls: ['absent'],
  description: 'string',
  deprecated: 'boolean',
  meta: 'object',
};

/** Whether this is a key, or a path of keys through nested objects. */
export function isKey(key: unknown): key is string | readonly string[] {
  const steps = Array.isArray(key) ? key : [key];
  return steps.length > 0 && steps.every((step) => typeof step === 'string');
}
