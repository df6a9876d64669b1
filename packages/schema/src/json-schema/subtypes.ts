import type { ClassDescription } from '@satsuma/core';
import type { Context } from './context';
import { labelOf } from './definitions';
import { anyOf, type Described, type JsonSchema } from './keywords';
import { knownKeysOf } from './members';
import { classSchema, tagsOf, versionsOf } from './records';
import { choiceSchema } from './scalars';

type Place = Described<'class'>;

/**
 * A place typed as a class, which may hold its subtypes too.
 * @param unionKey In a union of several classes, the key of the tags that tell them apart.
 */
export function placeSchema(
  place: Place,
  unionKey: string | undefined,
  context: Context,
): JsonSchema {
  const { tagged, untagged, discriminator, wrap, catchAll } = place;
  const needsTag = unionKey !== undefined || wrap !== undefined || context.direction === 'save';
  const withoutTag = needsTag && untagged?.tag !== undefined ? undefined : untagged;
  const choices = (): JsonSchema =>
    anyOf([
      ...tagged.map((subtype) => taggedSchema(subtype, place, context)),
      ...(catchAll ? [catchAllSchema(catchAll, place, context)] : []),
      ...(withoutTag ? [untaggedSchema(withoutTag, place, unionKey, context)] : []),
    ]);
  if (unionKey !== undefined) return choices();
  const isAlone = discriminator === undefined || (tagged.length === 1 && tagged[0] === untagged);
  if (untagged && isAlone && !wrap && !catchAll) return classSchema(untagged, place, context);
  const isConcrete = untagged || tagged.some(({ name }) => name === place.name);
  return context.definitions.refer(place, (isConcrete ? 'Any' : '') + labelOf(place), choices);
}

function taggedSchema(subtype: ClassDescription, place: Place, context: Context): JsonSchema {
  const tags = tagsOf(subtype, context);
  if (place.wrap !== true) return withTag(choiceSchema(tags), subtype, place, context);
  const record = classSchema(subtype, place, context);
  const keys = tags.map((tag) => context.references.escape(String(tag)));
  return anyOf(
    keys.map((key) =>
      context.references.markable({ properties: [[key, record]], required: [key], others: false }),
    ),
  );
}

function catchAllSchema(catchAll: ClassDescription, place: Place, context: Context): JsonSchema {
  const { references } = context;
  const known = place.tagged.flatMap(({ tag, tags }) => tags ?? [tag!]);
  if (place.wrap === true) {
    const record = classSchema(catchAll, place, context);
    const forbidden = known.map((tag) => references.escape(String(tag)));
    const size = { minProperties: 1, maxProperties: 1 + references.marks.length };
    return { ...references.markable({ forbidden, others: record }), ...size };
  }
  const tag = {
    ...anyOf(['string', 'number', 'boolean'].map((type) => ({ type }))),
    ...(known.length > 0 && { not: { enum: known } }),
  };
  return withTag(tag, catchAll, place, context);
}

/** A record with its tag among its own keys or, with `wrap: 'key'`, beside it. */
function withTag(
  tag: JsonSchema,
  of: ClassDescription,
  place: Place,
  context: Context,
): JsonSchema {
  const { references, dialect, direction } = context;
  const key = references.escape(place.discriminator!);
  const record = classSchema(of, place, context);
  if (typeof place.wrap !== 'string')
    return { ...dialect.objectOf({ properties: [[key, tag]], required: [key] }), ...record };
  const inner = references.escape(place.wrap);
  return references.markable({
    properties: [
      [key, tag],
      [inner, record],
    ],
    required: [key, inner],
    foreign: ['$ref'],
    others: !of.hasRest && (direction === 'save' || of.unknownKeys === 'error') ? false : undefined,
  });
}

/** Without a tag, a key that only a subtype has is refused, unless a `rest` member would keep it. */
function untaggedSchema(
  base: ClassDescription,
  place: Place,
  unionKey: string | undefined,
  context: Context,
): JsonSchema {
  const { tagged, discriminator } = place;
  const own = new Set(versionsOf(base, context).flatMap((one) => knownKeysOf(one, context)));
  const lost = base.hasRest ? [] : tagged.flatMap((one) => knownKeysOf(one, context));
  const forbidden = [
    context.references.escape(unionKey ?? discriminator!),
    ...lost.filter((key) => !own.has(key)),
  ];
  return { ...context.dialect.objectOf({ forbidden }), ...classSchema(base, place, context) };
}
