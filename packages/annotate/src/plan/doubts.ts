import { lineageOf, type Member, type ModelClass } from '../model/model-class';
import { chosenMode, isField, isSaved, marksOn, modeOf } from '../model/saved';
import { isFrom } from '../project/origins';
import { mayHideMarks } from '../project/packages';
import type { Context } from './context';

/** Why it is not known which members a class saves, if it is not. */
export function doubtAbout({ classes }: Context, model: ModelClass): string | undefined {
  const lineage = lineageOf(model);
  if (lineage.some(({ isUnreadable }) => isUnreadable))
    return "Its options, or a base's, are computed. Write them as an object literal.";
  const compiled = lineage.find(({ node }) => mayHideMarks(node.getSourceFile()));
  if (compiled && !lineage.some((level) => chosenMode(classes, level)))
    return `The declaration of its base ${compiled.name} does not show which fields are saved. Set the option fields.`;
  const isUndecided = (member: Member): boolean =>
    isField(member) && marksOn(model, member.name).length === 0;
  const unmarked =
    modeOf(classes, model) === 'ambiguous' &&
    [...classes.membersOf(model).values()].find(isUndecided);
  if (unmarked)
    return `Its field ${unmarked.name} has no mark while others have @Serialize and @DontSerialize. Mark it, or put @Serialize() on the class.`;
  return undefined;
}

/** The same, for a class that is made with one of Nest's own mapped types. */
export function doubtAboutMappedTypes(
  { classes, moved }: Context,
  model: ModelClass,
): string | undefined {
  const losesMarks = (level: ModelClass): boolean =>
    !moved.has(level) &&
    level.mappedTypes.some((call) => !isFrom(classes.origins.of(call.expression), 'satsuma'));
  return lineageOf(model).some(losesMarks)
    ? "Nest's mapped types lose Satsuma's marks. Import them from satsuma/nest."
    : undefined;
}

/** Whether a member may be marked here. Marks that cannot be seen, or would be lost, may hide it. */
export function mayBeMarked(context: Context, model: ModelClass, member: Member): boolean {
  const { classes, changes, report } = context;
  const { name, owner, node, uses } = member;
  if (member.kind === 'method' || mayHideMarks(node.getSourceFile())) return false;
  // The mapped types of satsuma/nest bring each member's marks with them.
  const sources = lineageOf(model).flatMap((level) =>
    level.mappedTypes.length > 0 ? level.bases : [],
  );
  if (
    owner &&
    sources.some((source) => modeOf(classes, source) && lineageOf(source).includes(owner))
  )
    return false;
  if (!isSaved(classes, model, member)) return true;
  const marks = marksOn(model, name);
  if (marks.some(({ type }) => type)) return true;
  const isCopied =
    owner && !lineageOf(model).includes(owner) && (modeOf(classes, owner) || owner.isExcluded);
  const isWrapped = marks.some(({ kind, use }) => kind === 'Serialize' && use?.isDirect === false);
  if (isCopied) {
    report.add(
      'problem',
      model.node,
      `${model.name}.${name} is copied from ${owner.name} without its marks. Declare it again in this class.`,
    );
  } else if (isWrapped && owner === model) {
    report.add(
      'problem',
      node,
      `${model.name}.${name} is marked by a decorator of the project's own, which gives no type. Write its type yourself.`,
    );
  }
  const isStillExcluded = uses.some(
    (use) =>
      isFrom(use, 'class-transformer', 'Exclude') &&
      !(owner && changes.get(owner)?.removed.has(use.decorator)),
  );
  return !isCopied && !isWrapped && !isStillExcluded;
}
