import type TS from 'typescript';
import { descendantsOf, lineageOf, type ModelClass } from '../model/model-class';
import { ts } from '../project/typescript';
import { admits } from '../shapes/shape';
import type { Context } from './context';
import { assignedIn, constructorOf } from './implied-type';
import type { MemberType } from './member-types';

/**
 * The names for `args`, if the class needs that option and each parameter is a saved member.
 * Otherwise its parameter properties go into `members`, and are assigned after the constructor.
 */
export function argumentsOf(
  { changes, classes }: Context,
  model: ModelClass,
  saved: ReadonlyMap<string, MemberType>,
): string[] | undefined {
  const lineage = lineageOf(model);
  const node = constructorOf(model);
  if (!node || model.options?.has('args') || lineage.some(({ options }) => options?.has('create')))
    return undefined;
  const nameOf = (parameter: TS.ParameterDeclaration): string => parameter.name.getText();
  const isProperty = (parameter: TS.ParameterDeclaration): boolean =>
    ts.isParameterPropertyDeclaration(parameter, node);
  // The `args` that a base is about to get would be passed to this constructor too.
  const mustOverride = lineage.slice(1).some((base) => changes.get(base)?.args?.length);
  const isUntyped = (parameter: TS.ParameterDeclaration): boolean =>
    saved.get(nameOf(parameter))?.hasType() === false;
  if (!mustOverride && !node.parameters.some((each) => isProperty(each) && isUntyped(each)))
    return undefined;

  // A subclass with a constructor of its own would be passed these arguments, unless it gets its own.
  if (!mustOverride && descendantsOf(model).some((each) => !each.isEditable && constructorOf(each)))
    return undefined;

  const passedOn = node.body?.statements
    .flatMap((statement) => (ts.isExpressionStatement(statement) ? [statement.expression] : []))
    .filter(ts.isCallExpression)
    .find(({ expression }) => expression.kind === ts.SyntaxKind.SuperKeyword)
    ?.arguments.map((argument) => argument.getText());
  const isMember = (parameter: TS.ParameterDeclaration): boolean => {
    const name = nameOf(parameter);
    const type = saved.get(name);
    const isKept =
      isProperty(parameter) ||
      assignedIn(node, name)?.getText() === name ||
      (!!passedOn?.includes(name) && classes.membersOf(model).get(name)?.owner !== model);
    if (!type || !isKept || parameter.dotDotDotToken || !type.canBeRestated() || type.obstacle())
      return false;
    const isSometimesSkipped = ['groups', 'saveOnly'].some((option) => type.hasOption(option));
    return !type.hasOption('rest') && (!isSometimesSkipped || admits(type.wanted, 'optional'));
  };
  const count = node.parameters.findIndex((parameter) => !isMember(parameter));
  const [listed, rest] =
    count < 0
      ? [node.parameters, []]
      : [node.parameters.slice(0, count), node.parameters.slice(count)];
  const names = rest.every((each) => each.initializer || each.questionToken)
    ? listed.map(nameOf)
    : [];
  return names.length > 0 || mustOverride ? names : undefined;
}
