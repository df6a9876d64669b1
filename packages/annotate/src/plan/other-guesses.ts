import { lineageOf, type ModelClass } from '../model/model-class';
import { isFrom } from '../project/origins';
import { walk } from '../project/syntax';
import { ts } from '../project/typescript';
import type { Context } from './context';
import { constructorOf } from './implied-type';

/** Lists the hooks that return a promise, which nothing awaits. */
export function listAsyncHooks({ classes, checker, report }: Context, model: ModelClass): void {
  for (const method of model.node.members.filter(ts.isMethodDeclaration)) {
    const hook = classes.origins
      .usesOn(method)
      .find((use) => isFrom(use, 'satsuma', 'BeforeSave', 'AfterSave', 'BeforeLoad', 'AfterLoad'));
    if (!hook || !checker.getSignatureFromDeclaration(method)!.getReturnType().getProperty('then'))
      continue;
    const label = `${model.name}.${method.name.getText()}`;
    report.add(
      'problem',
      method,
      `${label} returns a promise, which @${hook.name} does not await. Make it synchronous.`,
    );
  }
}

/** Whether a class extends `Error`, can be given a `cause`, and has no mark that speaks of it. */
export function dropsCause({ classes, changes }: Context, model: ModelClass): boolean {
  const isUndeclared = model.type.getProperty('stack') && !classes.membersOf(model).has('stack');
  if (!isUndeclared || changes.willBeMarked(model, 'cause') !== undefined) return false;
  const constructors = lineageOf(model).flatMap((level) => constructorOf(level) ?? []);
  let passesOptions = constructors.length === 0;
  for (const node of constructors) {
    walk(node, (each) => {
      const isSuper =
        ts.isCallExpression(each) && each.expression.kind === ts.SyntaxKind.SuperKeyword;
      passesOptions ||=
        (isSuper && each.arguments.length > 1) || (ts.isIdentifier(each) && each.text === 'cause');
    });
  }
  return passesOptions && !classes.membersOf(model).has('cause');
}
