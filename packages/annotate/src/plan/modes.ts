import { literalText } from '../edit/layout';
import {
  descendantsOf,
  type FieldMode,
  lineageOf,
  type Mark,
  type Member,
  type ModelClass,
} from '../model/model-class';
import {
  chosenMode,
  impliedMode,
  inheritedMode,
  isField,
  isSaved,
  modeOf,
  usesLibrary,
} from '../model/saved';
import { ts } from '../project/typescript';
import type { Context } from './context';

/**
 * Annotates the bases whose fields every class below them saves anyway, which spares each of
 * those classes a list of the same `members`.
 */
export function adoptBases(context: Context): void {
  const { classes, left } = context;
  const adopted = classes.all.filter((base) => {
    const isFree =
      base.isEditable && !base.isExcluded && !base.hasCustomSerializer && !left.has(base);
    if (
      !isFree ||
      base.subclasses.length === 0 ||
      !ts.isSourceFile(base.node.parent) ||
      modeOf(classes, base)
    )
      return false;
    const fields = [...classes.membersOf(base).values()].filter(isField);
    const savesThem = (model: ModelClass): boolean => {
      const mode = modeOf(classes, model);
      if (left.has(model) || model.isExcluded) return false;
      if (!mode)
        return model.subclasses.length > 0 && !usesLibrary(classes, model, 'class-transformer');
      const inherited = fields.flatMap(({ name }) => classes.membersOf(model).get(name) ?? []);
      return mode === 'all' && inherited.every((member) => isSaved(classes, model, member));
    };
    const hasOwnFields = fields.some(({ owner }) => owner === base);
    return (
      hasOwnFields &&
      !usesLibrary(classes, base, 'class-transformer') &&
      descendantsOf(base).every(savesThem)
    );
  });
  for (const base of adopted) base.newMode = 'all';
}

/** Adds `@Serialize()` or `fields` where the class would otherwise save other members, or guess. */
export function keepMode(context: Context, model: ModelClass, mode: 'all' | 'marked'): void {
  const { classes, changes, report } = context;
  if (chosenMode(classes, model)) return;
  const change = changes.of(model);
  const inherited = inheritedMode(model.bases.map((base) => modeOf(classes, base)));
  const kinds: Mark['kind'][] = [
    ...model.marks.filter((mark) => !mark.isTranslated).map(({ kind }) => kind),
    ...[...change.members.values()].map(({ isHidden }) =>
      isHidden ? 'DontSerialize' : 'Serialize',
    ),
  ];
  const fields = [...classes.membersOf(model).values()].filter(isField);
  const isGuess = mode === 'marked' && leavesOutByGuess(context, model, fields);
  // The fields of a base with no annotations of its own are a guess, even if it inherits some.
  const isBareBase =
    mode === 'all' &&
    kinds.length === 0 &&
    model.subclasses.length > 0 &&
    fields.some(({ owner }) => owner === model);
  const isNew = mode === 'all' && !model.options && ((!!model.newMode && !inherited) || isBareBase);
  const after: FieldMode | undefined = inherited ?? impliedMode(isNew || !!model.options, kinds);
  const wasStrategy =
    mode === 'marked' && model.uses.some(({ decorator }) => change.removed.has(decorator));
  const needsFields = after !== mode || isGuess || wasStrategy;
  if (!needsFields && !isNew) return;
  if (!model.isEditable)
    return report.add('problem', model.node, `${model.name}: Set its option fields to '${mode}'.`);
  change.needsDecorator = true;
  if (needsFields)
    change.options.set('fields', literalText(context.editor.editsOf(model.node).style, mode));
  report.add('change', model.node, `${model.name} does not say which of its fields are saved.`);
}

/** Whether a field is left out only because the marks are all `@Key`, or because a base says so. */
function leavesOutByGuess(
  { classes, changes }: Context,
  model: ModelClass,
  fields: readonly Member[],
): boolean {
  const lineage = lineageOf(model);
  const isChosen = lineage.some(
    (level) => chosenMode(classes, level) || changes.get(level)?.options.has('fields'),
  );
  if (isChosen || fields.every(({ name }) => changes.willBeMarked(model, name) !== undefined))
    return false;
  const hasOnlyKeys = lineage.every(({ marks }) => marks.every(({ kind }) => kind !== 'Serialize'));
  return hasOnlyKeys || lineage.some(({ options }) => options);
}
