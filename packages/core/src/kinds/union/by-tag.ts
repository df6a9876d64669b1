import { SerializationError } from '../../base/error';
import type { Tag } from '../../contract/annotations';
import type { Codec } from '../../contract/codec';
import type { Compiler } from '../../contract/compiler';
import { mayWrite } from '../shared/leaf-fields';
import { showTag } from '../shared/tags';
import { goesByContents, indistinct, type RecordChoice } from './record-choice';
import type { Claim } from './union';

/** For classes with tags. Data with no tag is for the members that have none. */
export function byTag(
  compiler: Compiler,
  tagged: readonly Claim[],
  untagged: readonly Claim[],
  byKeys: RecordChoice | undefined,
): RecordChoice {
  const subtypes = tagged[0].plan!.subtypes!;
  const confusable = untagged.find(
    ({ plan }) => !plan!.model || subtypes.wrap === true || mayWrite(plan!, subtypes.key),
  );
  if (confusable) throw indistinct(confusable, tagged[0]);

  const claims = new Map<Tag, Claim>();
  for (const claim of tagged) {
    const { subtypes: own, scope } = claim.plan!;
    if (own!.key !== subtypes.key || own!.wrap !== subtypes.wrap)
      throw indistinct(claim, tagged[0], 'Give them one discriminator, and the same wrap.');
    for (const [tag, Class] of own!.byTag) {
      const rival = claims.get(tag);
      const differs = (arg: Codec, index: number): boolean => arg !== scope.args[index];
      if (
        rival &&
        (rival.plan!.subtypes!.byTag.get(tag) !== Class || rival.plan!.scope.args.some(differs))
      )
        throw indistinct(claim, rival, `Both have the tag ${showTag(tag)}.`);
      claims.set(tag, rival ?? claim);
    }
  }
  const [catchAll, secondCatchAll] = tagged.filter(({ plan }) => plan!.subtypes!.catchAll());
  if (
    secondCatchAll &&
    secondCatchAll.plan!.subtypes!.catchAll()!.model!.Class !==
      catchAll.plan!.subtypes!.catchAll()!.model!.Class
  )
    throw indistinct(catchAll, secondCatchAll, 'Both have a catchAll class.');
  // An untagged base of tagged classes is written with no tag too.
  const bases = tagged.filter(({ plan }) => {
    const { abstract, catchAll } = plan!.model!.options;
    return plan!.subtypes!.tags.length === 0 && !abstract && !catchAll;
  });
  const [withoutTag, second] = [...untagged.slice(0, 1), ...bases];
  if (second) throw indistinct(withoutTag, second, 'Give each a tag, or abstract: true.');

  return {
    pick(value) {
      const tag =
        catchAll?.member.holds(value) || compiler.options.structural
          ? subtypes.tagOf(value)
          : undefined;
      if (!goesByContents(compiler, [...tagged, ...untagged], value)) {
        // A catch-all must not hold a tag that another member would claim.
        const isCaught =
          catchAll &&
          value instanceof (catchAll.plan!.subtypes!.catchAll()!.model!.Class as ObjectConstructor);
        if (isCaught && claims.has(tag!) && !catchAll.plan!.subtypes!.byTag.has(tag!))
          throw holdsKnownTag(tag!);
        return undefined;
      }
      if (!compiler.options.structural) return undefined;
      return tag === undefined
        ? (byKeys?.pick(value) ?? (withoutTag ?? tagged[0]).member)
        : (claims.get(tag) ?? catchAll ?? tagged[0]).member;
    },
    choose(reader, state) {
      const tag = subtypes.findTag(reader, state, claims);
      if (tag === undefined && byKeys) return byKeys.choose(reader, state);
      const claim = tag === undefined ? withoutTag : (claims.get(tag) ?? catchAll);
      if (!claim) throw subtypes.refuseTag(reader, tag, claims.keys());
      return claim.member.load;
    },
  };
}

/** Refuses a catch-all that would load as another class. */
export function holdsKnownTag(tag: Tag): Error {
  return new SerializationError(
    'subtype',
    `A catchAll holds the known tag ${showTag(tag)}, and would load as another class`,
  );
}
