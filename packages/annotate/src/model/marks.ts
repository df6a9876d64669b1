import type TS from 'typescript';
import { isFrom, type Use } from '../project/origins';
import { hasModifier, literalOf, readOptions, unwrap, valueOf } from '../project/syntax';
import { ts } from '../project/typescript';
import type { Classes } from './classes';
import type { Mark, ModelClass } from './model-class';

const MARK_KINDS = new Map<string, Mark['kind']>([
  ['Serialize', 'Serialize'],
  ['DontSerialize', 'DontSerialize'],
  ['Key', 'Key'],
  ['withMeta', 'Meta'],
  ['Proto', 'Meta'],
]);

/** Records what Satsuma's decorators say on a class and its members. */
export function readDecorators(classes: Classes, model: ModelClass): void {
  for (const use of model.uses) {
    if (isFrom(use, 'satsuma', 'DontSerialize')) model.isExcluded = true;
    if (isFrom(use, 'satsuma', 'Serialize'))
      addOptions(classes, model, use.args[0], use.isDirect && use);
    if (isFrom(use, 'satsuma', 'annotate')) addOptions(classes, model, use.args[1], false);
  }
  for (const node of model.node.members) {
    if (!node.name || hasModifier(node, 'Static')) continue;
    for (const use of classes.origins.usesOn(node)) {
      const name = classes.checker.getSymbolAtLocation(node.name)?.name ?? node.name.getText();
      if (isFrom(use, 'satsuma')) addMark(classes, model, name, use.name, use.args, use);
    }
  }
}

/** Records a call that annotates a class: `annotate`, `registerSerializer` or a decorator's. */
export function readCall(classes: Classes, call: TS.CallExpression): void {
  const [first, second] = call.arguments;
  if (!first) return;
  const callee = call.expression;
  if (ts.isPropertyAccessExpression(first) && first.name.text === 'prototype') {
    const inner = ts.isCallExpression(callee) ? callee : undefined;
    const origin = classes.origins.of(inner?.expression ?? callee);
    const model = isFrom(origin, 'satsuma') && classes.named(first.expression);
    if (!model) return;
    const name = literalOf(classes.checker, second);
    if (typeof name !== 'string') model.isUnreadable = true;
    else addMark(classes, model, name, origin!.name, inner?.arguments ?? []);
    return;
  }
  const lastName = ts.isPropertyAccessExpression(callee) ? callee.name : callee;
  if (!ts.isIdentifier(lastName)) return;
  if (/^(register|override)Serializer$/.test(lastName.text)) {
    const model = classes.named(first);
    if (model) model.hasCustomSerializer = true;
  } else if (lastName === callee || lastName.text === 'annotate') {
    const model = isFrom(classes.origins.of(callee), 'satsuma', 'annotate') && classes.named(first);
    const isBeside = model && call.getSourceFile() === model.node.getSourceFile();
    if (model) addOptions(classes, model, second, isBeside && call);
  }
}

function addOptions(
  classes: Classes,
  model: ModelClass,
  argument: TS.Expression | undefined,
  site: Use | TS.CallExpression | false | undefined,
): void {
  const read = (node: TS.Expression | undefined): ReadonlyMap<string, TS.Expression> => {
    const options = readOptions(classes.checker, node);
    model.isUnreadable ||= !options;
    return options ?? new Map();
  };
  const options = read(argument);
  model.options = new Map([...(model.options ?? []), ...options]);
  if (options.has('fields') && !literalOf(classes.checker, options.get('fields')))
    model.isUnreadable = true;
  const isInPlace = [argument, options.get('members')].every(
    (node) =>
      !node ||
      (ts.isObjectLiteralExpression(node) &&
        node.pos >= argument!.pos &&
        node.end <= argument!.end),
  );
  if (site && isInPlace) model.optionsSite ??= site;
  for (const [name, entry] of [...read(options.get('args')), ...read(options.get('members'))]) {
    const long = isOptions(classes, entry) ? read(entry) : undefined;
    const type = long ? long.get('type') : entry;
    model.marks.push({
      name,
      kind: 'Serialize',
      type,
      key: long?.get('key'),
      options: long,
      entry,
    });
  }
}

function addMark(
  classes: Classes,
  model: ModelClass,
  name: string,
  decorator: string,
  [first, second]: readonly TS.Expression[],
  use?: Use,
): void {
  const kind = MARK_KINDS.get(decorator);
  if (kind === 'Serialize') {
    const hasType = !!first && !isOptions(classes, first) && first.getText() !== 'undefined';
    const options = readOptions(classes.checker, hasType ? second : (second ?? first));
    model.marks.push({ name, kind, type: hasType ? first : undefined, options, use });
  } else if (kind) {
    model.marks.push({ name, kind, key: kind === 'Key' ? first : undefined, use });
  }
}

/** Whether an argument of `@Serialize` is its options, and not a type. */
function isOptions({ checker, origins }: Classes, argument: TS.Expression): boolean {
  const node = valueOf(checker, argument);
  if (ts.isObjectLiteralExpression(node)) return true;
  if (ts.isArrayLiteralExpression(node) || ts.isArrowFunction(node)) return false;
  if (origins.of(ts.isCallExpression(node) ? node.expression : node)) return false;
  const type = checker.getTypeAtLocation(unwrap(argument));
  return (
    !!(type.flags & ts.TypeFlags.Object) &&
    type.getCallSignatures().length === 0 &&
    !['~satsuma', 'prototype', 'length'].some((name) => type.getProperty(name))
  );
}
