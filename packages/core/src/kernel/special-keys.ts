import type { Wording } from '../base/error';
import { quote } from '../base/wording';
import { worded } from '../archive/basic-reader';
import type { Reader } from '../archive/reader';
import type { RecordPlan } from '../contract/plan';
import type { LoadState } from '../contract/state';
import { DEFAULT_DISCRIMINATOR } from '../model/lineage';
import { looksLike } from '../model/naming';
import { lookalikeWording } from './key-rules';

/** The key of a record's version. */
export const VERSION_KEY = '$version';

/** Deals with the keys that mean something although a record has no slot for them. */
export function takeSpecialKey(
  plan: RecordPlan,
  key: string,
  reader: Reader,
  state: LoadState,
): boolean {
  const { model, unknownKeys, name } = plan;
  if (key === VERSION_KEY && (plan.origin ?? plan).model)
    return !!readVersion(reader, state, plan.origin ?? plan);
  refuseReference(reader);
  if (!model) return false;
  if (!unknownKeys && looksLike(key, VERSION_KEY) && !hasRest(plan))
    throw worded(reader, 'unknown-key', lookalikeWording(key, VERSION_KEY));
  if (
    key === DEFAULT_DISCRIMINATOR &&
    !unknownKeys &&
    reader.peek() === 'string' &&
    !hasRest(plan)
  ) {
    const start = reader.mark();
    throw worded(reader, 'subtype', strangeTagWording(quote(reader.readString()), name), start);
  }
  if (!knowsNoMember(plan)) return false;
  throw worded(reader, 'annotation', [
    `${name} has no known member, so ${quote(key)} would be lost`,
    'If the compiler erased its fields, set useDefineForClassFields or mark them @Serialize(Type).',
  ]);
}

/** Whether a class saves every field but shows none, which suggests that they were erased. */
export function knowsNoMember({ model, subtypes, successor }: RecordPlan): boolean {
  const isTagged =
    subtypes?.tags.length || successor?.subtypes?.tags.length || model!.options.catchAll;
  return model!.members.length === 0 && model!.mode === 'all' && !isTagged;
}

/** Whether a member keeps the unknown keys. */
export function hasRest({ fields }: RecordPlan): boolean {
  return fields.some(({ declaration }) => declaration.rest);
}

/** The version of a class. */
export function versionOf({ model }: RecordPlan): number {
  return model?.options.version ?? 1;
}

/** Reads the value of `$version`, and refuses one that is newer than the class. */
export function readVersion(reader: Reader, state: LoadState, plan: RecordPlan): number {
  const start = reader.mark();
  const found = plan.compiler.builtIn(Number)!.load(reader, state) as number;
  if (!Number.isInteger(found) || found < 1)
    throw reader.error('version', 'A version is a whole number from 1', start);
  if (found <= versionOf(plan)) return found;
  const reason = `The data is version ${found}, newer than version ${versionOf(plan)} of ${plan.name}`;
  throw worded(reader, 'version', [reason, 'Load it with newer code.'], start);
}

/** Refuses an unknown key that is a reference, which the record would otherwise load as empty. */
export function refuseReference(reader: Reader): void {
  if (reader.unknownKey !== '$ref') return;
  if (!reader.settings.references) throw reader.referencesOff();
  throw worded(reader, 'reference', [
    'This archive has references of its own, and $ref is not one',
    'Load the data in the format that it was saved in.',
  ]);
}

/** The words for a tag that names no class. `choice` says which ones would. */
export function strangeTagWording(
  tag: string,
  expected: string,
  choice = 'No subclass has a tag.',
): Wording {
  return [
    `The tag ${tag} names no subtype of ${expected}. ${choice}`,
    'If its class is imported only as a type, list it on the base: subtypes: () => [TheClass].',
  ];
}
