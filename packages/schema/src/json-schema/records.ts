import type { ClassDescription } from '@satsuma/core';
import type { Context } from './context';
import { labelOf } from './definitions';
import { anyOf, type Described, type Entry, type JsonSchema } from './keywords';
import { memberRules } from './members';
import { choiceSchema } from './scalars';

/** A `t.object`, a type that is derived from a class, or an error. */
export function objectSchema(type: Described<'object'>, context: Context): JsonSchema {
  const { title, version = 0 } = type;
  const rules = memberRules(type, context);
  // A derived type writes no version, but reads those of its class.
  const versions = { type: 'integer', minimum: 1, maximum: version };
  const isRead = version > 0 && context.direction !== 'save';
  return {
    title,
    ...context.references.markable({
      ...rules,
      unlisted: [...(rules.unlisted ?? []), ...(isRead ? [['$version', versions] as const] : [])],
      foreign: [...rules.foreign, ...(version > 0 ? ['$version'] : [])],
    }),
  };
}

/** Exactly one class of a place, in its present version or in any that it upgrades from. */
export function classSchema(
  current: ClassDescription,
  place: Described<'class'>,
  context: Context,
): JsonSchema {
  const tagOf = (version: ClassDescription): JsonSchema | undefined => {
    if (place.wrap) return undefined;
    if (current === place.catchAll) return {};
    const tags = tagsOf(version, context);
    return tags.length > 0 ? choiceSchema(tags) : undefined;
  };
  return context.definitions.refer(current, labelOf(current), () => ({
    title: current.name,
    description: current.description,
    deprecated: current.deprecated || undefined,
    ...anyOf(versionsOf(current, context).map((one) => versionSchema(one, tagOf(one), context))),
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

/** @param tag What its discriminator may hold, if that is among its own keys. */
function versionSchema(
  described: ClassDescription,
  tag: JsonSchema | undefined,
  context: Context,
): JsonSchema {
  const { direction, references } = context;
  const { discriminator, version, unknownKeys, hasRest } = described;
  const rules = memberRules(described, context);
  const header: Entry[] = [];
  if (tag) header.push([references.escape(discriminator!), tag]);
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
    foreign: [...rules.foreign, '$version', ...(refusesTags ? ['$type'] : [])],
  });
}
