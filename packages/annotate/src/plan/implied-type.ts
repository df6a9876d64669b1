import type TS from 'typescript';
import { lineageOf, type Member, type ModelClass } from '../model/model-class';
import { isFrom } from '../project/origins';
import { symbolAt, unwrap, walk } from '../project/syntax';
import { ts } from '../project/typescript';
import type { Shape } from '../shapes/shape';
import type { Context } from './context';

/** Whether Satsuma finds exactly this type by itself, in the initial value or in `design:type`. */
export function isImplied(
  context: Context,
  model: ModelClass,
  member: Member,
  shape: Shape,
): boolean {
  const { node } = member;
  if (!ts.isPropertyDeclaration(node)) return false;
  // Without features, satsuma/mini goes only by an initial value of a built-in type.
  if (shape.kind !== 'global' && context.editor.entryOf(node) === 'satsuma/mini') return false;
  if (shape.kind === 'optional')
    return !node.initializer && isDesignType(context, member, shape.of[0]);
  if (!node.initializer || !canBeConstructed(model)) return false;
  const value = node.initializer;
  if (shape.kind === 'any') return ts.isObjectLiteralExpression(unwrap(value));
  if (shape.kind === 'class') {
    const made = unwrap(value);
    const isExact =
      ts.isNewExpression(made) && context.classes.named(made.expression) === shape.model;
    return isExact && shape.of.length === 0;
  }
  // A cast or `this` may hide an `undefined`, and an error is saved only where it is declared.
  let isCertain = shape.kind === 'global' && !shape.name.endsWith('Error');
  walk(value, (each) => {
    if (
      ts.isAssertionExpression(each) ||
      ts.isNonNullExpression(each) ||
      each.kind === ts.SyntaxKind.ThisKeyword
    )
      isCertain = false;
  });
  const { Any, Undefined, Null } = ts.TypeFlags;
  const type = context.checker.getTypeAtLocation(value);
  return (
    isCertain &&
    !(type.isUnion() ? type.types : [type]).some(({ flags }) => flags & (Any | Undefined | Null))
  );
}

/** Whether a fresh instance has a value for a member, which an absent key then keeps. */
export function hasInitialValue(model: ModelClass, { node, name }: Member): boolean {
  const { initializer } = node as TS.PropertyDeclaration;
  if (initializer) return initializer.getText() !== 'undefined';
  const value = assignedIn(constructorOf(model), name);
  return !!value && !ts.isIdentifier(value);
}

/** The class's own constructor. */
export function constructorOf({ node }: ModelClass): TS.ConstructorDeclaration | undefined {
  return node.members.filter(ts.isConstructorDeclaration).at(-1);
}

/** The value in the constructor's statement `this.name = value`. */
export function assignedIn(
  node: TS.ConstructorDeclaration | undefined,
  name: string,
): TS.Expression | undefined {
  return node?.body?.statements.map(assignmentIn).find((each) => each?.name === name)?.value;
}

function assignmentIn(statement: TS.Statement): { name: string; value: TS.Expression } | undefined {
  const node = ts.isExpressionStatement(statement) && statement.expression;
  if (
    !node ||
    !ts.isBinaryExpression(node) ||
    node.operatorToken.kind !== ts.SyntaxKind.EqualsToken
  )
    return undefined;
  const { left, right } = node;
  return ts.isPropertyAccessExpression(left) && left.expression.kind === ts.SyntaxKind.ThisKeyword
    ? { name: left.name.text, value: right }
    : undefined;
}

/** Satsuma sees initial values only if the constructor runs without its real arguments. */
function canBeConstructed(model: ModelClass): boolean {
  const isHarmless = (statement: TS.Statement): boolean => {
    const value = assignmentIn(statement)?.value;
    return value
      ? ts.isIdentifier(value)
      : /^(super|Object\.assign)\([\w\s,']*\);?$/.test(statement.getText());
  };
  return lineageOf(model).every((level) => {
    const { parameters, body } = constructorOf(level) ?? {};
    const needsArguments = parameters?.some((each) => !each.initializer && !each.questionToken);
    return (
      !level.options?.has('create') &&
      (!needsArguments || !body || body.statements.every(isHarmless))
    );
  });
}

function isDesignType(context: Context, { node, uses }: Member, shape: Shape): boolean {
  const { type } = node as TS.PropertyDeclaration;
  if (!context.project.emitsDesignTypes || !type || !uses.some((use) => isFrom(use, 'satsuma')))
    return false;
  if (shape.kind === 'global')
    return (
      type.getText().toLowerCase() === shape.name.toLowerCase() && !shape.name.endsWith('Error')
    );
  if (shape.kind !== 'class' || shape.of.length > 0 || !ts.isTypeReferenceNode(type)) return false;
  const imported = context.checker.getSymbolAtLocation(type.typeName)?.declarations ?? [];
  return (
    symbolAt(context.checker, type.typeName) === shape.model.symbol &&
    !imported.some(ts.isTypeOnlyImportOrExportDeclaration) &&
    context.types.references.isReady(shape.model.node, node.parent)
  );
}
