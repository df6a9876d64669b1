import type TS from 'typescript';
import type { Member, ModelClass } from '../model/model-class';
import type { MemberChange } from '../plan/changes';
import type { Context } from '../plan/context';
import { decoratorsOf, hasModifier } from '../project/syntax';
import { ts } from '../project/typescript';
import { prepareForDecorator } from './design-types';
import type { FileEdits } from './file-edits';
import { endOfLineAfter, objectText, startsLine } from './layout';

/** Writes a change as decorators on the member. Gives `false` if it has to go on the class instead. */
export function decorateMember(
  context: Context,
  model: ModelClass,
  member: Member,
  change: MemberChange,
): boolean {
  const { editor } = context;
  const site = model.node;
  const node = targetOf(context, model, member);
  const { type, key, isHidden } = change;
  const text = type?.text();
  // Only what a function of `t` gives can be cast. The class option `members` needs no cast.
  const needsCast = !!type?.isUnchecked && /^[\w$.]+\(/.test(text!);
  const isListed = type?.isUnchecked && !needsCast && !member.name.startsWith('#');
  if (!node || isListed || !prepareForDecorator(context, node, site)) return false;

  const edits = editor.editsOf(site);
  const typeText = needsCast ? `${text} as ${editor.api('Descriptor', site)}` : text;
  const options = [...change.options].map(([name, value]) => `${name}: ${value}`);
  const args = [
    ...(typeText ? [typeText] : []),
    ...(options.length > 0 ? [objectText(edits.style, options)] : []),
  ];
  const existing = model.marks.find(
    (mark) => mark.name === member.name && mark.kind === 'Serialize' && mark.use?.isDirect,
  )?.use;
  const added: string[] = [];
  if (key)
    added.push(
      `@${editor.api('Key', site)}(${key.name}${key.aliases ? `, { aliases: ${key.aliases} }` : ''})`,
    );
  if (isHidden) added.push(`@${editor.api('DontSerialize', site)}()`);
  else if (existing && typeText && options.length === 0)
    addFirstArgument(edits, existing.decorator, typeText);
  else if (args.length > 0 || !key)
    added.push(`@${editor.api('Serialize', site)}(${args.join(', ')})`);
  if (added.length > 0) addDecorators(edits, node, added, context.changes.of(model).removed);
  return true;
}

/** Gives a decorator its first argument, whether it is bare, empty or has options. */
export function addFirstArgument(
  edits: FileEdits,
  { expression }: TS.Decorator,
  text: string,
): void {
  if (!ts.isCallExpression(expression)) return edits.insert(expression.end, `(${text})`);
  const [first] = expression.arguments;
  if (!first) edits.insert(expression.arguments.pos, text);
  else if (first.getText() === 'undefined') edits.replaceNode(first, text);
  else edits.insert(first.getStart(), `${text}, `);
}

/** Adds decorators in the place of one that is removed, or else after the others. */
export function addDecorators(
  edits: FileEdits,
  node: TS.Node,
  texts: readonly string[],
  removed: Set<TS.Decorator>,
): void {
  const { text } = edits.file;
  const present = decoratorsOf(node);
  const hasOwnLine = (decorator: TS.Decorator): boolean =>
    startsLine(text, decorator.getStart()) && endOfLineAfter(text, decorator.end) !== undefined;
  const replaced = present.find((decorator) => removed.delete(decorator));
  const last = present.at(-1);
  if (replaced) return edits.replaceNode(replaced, texts.join(hasOwnLine(replaced) ? '\n' : ' '));
  if (last)
    return hasOwnLine(last)
      ? edits.insertBelow(last, texts.join('\n'))
      : edits.insert(last.end, ` ${texts.join(' ')}`);
  const neighbours = ts.isClassLike(node.parent) ? node.parent.members.flatMap(decoratorsOf) : [];
  // A comment such as `@ts-expect-error` speaks of the very next line.
  const isPinned = /@ts-|-next-line/.test(text.slice(node.pos, node.getStart()));
  const goesAbove = ts.isClassLike(node) || (neighbours.length > 0 && neighbours.every(hasOwnLine));
  if (goesAbove && !isPinned) for (const each of texts) edits.insertAbove(node.getStart(), each);
  else edits.insert(node.getStart(), `${texts.join(' ')} `);
}

/** The declaration that a decorator for this member goes on, if the compiler allows one. */
function targetOf(
  { project }: Context,
  model: ModelClass,
  { node, owner, symbol }: Member,
): TS.Node | undefined {
  if (owner !== model || ts.isParameter(node) || hasModifier(node, 'Abstract')) return undefined;
  const {
    experimentalDecorators,
    useDefineForClassFields,
    target = ts.ScriptTarget.ESNext,
  } = project.options;
  if (!experimentalDecorators) {
    // A standard decorator brings an erased field back, which wipes what a base's constructor set.
    const isErased =
      !(useDefineForClassFields ?? target >= ts.ScriptTarget.ES2022) &&
      ts.isPropertyDeclaration(node) &&
      !node.initializer &&
      decoratorsOf(node).length === 0;
    const hasBase = model.node.heritageClauses?.[0].token === ts.SyntaxKind.ExtendsKeyword;
    return hasModifier(node, 'Ambient') || (isErased && hasBase) ? undefined : node;
  }
  // Only one of a getter and a setter may have legacy decorators.
  return (
    symbol.declarations!.find(
      (each) => each.parent === model.node && decoratorsOf(each).length > 0,
    ) ?? node
  );
}
