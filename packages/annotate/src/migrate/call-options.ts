import type TS from 'typescript';
import { closure } from '../collections';
import type { ModelClass } from '../model/model-class';
import { isFrom } from '../project/origins';
import { literalOf, readOptions, symbolAt, walk } from '../project/syntax';
import { ts } from '../project/typescript';
import { classesIn, classesReturnedBy } from './reach';
import type { Survey } from './survey';

/** An option of a call that hides members, and the classes that it may be used on. */
export interface HidingOption {
  readonly node: TS.Node;
  readonly name: string;
  readonly concerned: readonly ModelClass[];
}

/** Finds `excludeAll`, `excludeExtraneousValues` and `excludePrefixes`, wherever they are written. */
export function findHidingOptions(survey: Survey): HidingOption[] {
  const { checker, project, all } = survey.classes;
  const found: HidingOption[] = [];
  for (const file of project.sources) {
    walk(file, (node) => {
      const isEntry = ts.isPropertyAssignment(node) || ts.isShorthandPropertyAssignment(node);
      const isAssignment =
        ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.EqualsToken;
      if (!isEntry && !isAssignment) return;
      const key = /\w+(?=\W*$)/.exec((isEntry ? node.name : node.left).getText())?.[0] ?? '';
      if (!['strategy', 'excludeExtraneousValues', 'excludePrefixes'].includes(key)) return;
      const value = !isEntry
        ? node.right
        : ts.isPropertyAssignment(node)
          ? node.initializer
          : node.name;
      const literal = literalOf(checker, value);
      const mayBeExcludeAll =
        literal === 'excludeAll' ||
        checker.typeToString(checker.getTypeAtLocation(value)).includes('excludeAll');
      if (key === 'strategy' ? !mayBeExcludeAll : literal === false) return;
      const start = (isEntry && usedOn(survey, node.parent, new Set())) || all;
      const concerned = closure(start, (model) => [...survey.heldBy(model), ...model.subclasses]);
      found.push({ node, name: key === 'strategy' ? 'excludeAll' : key, concerned });
    });
  }
  return found;
}

/** The classes that an options object is used on, or `undefined` if it may be any. */
function usedOn(survey: Survey, options: TS.Node, seen: Set<TS.Node>): ModelClass[] | undefined {
  const { classes } = survey;
  const consumer = ts.findAncestor(
    options.parent,
    (node) =>
      ts.isCallOrNewExpression(node) ||
      ts.isVariableDeclaration(node) ||
      ts.isStatement(node) ||
      ts.isFunctionLike(node),
  );
  if (!consumer) return undefined;
  if (seen.has(consumer)) return [];
  seen.add(consumer);
  if (ts.isVariableDeclaration(consumer)) {
    const uses = usesOf(survey, consumer).map((use) => usedOn(survey, use, seen));
    return uses.length > 0 && uses.every((each) => !!each) ? uses.flat() : undefined;
  }
  if (!ts.isCallOrNewExpression(consumer)) return undefined;
  const origin = classes.origins.of(consumer.expression);
  const [first] = consumer.arguments ?? [];
  const known = (models: ModelClass[]): ModelClass[] | undefined =>
    models.length > 0 ? models : undefined;
  if (isFrom(origin, '@nestjs/common', 'ValidationPipe')) return known([...survey.requests]);
  if (!origin || !first) return undefined;
  if (ts.isDecorator(consumer.parent)) {
    const target = consumer.parent.parent;
    const type = readOptions(classes.checker, first)?.get('type');
    const named = classes.named(type ?? first);
    if (named) return [named];
    const methods = (ts.isClassLike(target) ? [...target.members] : [target]).filter(
      ts.isMethodDeclaration,
    );
    const returned = methods.map((method) => known(classesReturnedBy(classes, method)));
    return returned.every((each) => !!each) ? known(returned.flat()) : undefined;
  }
  return isFrom(origin, 'class-transformer')
    ? known(classesIn(classes, classes.checker.getTypeAtLocation(first)))
    : undefined;
}

function usesOf(
  { classes: { checker, project } }: Survey,
  declaration: TS.VariableDeclaration,
): TS.Node[] {
  const symbol = symbolAt(checker, declaration.name);
  const uses: TS.Node[] = [];
  for (const file of project.sources) {
    walk(file, (node) => {
      if (ts.isIdentifier(node) && node !== declaration.name && symbolAt(checker, node) === symbol)
        uses.push(node);
      return !ts.isImportDeclaration(node) && !ts.isExportDeclaration(node);
    });
  }
  return uses;
}
