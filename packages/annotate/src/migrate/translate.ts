import { literalText } from '../edit/layout';
import type { Member, ModelClass } from '../model/model-class';
import type { Context } from '../plan/context';
import { type Exposure, exposureOf, isTransformer, strategyOf } from './exposure';

/**
 * Works out what class-transformer does with a class. The function that it gives records that as
 * marks, and must wait until every class has been read, since marks change what is read.
 */
export function translate(context: Context, model: ModelClass): () => void {
  const { classes, changes } = context;
  const mode = strategyOf(classes, model);
  const members = [...classes.membersOf(model).values()].filter(({ kind }) => kind !== 'method');
  const steps = members.map((member) => {
    const base =
      member.owner &&
      model.bases.find(
        (each) => context.moved.has(each) && classes.membersOf(each).has(member.name),
      );
    const inherited = base && exposureOf(classes, base, classes.membersOf(base).get(member.name)!);
    return [member, exposureOf(classes, model, member), inherited] as const;
  });
  return () => {
    model.newMode = mode;
    const own = members
      .filter(({ owner, hasGetter }) => owner === model && hasGetter)
      .flatMap(({ uses }) => uses);
    for (const use of [...model.uses, ...own])
      if (use.isDirect && isTransformer(use, 'Expose', 'Exclude', 'Type'))
        changes.of(model).removed.add(use.decorator);
    for (const step of steps) translateMember(context, model, ...step);
  };
}

function translateMember(
  context: Context,
  model: ModelClass,
  member: Member,
  exposure: Exposure,
  above?: Exposure,
): void {
  const { name } = member;
  const isUsed = ({ isSaved, isLoaded }: Exposure): boolean => isSaved || isLoaded;
  const isMarked = (each: Exposure): boolean =>
    each.isStated || (member.kind === 'accessor' && each.isLoaded);
  const isWritten = model.marks.some((mark) => mark.name === name);
  const isInherited = member.owner !== model && (!above || model.mappedTypes.length > 0);
  if (
    isInherited ||
    (isWritten && !exposure.isStated) ||
    !(isMarked(exposure) || (above && isMarked(above)))
  )
    return;
  const inherited = above && isMarked(above) ? above : undefined;
  if (inherited && !isUsed(inherited) && !isUsed(exposure)) return;
  model.marks.push({
    name,
    kind: isUsed(exposure) ? 'Serialize' : 'DontSerialize',
    isTranslated: true,
  });
  const change = context.changes.of(model);
  if (!isUsed(exposure)) return void (change.member(name).isHidden = true);

  const { style } = context.editor.editsOf(model.node);
  const settings = (each?: Exposure): Record<string, string | undefined> =>
    each && isUsed(each)
      ? {
          key: each.key?.getText(),
          groups: each.groups?.getText(),
          loadOnly: each.isSaved ? undefined : 'true',
          saveOnly: each.isLoaded || !member.hasSetter ? undefined : 'true',
        }
      : {};
  const before = settings(inherited);
  for (const [option, value] of Object.entries(settings(exposure))) {
    if (value === before[option]) continue;
    const ownName = literalText(style, name);
    const aliases = value && exposure.keepsName && exposure.isLoaded ? `[${ownName}]` : undefined;
    if (option === 'key') change.member(name).key = { name: value ?? ownName, aliases };
    else change.member(name).options.set(option, value ?? 'undefined');
  }
}
