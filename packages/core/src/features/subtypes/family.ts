import { annotationError, nameOf } from '../../base/wording';
import type { Tag } from '../../contract/annotations';
import type { Compiler } from '../../contract/compiler';
import type { Class } from '../../contract/type';
import { annotationsOf, registry } from '../../annotations/registry';
import { classOf, isSubclass, lineageOf, notAType } from '../../annotations/types';
import { modelOf } from '../../model/class-model';
import { isExcluded, modeOf, nearestDecorated, optionsOf } from '../../model/lineage';
import { isLiteral } from '../../kinds/shared/scalar';
import { showTag } from '../../kinds/shared/tags';

/** Whether a value can be a tag. */
export function isTag(tag: unknown): tag is Tag {
  return tag !== null && isLiteral(tag);
}

/** The tags that a class declares, the written one first. */
export function tagsOf(Class: Class): Tag[] {
  const { tag } = optionsOf(Class);
  const tags = tag === undefined ? [] : [tag].flat();
  if (tags.every(isTag) && (tags.length > 0 || tag === undefined)) return tags;
  throw annotationError(
    `${nameOf(Class)}: The option tag must be a string, a number, a boolean or a list of them.`,
  );
}

/** Whether an undecorated class saves more than its base does. */
export function addsFields(Class: Class): boolean {
  const Base = nearestDecorated(Class)!;
  const saved = (Level: Class): number =>
    modelOf(Level).members.filter(({ excluded }) => !excluded).length;
  return Class !== Base && modeOf(Class) === 'all' && saved(Class) > saved(Base);
}

/** The classes of one hierarchy. */
export interface Family {
  readonly byTag: ReadonlyMap<Tag, Class>;
  readonly CatchAll: Class | undefined;
}

/** The hierarchy that a class is part of. It is worked out once, however many classes it has. */
export function familyOf(compiler: Compiler, Class: Class): Family {
  const lineage = lineageOf(Class).filter((Base) => Base === Class || nearestDecorated(Base));
  // Hierarchies that each name a discriminator stay apart, though they have a base in common.
  const Root = lineage.find((Base) => annotationsOf(Base)?.options?.discriminator) ?? lineage[0];
  for (const Base of lineage) listedBy(compiler, Base);
  return compiler.once([familyOf, Root], () => gather(compiler, Root));
}

function gather(compiler: Compiler, Root: Class): Family {
  const classes = [...new Set(registry.tagged.get(Root))].filter((Tagged) => !isExcluded(Tagged));
  // An old version may keep the tag that a later one now has.
  const superseded = new Set(
    classes.flatMap((Tagged) =>
      olderVersionsOf(Tagged).filter((Old) =>
        tagsOf(Old).some((tag) => tagsOf(Tagged).includes(tag)),
      ),
    ),
  );
  // A legacy decorator that replaces a class does not say so, but `subtypes` names the replacement.
  const listed = [...new Set(classes.flatMap(lineageOf))].flatMap((Base) =>
    listedBy(compiler, Base),
  );
  const replacements = listed.filter(
    (Listed) => !annotationsOf(Listed) && isSubclass(Listed, Root),
  );
  const byTag = new Map<Tag, Class>();
  const byText = new Map<string, Class>();
  let CatchAll: Class | undefined;
  for (const Tagged of [...classes, ...replacements]) {
    if (superseded.has(Tagged)) continue;
    const { catchAll, wrap } = optionsOf(Tagged);
    const isReplacement = annotationsOf(Tagged)?.isReplacement ?? replacements.includes(Tagged);
    const claim = (Rival: Class | undefined, what: string): Class => {
      // The same name means that its module ran again, as on a hot reload.
      if (!Rival || Rival.name === Tagged.name || (isReplacement && isSubclass(Tagged, Rival)))
        return Tagged;
      throw annotationError(`${nameOf(Rival)} and ${nameOf(Tagged)} both have ${what}.`);
    };
    if (catchAll) CatchAll = claim(CatchAll, 'catchAll');
    for (const tag of tagsOf(Tagged)) {
      // As keys, the tags 1 and '1' are the same.
      const Rival = wrap === true ? byText.get(String(tag)) : byTag.get(tag);
      byTag.set(tag, claim(Rival, `the tag ${showTag(tag)}`));
      byText.set(String(tag), Tagged);
    }
  }
  return { byTag, CatchAll };
}

/** The classes in a class's own option `subtypes`, checked. */
function listedBy(compiler: Compiler, Base: Class): readonly Class[] {
  return compiler.once([listedBy, Base], () => {
    const listed = annotationsOf(Base)?.options?.subtypes?.() ?? [];
    for (const Listed of listed) {
      if (!Listed) throw notAType(Listed);
      const isTagged =
        registry.tagged.has(Listed) ||
        (!annotationsOf(Listed) && tagsOf(Listed).length > 0 && !addsFields(Listed));
      if (!isSubclass(Listed, Base) || !isTagged)
        throw annotationError(
          `${nameOf(Base)} lists ${nameOf(Listed)} in subtypes, which must extend it and have a tag.`,
        );
    }
    return listed;
  });
}

function olderVersionsOf(Class: Class): Class[] {
  const chain = new Set([Class]);
  for (const Newer of chain) chain.add(classOf(optionsOf(Newer).upgrade?.from) ?? Newer);
  return [...chain].slice(1);
}
