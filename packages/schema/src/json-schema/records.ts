import type { ClassDescription } from '@satsuma/core';
import type { Context } from './context';
import { labelOf } from './definitions';
import { anyOf, type Described, type Entry, type JsonSchema } from './keywords';
import { memberRules } from './members';
import { choiceSchema } from './scalars';

/** A `t.object`, a type that is derived from a class, or an error. */
export function objectSchema(type: Described<'object'>, context: Context): JsonSchema {
  const rules = { ...memberRules(type, context), foreign: ['$ref'] };
  return { title: type.title, ...context.references.markable(rules) };
}

/**
 * Exactly one class, in its present version or, to load, in any that it upgrades from.
 * @param isWrapped Whether its tag stands outside its record.
 */
export function classSchema(
  current: ClassDescription,
  isWrapped: boolean,
  context: Context,
): JsonSchema {
  return context.definitions.refer(current, labelOf(current), () => ({
    title: current.name,
    description: current.description,
    deprecated: current.deprecated || undefined,
    ...anyOf(versionsOf(current, context).map((one) => versionSchema(one, isWrapped, context))),
  }));
}

/** The versions of a class that a document may be in, newest first. */
export function versionsOf(current: ClassDescription, context: Context): ClassDescription[] {
  const { previous } = current;
  const isRead = previous && context.direction !== 'save';
  return [current, ...(isRead ? versionsOf(previous, context) : [])];
}

/** The tags that name a class in a document. */
export function tagsOf(
  { tag, tags = tag === undefined ? [] : [tag] }: ClassDescription,
  { direction }: Context,
): readonly (string | number | boolean)[] {
  return direction === 'save' ? tags.slice(0, 1) : tags;
}

function versionSchema(
  described: ClassDescription,
  isWrapped: boolean,
  context: Context,
): JsonSchema {
  const { direction, references } = context;
  const { discriminator, version, unknownKeys, hasRest } = described;
  const rules = memberRules(described, context);
  const tags = isWrapped ? [] : tagsOf(described, context);
  const header: Entry[] = [];
  if (tags.length > 0) header.push([references.escape(discriminator!), choiceSchema(tags)]);
  if (version > 1) header.push(['$version', choiceSchema([version])]);
  const needed = header
    .map(([key]) => key)
    .filter((key) => direction === 'save' || key === '$version');
  // Text under `$type` is the tag of a class that this one is not.
  const refusesTags = !unknownKeys && !hasRest;
  const isExact = refusesTags && direction === 'load';
  return references.markable({
    ...rules,
    properties: [...header, ...rules.properties],
    required: [...needed, ...rules.required],
    reserved: direction === 'save' ? [] : [['$version', { const: 1 }]],
    unlisted: isExact ? [['$type', { not: { type: 'string' } }]] : rules.unlisted,
    foreign: ['$ref', '$version', ...(refusesTags ? ['$type'] : [])],
  });
}
