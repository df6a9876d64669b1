import type { RecordDescription, TypeDescription } from '@satsuma/core';
import type { Context } from './context';
import type { Described, JsonSchema } from './keywords';
import { keysOf, knownKeysOf } from './members';
import { versionsOf } from './records';
import { leavesOf } from './walk';

/** How the records in a union are told apart. */
export interface Rivalry {
  /** The key of the tags, if there are several classes and some have tags. */
  readonly tagKey?: string;
  /** For each record with no tag or literal to go by: the rule that no key chooses another one. */
  readonly exclusions?: ReadonlyMap<TypeDescription, JsonSchema>;
}

/** Works out what `load` looks at to choose among a union's records. */
export function rivalryOf(union: Described<'union'>, context: Context): Rivalry {
  const leaves = [...new Set(leavesOf(union))];
  const classes = leaves.filter((leaf) => leaf.kind === 'class');
  const tagged = classes.filter((one) => one.tagged.length > 0 || one.catchAll);
  const tagKey = classes.length > 1 ? tagged[0]?.discriminator : undefined;
  const untagged = new Map<TypeDescription, RecordDescription>();
  for (const leaf of leaves) {
    if (leaf.kind === 'object') untagged.set(leaf, leaf);
    if (leaf.kind === 'class' && leaf.untagged && !tagged.includes(leaf))
      untagged.set(leaf, leaf.untagged);
  }
  const records = [...untagged.values()];
  if (records.length < 2 || context.direction === 'save' || haveLiteralKey(records))
    return { tagKey };

  const othersThan = (own: RecordDescription): RecordDescription[] =>
    records.filter((one) => one !== own);
  const deciding = new Map(
    records.map((one) => [one, decidingKeys(one, othersThan(one), context)]),
  );
  const exclusionOf = (own: RecordDescription): JsonSchema => {
    const keysOfAll = (all: RecordDescription[]): string[] =>
      all.flatMap((one) => deciding.get(one)!);
    // Under `nulls: 'absent'`, a key that holds null chooses nothing.
    const lenient = keysOfAll(othersThan(own).filter(({ nulls }) => nulls));
    return context.dialect.objectOf({
      forbidden: keysOfAll(othersThan(own)),
      properties: lenient.map((key) => [key, { type: 'null' }]),
    });
  };
  return {
    tagKey,
    exclusions: new Map([...untagged].map(([leaf, one]) => [leaf, exclusionOf(one)])),
  };
}

/** The required keys of a record that none of the others knows. */
function decidingKeys(
  { fields }: RecordDescription,
  others: readonly RecordDescription[],
  context: Context,
): string[] {
  const versions = others.flatMap((one): RecordDescription[] =>
    'kind' in one ? [one] : versionsOf(one, context),
  );
  const taken = new Set(versions.flatMap((one) => knownKeysOf(one, context)));
  return fields
    .filter(({ required }) => required)
    .map((field) => keysOf(field, context))
    .flatMap((keys) => (taken.has(keys[0]) ? [] : keys.filter((key) => !taken.has(key))));
}

/** Whether none is a class, and they have one key under which each has literals of its own. */
function haveLiteralKey(records: readonly RecordDescription[]): boolean {
  if (!records.every((one) => 'kind' in one)) return false;
  return records[0].fields.some(({ key }) => {
    const leaves = records.flatMap(({ fields }): (TypeDescription | undefined)[] => {
      const field = fields.find((one) => one.key === key && !one.optional && !one.path);
      return field ? leavesOf(field.type) : [undefined];
    });
    if (!leaves.every((leaf) => leaf?.kind === 'choice')) return false;
    const values = leaves.flatMap((leaf) => leaf.values);
    return new Set(values).size === values.length;
  });
}
