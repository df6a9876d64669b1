import type TS from 'typescript';
import { lineageOf, type ModelClass } from '../model/model-class';
import { chosenMode, modeOf } from '../model/saved';
import type { ClassChange, MemberChange } from '../plan/changes';
import type { Context } from '../plan/context';
import { ts } from '../project/typescript';
import { prepareForDecorator } from './design-types';
import { entryText, literalText, objectText } from './layout';
import { addDecorators, addFirstArgument, decorateMember } from './member-decorators';

/** Turns the change to a class into edits. */
export function writeClass(context: Context, model: ModelClass, change: ClassChange): void {
  const { classes, editor } = context;
  const site = model.node;
  const edits = editor.editsOf(site);
  const { style } = edits;
  const listed: string[] = [];
  for (const [name, whole] of change.members) {
    const isArgument = change.args?.includes(name);
    const member = isArgument ? { ...whole, type: undefined } : whole;
    if (isArgument && longForm(member).length === 0) continue;
    const declared = classes.membersOf(model).get(name);
    const entry = model.marks.find(
      (mark) => mark.name === name && mark.options && mark.entry,
    )?.entry;
    if (
      entry &&
      ts.isObjectLiteralExpression(entry) &&
      entry.getSourceFile() === edits.file &&
      !member.isHidden
    ) {
      edits.append(entry, entry.properties, longForm(member));
    } else if (declared && decorateMember(context, model, declared, member)) {
      continue;
    } else if (member.isHidden) {
      const call = `${editor.api('DontSerialize', site)}(${model.name}.prototype, ${literalText(style, name)})`;
      edits.insertBelow(site, call + style.semicolon);
    } else {
      const parts = longForm(member);
      listed.push(
        entryText(
          style,
          name,
          member.type && parts.length === 1 ? member.type.text() : objectText(style, parts),
        ),
      );
    }
  }
  writeOptions(context, model, change, listed);
  for (const decorator of change.removed) edits.remove(decorator);
}

/** The entries of a member's long form in `members`. */
function longForm({ type, key, options }: MemberChange): string[] {
  return [
    ...(type ? [`type: ${type.text()}`] : []),
    ...(key ? [`key: ${key.name}`] : []),
    ...(key?.aliases ? [`aliases: ${key.aliases}`] : []),
    ...[...options].map(([name, value]) => `${name}: ${value}`),
  ];
}

function writeOptions(
  context: Context,
  model: ModelClass,
  change: ClassChange,
  listed: readonly string[],
): void {
  const { editor } = context;
  const { node: site, optionsSite } = model;
  const edits = editor.editsOf(site);
  const { style } = edits;
  const entries = [...change.options].map(([name, value]) => `${name}: ${value}`);
  if (
    entries.length + listed.length === 0 &&
    !change.args &&
    (model.options || !change.needsDecorator)
  )
    return;
  if (!change.options.has('fields') && decoratorWouldChangeMode(context, model))
    entries.unshift(`fields: ${literalText(style, 'marked')}`);
  const args = change.args?.map((name) =>
    entryText(style, name, change.members.get(name)!.type!.text()),
  );
  if (args) entries.push(`args: ${objectText(style, args)}`);

  const isCall = optionsSite && 'kind' in optionsSite;
  const literal = (isCall ? optionsSite.arguments[1] : optionsSite?.args[0]) as
    TS.ObjectLiteralExpression | undefined;
  const members = literal?.properties
    .filter(ts.isPropertyAssignment)
    .find(({ name }) => /^.?members.?$/.test(name.getText()))?.initializer as
    TS.ObjectLiteralExpression | undefined;
  if (members) edits.append(members, members.properties, listed);
  else if (listed.length > 0) entries.push(`members: ${objectText(style, listed)}`);
  const text = entries.length > 0 ? objectText(style, entries) : '';

  if (literal) edits.append(literal, literal.properties, entries);
  else if (isCall) edits.insert(optionsSite.arguments[0].end, `, ${text}`);
  else if (optionsSite) addFirstArgument(edits, optionsSite.decorator, text);
  else if (prepareForDecorator(context, site, site))
    addDecorators(edits, site, [`@${editor.api('Serialize', site)}(${text})`], change.removed);
  else
    edits.insertBelow(
      site,
      `${editor.api('annotate', site)}(${model.name}${text && `, ${text}`})${style.semicolon}`,
    );
}

/** A class decorator says "every field", unless it or one above it says otherwise. */
function decoratorWouldChangeMode({ classes, changes }: Context, model: ModelClass): boolean {
  const choosesMode = (level: ModelClass): boolean =>
    !!chosenMode(classes, level) || !!changes.get(level)?.options.has('fields');
  return modeOf(classes, model) !== 'all' && !lineageOf(model).some(choosesMode);
}
