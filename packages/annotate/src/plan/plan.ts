import type TS from 'typescript';
import { lineageOf, type Member, type ModelClass } from '../model/model-class';
import { isExcluded, isField, isSaved, modeOf } from '../model/saved';
import { hasModifier } from '../project/syntax';
import { ts } from '../project/typescript';
import { argumentsOf } from './arguments';
import type { Context } from './context';
import { doubtAbout, doubtAboutMappedTypes, mayBeMarked } from './doubts';
import { MemberType } from './member-types';
import { adoptBases, keepMode } from './modes';
import { dropsCause, listAsyncHooks } from './other-guesses';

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
  const doubt = doubtAbout(context, model) ?? doubtAboutMappedTypes(context, model);
  if (doubt) {
    changes.delete(model);
    context.moved.delete(model);
    if (model.options || model.marks.length > 0 || model.isUnreadable)
      report.add('problem', model.node, `${model.name} is left as it is. ${doubt}`);
    return;
  }
  const mode = modeOf(classes, model) === 'all' ? 'all' : 'marked';
  const saved = new Map<string, MemberType>();
  const members = [...classes.membersOf(model).values()].filter((member) =>
    mayBeMarked(context, model, member),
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
    const isFromBareBase =
      !isSavedAbove && !isMarked && owner !== model && !(owner && answersForItself(context, owner));
    const mustBeWritten = lacksMark || isFromBareBase || !!args?.includes(name);
    if (mustBeWritten || !isSavedAbove || type.hasType()) type.settle(mustBeWritten);
    if (lacksMark) changes.of(model).member(name);
  }
  if (dropsCause(context, model)) hide(context, model, 'cause', model.node);
  listAsyncHooks(context, model);
  if (modeOf(classes, model) !== 'ambiguous' || changes.get(model)?.members.size)
    keepMode(context, model, mode);
}

/** Says `@DontSerialize` where a base's new mark would save a member, or where leaving it out is a guess. */
function keepHidden(context: Context, model: ModelClass, member: Member): void {
  const { classes, changes } = context;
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
  if (isMarked || isGuess) hide(context, model, name, owner === model ? node : model.node);
}

function hide({ changes, report }: Context, model: ModelClass, name: string, place: TS.Node): void {
  const label = `${model.name}.${name}`;
  if (!model.isEditable)
    return report.add('problem', place, `${label}: Mark it @Serialize(Type) or @DontSerialize.`);
  changes.of(model).member(name).isHidden = true;
  report.add('change', place, `${label} is left out, but has no @DontSerialize.`);
  report.add('note', place, `${label} was not saved, and now has @DontSerialize.`);
}
