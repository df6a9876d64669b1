import { lineageOf, type Member, type ModelClass } from '../model/model-class';
import { chosenMode, isExcluded, isField, isSaved, marksOn, modeOf } from '../model/saved';
import { isFrom } from '../project/origins';
import { mayHideMarks } from '../project/packages';
import { hasModifier } from '../project/syntax';
import { ts } from '../project/typescript';
import { argumentsOf } from './arguments';
import type { Context } from './context';
import { MemberType } from './member-types';
import { adoptBases, keepMode } from './modes';

/** Decides what to write on each annotated class, bases first. */
export function planClasses(context: Context): void {
  adoptBases(context);
  const planned = new Set<ModelClass>();
  const plan = (model: ModelClass): void => {
    if (planned.has(model)) return;
    planned.add(model);
    model.bases.forEach(plan);
    if (
      context.project.selected.has(model.node.getSourceFile()) &&
      answersForItself(context, model)
    )
      planClass(context, model);
  };
  context.classes.all.forEach(plan);
}

/** Whether a class is annotated, so that the types of its members are its own business. */
function answersForItself({ classes, left }: Context, model: ModelClass): boolean {
  const isMixinPart = !ts.isClassDeclaration(model.node) && model.subclasses.length > 0;
  return !!modeOf(classes, model) && !isExcluded(model) && !left.has(model) && !isMixinPart;
}

function planClass(context: Context, model: ModelClass): void {
  const { classes, changes, report } = context;
  const doubt = doubtAbout(context, model);
  if (doubt) {
    if (model.options || model.marks.length > 0 || model.isUnreadable)
      report.add('problem', model.node, `${model.name} is left as it is. ${doubt}`);
    return;
  }
  const mode = modeOf(classes, model) === 'all' ? 'all' : 'marked';
  const saved = new Map<string, MemberType>();
  const members = [...classes.membersOf(model).values()].filter((member) =>
    isOurs(context, model, member),
  );
  for (const member of members) {
    if (isSaved(classes, model, member))
      saved.set(member.name, new MemberType(context, model, member));
    else keepHidden(context, model, member);
  }
  const args = argumentsOf(context, model, saved);
  if (args && model.isEditable) changes.of(model).args = args;
  for (const member of members.filter(({ name }) => saved.has(name))) {
    const { name, owner } = member;
    const type = saved.get(name)!;
    const isMarked = changes.willBeMarked(model, name);
    const lacksMark = !(isMarked ?? (mode === 'all' && isField(member)));
    const isSavedAbove =
      owner !== model &&
      lineageOf(model)
        .slice(1)
        .some((base) => {
          const inherited = classes.membersOf(base).get(name);
          return inherited && answersForItself(context, base) && isSaved(classes, base, inherited);
        });
    const mustBeWritten =
      lacksMark || !!args?.includes(name) || (owner !== model && !isSavedAbove && !isMarked);
    if (mustBeWritten || !isSavedAbove || type.hasType()) type.settle(mustBeWritten);
    if (lacksMark) changes.of(model).member(name);
  }
  if (modeOf(classes, model) !== 'ambiguous' || changes.get(model)?.members.size)
    keepMode(context, model, mode);
}

/** Why it is not known which members a class saves, if it is not. */
function doubtAbout({ classes, moved }: Context, model: ModelClass): string | undefined {
  const lineage = lineageOf(model);
  if (lineage.some(({ isUnreadable }) => isUnreadable))
    return "Its options, or a base's, are computed. Write them as an object literal.";
  const losesMarks = (level: ModelClass): boolean =>
    !moved.has(level) &&
    level.mappedTypes.some((call) => !isFrom(classes.origins.of(call.expression), 'satsuma'));
  if (lineage.some(losesMarks))
    return "Nest's mapped types lose Satsuma's marks. Import them from satsuma/nest.";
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

/** Whether a member may be marked here. Marks that cannot be seen, or would be lost, may hide it. */
function isOurs(context: Context, model: ModelClass, member: Member): boolean {
  const { classes, changes, report } = context;
  const { name, owner, node, uses } = member;
  if (member.kind === 'method' || mayHideMarks(node.getSourceFile())) return false;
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

/** Says `@DontSerialize` where a base's new mark would save a member, or where leaving it out is a guess. */
function keepHidden(context: Context, model: ModelClass, member: Member): void {
  const { classes, changes, report } = context;
  const { name, node, owner } = member;
  const isMarked = changes.willBeMarked(model, name);
  const isGuess =
    isMarked === undefined &&
    member.kind === 'accessor' &&
    member.hasSetter &&
    !name.startsWith('#') &&
    !hasModifier(node, 'Abstract') &&
    modeOf(classes, model) === 'all' &&
    (owner === model ||
      !owner ||
      !answersForItself(context, owner) ||
      modeOf(classes, owner) !== 'all');
  if (!isMarked && !isGuess) return;
  const place = owner === model ? node : model.node;
  const label = `${model.name}.${name}`;
  if (!model.isEditable)
    return report.add('problem', place, `${label}: Mark it @Serialize(Type) or @DontSerialize.`);
  changes.of(model).member(name).isHidden = true;
  report.add('change', place, `${label} is left out, but has no @DontSerialize.`);
  report.add('note', place, `${label} was not saved, and now has @DontSerialize.`);
}
