import { type Dictionary, isPlainObject } from '../../base/objects';
import { annotationError, quote } from '../../base/wording';
import type { Reader } from '../../archive/reader';
import type { Codec, Form } from '../../contract/codec';
import type { Choose, Compiler } from '../../contract/compiler';
import { lookAhead } from '../../kernel/look-ahead';
import { readToken } from '../shared/choice';
import { takesAnything } from '../shared/fit';
import { hasMembers } from '../shared/foreign';
import { byRequiredKeys } from './by-required-keys';
import { byTag } from './by-tag';
import type { Claim } from './union';

/** Tells apart the members of a union that are written as objects. */
export interface RecordChoice {
  /** The member for an object, where its contents have to tell and not its class. */
  pick(value: object): Codec | undefined;
  readonly choose: Choose;
}

/** Tries a key with literals, then tags, then the keys that each record requires. */
export function recordChoice(compiler: Compiler, rivals: readonly Claim[]): RecordChoice {
  for (const { plan } of rivals) plan?.link();
  const byLiteral = byLiteralKey(compiler, rivals);
  if (byLiteral) return byLiteral;
  const isTagged = ({ plan }: Claim): boolean =>
    !!(plan?.subtypes?.byTag.size || plan?.subtypes?.catchAll());
  const untagged = rivals.filter((claim) => !isTagged(claim));
  const stranger = untagged.find(({ plan }) => !plan);
  if (stranger)
    throw indistinct(
      ...(rivals[0].member === stranger.member
        ? ([stranger, rivals.find(({ member }) => member !== stranger.member)!] as const)
        : ([rivals[0], stranger] as const)),
    );
  const byKeys = untagged.length > 1 ? byRequiredKeys(compiler, untagged) : undefined;
  return untagged.length === rivals.length
    ? byKeys!
    : byTag(compiler, rivals.filter(isTagged), untagged, byKeys);
}

/** Whether a member may have to be picked by what an object holds: it is no class, or it is `structural`. */
export function goesByContents(
  { options }: Compiler,
  rivals: readonly Claim[],
  value: object,
): boolean {
  if (
    rivals.some(
      ({ member, plan, isConverted }) =>
        (plan!.model || isConverted) && !takesAnything(member) && member.holds(value),
    )
  )
    return false;
  return (
    isPlainObject(value) ||
    (hasMembers(value) &&
      rivals.some(({ plan }) => plan!.origin ?? (options.structural && plan!.model)))
  );
}

/** The error for two members that could be written alike. */
export function indistinct(a: Claim, b: Claim, fix?: string): Error {
  return annotationError(
    `In a t.union, ${a.member.expected} and ${b.member.expected} cannot be told apart`,
    fix ??
      (a.as === 'object'
        ? 'Give each class a tag, or each t.object a key with a t.literal of its own, or each a required key that no other has.'
        : `Both can be written as the same ${a.as}.`),
  );
}

/** For plain objects that all have one key, each with literals of its own. */
function byLiteralKey(compiler: Compiler, rivals: readonly Claim[]): RecordChoice | undefined {
  if (rivals.some(({ plan, isConverted }) => !plan || plan.model || isConverted)) return undefined;
  for (const { key, name } of rivals[0].plan!.fields) {
    const choices = rivals.flatMap(({ plan, member }) => {
      const field = plan!.fields.find(
        (field) => field.key === key && field.name === name && !field.optional && !field.path,
      );
      return (field?.codec.forms() ?? [{} as Form]).map((form) => ({ ...form, member }));
    });
    if (choices.some(({ token, isConverted }) => token === undefined || isConverted)) continue;
    const byToken = new Map<unknown, Codec>(choices.map(({ token, member }) => [token, member]));
    const byValue = new Map(choices.map(({ value, member }) => [value, member]));
    if (byToken.size < choices.length || byValue.size < choices.length) continue;

    const shape = compiler.shapeOf([{ key, aliases: [] }]);
    const read = (reader: Reader): unknown => readToken(reader, byToken, compiler.options.coerce);
    const reason = `Expected the key ${quote(key)} with one of ${choices.map(({ token }) => JSON.stringify(token)).join(', ')}`;
    return {
      // Any member will explain what is wrong with a value that is none of them.
      pick: (value) =>
        goesByContents(compiler, rivals, value)
          ? (byValue.get((value as Dictionary)[name]) ?? rivals[0].member)
          : undefined,
      choose(reader, state) {
        const member = byToken.get(lookAhead(reader, state, shape, read));
        if (!member) throw reader.error('subtype', reason);
        return member.load;
      },
    };
  }
  return undefined;
}
