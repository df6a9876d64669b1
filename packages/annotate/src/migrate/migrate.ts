import type TS from 'typescript';
import { closure } from '../collections';
import { lineageOf, type ModelClass } from '../model/model-class';
import { isExcluded, modeOf } from '../model/saved';
import type { Context } from '../plan/context';
import { isFrom } from '../project/origins';
import { ts } from '../project/typescript';
import { leaveHoldouts } from './holdouts';
import { applyTypeHint } from './retype';
import { OUTPUT, Survey } from './survey';
import { translate } from './translate';

/** Chooses the classes that move from class-transformer, and records their decorators as marks. */
export function migrate(context: Context): Survey {
  const { classes, project, moved, left, report } = context;
  const survey = new Survey(classes);
  const canMove = (model: ModelClass): boolean =>
    !model.node.getSourceFile().isDeclarationFile &&
    !isExcluded(model) &&
    !model.hasCustomSerializer;
  const reachFrom = (seeds: ModelClass[]): ModelClass[] =>
    closure(seeds, (model) => {
      // A plain base is not moved, or every class that extends it would be.
      const bases = model.bases.filter(
        (base) => model.mappedTypes.length > 0 || survey.isSeed(base),
      );
      return [...survey.heldBy(model), ...model.subclasses, ...bases].filter(canMove);
    });
  const seeds = classes.all.filter((model) => canMove(model) && survey.isSeed(model));
  leaveHoldouts(context, survey, new Set(reachFrom(seeds)));
  const starts = seeds.filter(
    (model) => project.selected.has(model.node.getSourceFile()) && !left.has(model),
  );
  for (const model of reachFrom(starts)) if (model.isEditable) moved.add(model);

  const fresh = [...moved].filter((model) => !modeOf(classes, model));
  for (const record of [...moved].map((model) => translate(context, model))) record();
  for (const model of fresh)
    report.add('change', model.node, `${model.name} has not been moved from class-transformer.`);
  for (const model of moved)
    for (const member of survey.ownMembers(model)) applyTypeHint(context, model, member);
  return survey;
}

/** Updates the imports, and lists the calls that a person has to move. */
export function finishMigration(context: Context, survey: Survey): void {
  const { changes, editor, moved, report } = context;
  const removed = new Set<TS.Node>([...changes.values()].flatMap((change) => [...change.removed]));
  const isRemoved = (node: TS.Node): boolean =>
    !!ts.findAncestor(node, (each) => removed.has(each));
  const mentions = survey.mentions.filter(({ origin }) => isFrom(origin, 'class-transformer'));
  for (const file of new Set([...removed].map((decorator) => decorator.getSourceFile()))) {
    const imports = editor.importsOf(file);
    const inFile = mentions.filter(({ node }) => node.getSourceFile() === file);
    for (const binding of imports.bindings) {
      const uses = inFile.filter(({ node }) => node.getText().split('.')[0] === binding.name.text);
      if (uses.length > 0 && uses.every(({ node }) => isRemoved(node))) imports.remove(binding);
    }
  }
  for (const model of moved)
    for (const call of model.mappedTypes) swapMappedType(context, survey, model, call);
  if (removed.size === 0) return;

  // Without the decorators, class-transformer writes every member.
  const wasHiding = [...moved].some((model) =>
    lineageOf(model).some(
      (level) =>
        level.newMode === 'marked' ||
        [...(changes.get(level)?.members.values() ?? [])].some(
          (member) => member.isHidden || member.options.size > 0,
        ),
    ),
  );
  for (const { node, origin } of survey.mentions) {
    const isNestDefault =
      isFrom(origin, '@nestjs/common', 'ClassSerializerInterceptor', 'ValidationPipe') &&
      !node.getSourceFile().text.includes('transformerPackage');
    const isCall =
      isFrom(origin, 'class-transformer') &&
      /^(de)?serialize|To(Plain|Class|Instance)/.test(origin.name);
    if (!isNestDefault && !isCall) continue;
    const exposes =
      wasHiding && (OUTPUT.test(origin.name) || origin.name === 'ClassSerializerInterceptor');
    const fix = isCall
      ? "Replace it with Satsuma's save or load."
      : 'Give it the transformerPackage of satsuma/nest.';
    report.add(
      exposes ? 'problem' : 'note',
      node,
      `${origin.name} does not read Satsuma's marks${exposes ? ', so it now shows the members that they hide' : ''}. ${fix}`,
    );
  }
}

function swapMappedType(
  context: Context,
  survey: Survey,
  model: ModelClass,
  { expression }: TS.CallExpression,
): void {
  const { classes, editor, report } = context;
  const origin = classes.origins.of(expression)!;
  if (origin.library === 'satsuma') return;
  report.add(
    'change',
    model.node,
    `${model.name} extends Nest's ${origin.name}, which loses Satsuma's marks.`,
  );
  const imports = editor.importsOf(expression);
  const binding = imports.bindings.find(({ name }) => name.text === expression.getText());
  const isMoved = (node: TS.Node): boolean =>
    [...context.moved].some(({ mappedTypes }) =>
      mappedTypes.some((call) => call.expression === node),
    );
  const others = survey.mentions.filter(
    ({ node }) =>
      node.getSourceFile() === expression.getSourceFile() &&
      node.getText() === expression.getText(),
  );
  const canTakeName = binding && others.every(({ node }) => isMoved(node));
  const name = canTakeName
    ? binding.name.text
    : editor.freshName(origin.name, origin.name, model.node);
  if (canTakeName) imports.remove(binding);
  else editor.editsOf(expression).replaceNode(expression, name);
  imports.add('satsuma/nest', name === origin.name ? name : `${origin.name} as ${name}`);
}
