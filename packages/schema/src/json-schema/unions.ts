import type { FieldDescription, TypeDescription } from '@satsuma/core';
import type { Context } from './context';
import type { Described } from './keywords';
import { keysOf } from './members';
import { leavesOf } from './walk';

/** How the records in a union are told apart. */
export interface Rivalry {
  /** The key of the tags, if there are several classes and some have tags. */
  readonly tagKey?: string;
  /** With no tags or literals to go by: for each record, the keys that choose another one. */
  readonly keysOfOthers?: ReadonlyMap<TypeDescription, readonly string[]>;
}

/** Works out what `load` looks at to choose among a union's records. */
export function rivalryOf(union: Described<'union'>, context: Context): Rivalry {
  const leaves = [...new Set(leavesOf(union))];
  const classes = leaves.filter((leaf) => leaf.kind === 'class');
  const tagKey = classes.find(({ tagged }) => tagged.length > 0)?.discriminator;
  if (tagKey !== undefined) return { tagKey: classes.length > 1 ? tagKey : undefined };

  const records = leaves.filter(({ kind }) => kind === 'class' || kind === 'object');
  if (records.length < 2 || context.direction === 'save' || haveLiteralKey(records)) return {};
  const keys = records.map((record) => fieldsOf(record).flatMap((one) => keysOf(one, context)));
  const deciding = records.map((record, own) =>
    fieldsOf(record)
      .filter(({ required }) => required)
      .flatMap((field) => keysOf(field, context))
      .filter((key) => keys.every((others, index) => index === own || !others.includes(key))),
  );
  return {
    keysOfOthers: new Map(records.map((one, own) => [one, deciding.toSpliced(own, 1).flat()])),
  };
}

function fieldsOf(record: TypeDescription): readonly FieldDescription[] {
  if (record.kind === 'object') return record.fields;
  return (record.kind === 'class' && record.untagged?.fields) || [];
}

/** Whether they are all `t.object`s, with one key under which each has literals of its own. */
function haveLiteralKey(records: readonly TypeDescription[]): boolean {
  if (records.some(({ kind }) => kind !== 'object')) return false;
  return fieldsOf(records[0]).some(({ key }) => {
    const types = records.map(
      (record) => fieldsOf(record).find((field) => field.key === key && field.required)?.type,
    );
    if (!types.every((type) => type?.kind === 'choice')) return false;
    const values = types.flatMap((type) => type.values);
    return new Set(values).size === values.length;
  });
}
