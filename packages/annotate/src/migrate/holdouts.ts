import type TS from 'typescript';
import { cached, closure } from '../collections';
import { lineageOf, type Member, type ModelClass } from '../model/model-class';
import { modeOf, usesLibrary } from '../model/saved';
import type { Context } from '../plan/context';
import { doubtAbout } from '../plan/doubts';
import { isFrom, type Use } from '../project/origins';
import { mayHideMarks } from '../project/packages';
import { literalOf, readOptions } from '../project/syntax';
import { ts } from '../project/typescript';
import { findHidingOptions } from './call-options';
import { directionsOf, isTransformer, strategyOf } from './exposure';
import type { Survey } from './survey';
import { typeHintOf } from './type-hints';

/** Finds the classes that cannot move without the risk of exposing something, and says why. */
export function leaveHoldouts(
  context: Context,
  survey: Survey,
  candidates: ReadonlySet<ModelClass>,
): void {
  const { classes, report, left } = context;
  const causes = new Map<ModelClass, string | undefined>();
  const leave = (model: ModelClass, node: TS.Node, why: string): void => {
    report.add('problem', node, `${model.name} is left as it is. ${why}`);
    causes.set(model, undefined);
  };
  for (const model of candidates) {
    const doubt = doubtAboutMoving(context, survey, model) ?? doubtAbout(context, model);
    if (doubt) leave(model, model.node, doubt);
    for (const member of survey.ownMembers(model)) {
      for (const use of member.uses.filter((each) => isTransformer(each))) {
        const risk = riskOf(survey, model, member, use);
        if (risk) leave(model, use.decorator, risk);
      }
    }
  }
  for (const { node, origin } of survey.mentions) {
    const outer = node.parent.parent;
    const [target] =
      ts.isCallExpression(outer) && outer.expression === node.parent ? outer.arguments : [];
    const model =
      target &&
      isFrom(origin, 'class-transformer') &&
      classes.named(ts.isPropertyAccessExpression(target) ? target.expression : target);
    if (model)
      leave(model, node, `${origin.name} is called on it as a function. Write it as a decorator.`);
  }
  for (const { node, name, concerned } of findHidingOptions(survey)) {
    const models = concerned.filter((model) => candidates.has(model));
    if (models.length > 0)
      report.add(
        'problem',
        node,
        `${name} may be hiding members. Say on the classes what it hides, with @Exclude, and then remove it.`,
      );
    for (const model of models)
      if (!causes.has(model)) causes.set(model, `A call may use it with ${name}.`);
  }
  spread(survey, candidates, causes);
  for (const [model, cause] of causes) {
    left.add(model);
    model.isEditable = false;
    if (cause && candidates.has(model) && context.project.selected.has(model.node.getSourceFile()))
      report.add('problem', model.node, `${model.name} is left as it is. ${cause}`);
  }
}

/** What stays with class-transformer needs the decorators of its bases and of the classes in it. */
function spread(
  survey: Survey,
  candidates: ReadonlySet<ModelClass>,
  causes: Map<ModelClass, string | undefined>,
): void {
  const holders = new Map<ModelClass, ModelClass[]>();
  for (const model of candidates)
    for (const held of survey.heldBy(model)) cached(holders, held, () => []).push(model);
  for (const model of causes.keys()) {
    const add = (others: readonly ModelClass[], relation: string): void => {
      for (const other of others)
        if (!causes.has(other))
          causes.set(other, `It ${relation} ${model.name}, which is left too.`);
    };
    const inside = closure(survey.heldBy(model), (each) =>
      causes.has(each) ? [] : [...survey.heldBy(each), ...each.bases, ...each.subclasses],
    );
    add(model.subclasses, 'extends');
    add(holders.get(model) ?? [], 'holds');
    add(
      lineageOf(model).filter((base) => candidates.has(base)),
      'is a base of',
    );
    add(
      inside.filter((each) => survey.hasTransformerMarks(each)),
      'is held by',
    );
  }
}

function doubtAboutMoving(
  { classes }: Context,
  survey: Survey,
  model: ModelClass,
): string | undefined {
  if (!model.isEditable && survey.hasTransformerMarks(model))
    return 'It is not among the files of this run, or is not a class declaration in a module.';

  const own = model.uses.filter((use) => isTransformer(use));
  if (own.some((use) => !use.isDirect))
    return "A decorator of the project's own applies class-transformer's to it.";
  if (own.some((use) => isTransformer(use, 'Exclude')) && modeOf(classes, model) === 'all')
    return "It has @Exclude() but Satsuma's marks save every field. Set fields: 'marked', and remove @Exclude().";
  if (
    model.mappedTypes.some(
      (call) => classes.origins.of(call.expression)?.library === '@nestjs/graphql',
    )
  )
    return 'satsuma/nest has no stand-in for the mapped types of GraphQL.';
  const lineage = lineageOf(model);
  const copiesAll = ({ mappedTypes, bases }: ModelClass): boolean =>
    mappedTypes.length > 0 && bases.some((source) => strategyOf(classes, source) === 'all');
  if (own.some((use) => isTransformer(use, 'Exclude')) && lineage.some(copiesAll))
    return 'It has @Exclude() and extends a mapped type. Pick only the members that it exposes, and remove @Exclude().';
  const isBeyondSight = ({ owner, node }: Member): boolean =>
    mayHideMarks(node.getSourceFile()) ||
    (!!owner && !lineage.includes(owner) && survey.hasTransformerMarks(owner));
  const foreign =
    !modeOf(classes, model) && [...classes.membersOf(model).values()].find(isBeyondSight);
  return foreign ? `It inherits ${foreign.name}, whose decorators cannot be followed.` : undefined;
}

function riskOf(survey: Survey, model: ModelClass, { name }: Member, use: Use): string | undefined {
  const { classes } = survey;
  const { checker } = classes;
  if (use.name === 'Transform') {
    const options = readOptions(checker, use.args[1]);
    const { save, load } = directionsOf(checker, options);
    const isRequestOnly =
      survey.requests.has(model) &&
      !survey.responses.has(model) &&
      !usesLibrary(classes, model, 'typeorm');
    if (!save || (options && load && isRequestOnly)) return undefined;
    return `The @Transform on ${name} runs on output, where it may be masking a secret. Replace it with t.custom or a getter, or give it toClassOnly: true.`;
  }
  if (use.name === 'Type')
    return typeHintOf(classes, use)?.isComputed &&
      !/^\(\) => (Number|String|Boolean|Date)$/.test(use.args[0].getText())
      ? `The @Type on ${name} chooses its class at run time.`
      : undefined;
  if (use.name !== 'Expose' && use.name !== 'Exclude') return undefined;
  if (!use.isDirect)
    return `A decorator of the project's own applies @${use.name} to ${name}. Write it on the member.`;
  const options = readOptions(checker, use.args[0]);
  const isComputed = ([option, value]: [string, TS.Expression]): boolean =>
    option.endsWith('Only')
      ? literalOf(checker, value) === undefined
      : value.getSourceFile() !== model.node.getSourceFile();
  if (!options || [...options].some(isComputed))
    return `The options of @${use.name} on ${name} are computed.`;
  return options.has('since') || options.has('until')
    ? `${name} is hidden from some versions. Use one group for each.`
    : undefined;
}
