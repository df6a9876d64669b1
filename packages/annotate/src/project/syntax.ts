import type TS from 'typescript';
import { ts } from './typescript';

/** The properties of an object literal, by name. */
export type Options = ReadonlyMap<string, TS.Expression>;

/** Visits a node and all below it. Where `visit` gives `false`, the children are passed over. */
export function walk(node: TS.Node, visit: (node: TS.Node) => boolean | void): void {
  if (visit(node) !== false) ts.forEachChild(node, (child) => walk(child, visit));
}

/** An expression without its parentheses and type assertions. */
export function unwrap(node: TS.Expression): TS.Expression {
  const isWrapper =
    ts.isParenthesizedExpression(node) ||
    ts.isAssertionExpression(node) ||
    ts.isSatisfiesExpression(node) ||
    ts.isNonNullExpression(node);
  return isWrapper ? unwrap(node.expression) : node;
}

/** Whether a declaration has a modifier such as `abstract` or `static`. */
export function hasModifier(node: TS.Node, flag: keyof typeof TS.ModifierFlags): boolean {
  return (ts.getCombinedModifierFlags(node as TS.Declaration) & ts.ModifierFlags[flag]) !== 0;
}

/** The decorators of a declaration, in source order. */
export function decoratorsOf(node: TS.Node): readonly TS.Decorator[] {
  return (ts.canHaveDecorators(node) && ts.getDecorators(node)) || [];
}

/** What a symbol stands for, past any imports and re-exports. */
export function targetOf(checker: TS.TypeChecker, symbol: TS.Symbol): TS.Symbol {
  const isAlias = symbol.flags & ts.SymbolFlags.Alias;
  return isAlias ? checker.getAliasedSymbol(symbol) : checker.getExportSymbolOfSymbol(symbol);
}

/** What a name stands for, past any imports and re-exports. */
export function symbolAt(checker: TS.TypeChecker, node: TS.Node): TS.Symbol | undefined {
  const symbol = ts.isShorthandPropertyAssignment(node.parent)
    ? checker.getShorthandAssignmentValueSymbol(node.parent)
    : checker.getSymbolAtLocation(node);
  return symbol && targetOf(checker, symbol);
}

/** The expression itself or, if it names a `const`, what that was set to. */
export function valueOf(checker: TS.TypeChecker, given: TS.Expression, depth = 0): TS.Expression {
  const node = unwrap(given);
  const isName = ts.isIdentifier(node) || ts.isPropertyAccessExpression(node);
  const declaration = isName && depth < 20 && symbolAt(checker, node)?.valueDeclaration;
  return declaration &&
    ts.isVariableDeclaration(declaration) &&
    declaration.initializer &&
    declaration.parent.flags & ts.NodeFlags.Const
    ? valueOf(checker, declaration.initializer, depth + 1)
    : node;
}

/** Reads an object literal, or a constant that holds one. Gives `undefined` if it is computed. */
export function readOptions(checker: TS.TypeChecker, given?: TS.Expression): Options | undefined {
  const options = new Map<string, TS.Expression>();
  if (!given || given.getText() === 'undefined') return options;
  const node = valueOf(checker, given);
  if (!ts.isObjectLiteralExpression(node)) return undefined;
  for (const property of node.properties) {
    if (ts.isSpreadAssignment(property)) {
      const spread = readOptions(checker, property.expression);
      if (!spread) return undefined;
      for (const [name, value] of spread) options.set(name, value);
    } else {
      const { name } = property;
      const key = ts.isComputedPropertyName(name) ? literalOf(checker, name.expression) : name.text;
      if (key === undefined) return undefined;
      const value = ts.isPropertyAssignment(property) ? property.initializer : name;
      options.set(String(key), value as TS.Expression);
    }
  }
  return options;
}

/** The value of an expression that can have only one. */
export function literalOf(
  checker: TS.TypeChecker,
  given: TS.Expression | undefined,
): string | number | boolean | null | undefined {
  if (!given) return undefined;
  const node = valueOf(checker, given);
  if (ts.isStringLiteralLike(node)) return node.text;
  if (node.kind === ts.SyntaxKind.TrueKeyword) return true;
  if (node.kind === ts.SyntaxKind.FalseKeyword) return false;
  if (node.kind === ts.SyntaxKind.NullKeyword) return null;
  const type = checker.getTypeAtLocation(node);
  return type.isStringLiteral() || type.isNumberLiteral() ? type.value : undefined;
}

/** What `() => value` gives, if the expression is such a function. */
export function resultOf(node: TS.Expression): TS.Expression | undefined {
  if (!ts.isArrowFunction(node) && !ts.isFunctionExpression(node)) return undefined;
  if (!ts.isBlock(node.body)) return unwrap(node.body);
  const [first] = node.body.statements;
  return first && ts.isReturnStatement(first) ? first.expression : undefined;
}
