import { literalText } from '../edit/layout';
import { lineageOf, type Member, type ModelClass } from '../model/model-class';
import type { Context } from '../plan/context';
import { hasModifier } from '../project/syntax';
import { capitalize } from '../shapes/from-type';
import { casesOf, isSame } from '../shapes/compare';
import { global, type Shape, unknown } from '../shapes/shape';
import { isTransformer } from './exposure';
import { type TypeHint, typeHintOf } from './type-hints';

const CONTAINERS = ['optional', 'nullable', 'array', 'set', 'map', 'record'];

/** Where `@Type` names another class than TypeScript does, it wins: that class may hide members. */
export function applyTypeHint(context: Context, model: ModelClass, member: Member): void {
  const hint = typeHintOf(
    context.classes,
    member.uses.find((use) => isTransformer(use, 'Type')),
  );
  if (!hint) return;
  if (hint.global === 'Number' || hint.global === 'Boolean') {
    context.report.add(
      'note',
      member.node,
      `${model.name}.${member.name} was converted from text. satsuma/nest does that for a query, and the serializer's option coerce for anything else.`,
    );
  }
  const declared = context.shapes.ofProperty(member.symbol, model.name + capitalize(member.name));
  const replace = (shape: Shape): Shape => {
    if (!CONTAINERS.includes(shape.kind)) return itemShape(context, hint, shape) ?? shape;
    return { ...shape, of: [...shape.of.slice(0, -1), replace(shape.of.at(-1)!)] };
  };
  const shape = replace(declared);
  if (!isSame(shape, declared)) context.retyped.set(member.node, shape);
}

function itemShape(context: Context, hint: TypeHint, declared: Shape): Shape | undefined {
  if (hint.discriminator) return tagSubtypes(context, hint, hint.discriminator);
  if (hint.global === 'Date') return global('Date');
  const { model } = hint;
  const isDeclared = casesOf(declared).some(
    (each) => each.kind === 'class' && each.model === model,
  );
  return model && !isDeclared ? { kind: 'class', model, of: [] } : undefined;
}

/** A union names each subtype, which keeps its import and closes no circle through the base. */
function tagSubtypes(context: Context, { model: base, subtypes }: TypeHint, key: string): Shape {
  const { changes, editor, moved } = context;
  const models = subtypes.map(({ model }) => model);
  const root =
    base && moved.has(base) && models.every((model) => lineageOf(model).includes(base))
      ? base
      : undefined;
  const isAbstract = root && hasModifier(root.node, 'Abstract');
  const options: [ModelClass, string, unknown][] = [
    ...(root ? [root] : models).map((model): [ModelClass, string, unknown] => [
      model,
      'discriminator',
      key,
    ]),
    ...subtypes.map(({ model, tag }): [ModelClass, string, unknown] => [model, 'tag', tag]),
  ];
  if (isAbstract) options.push([root, 'abstract', true]);
  for (const [model, name, value] of options) {
    const text = literalText(editor.editsOf(model.node).style, value);
    const planned = changes.of(model).options;
    const present = planned.get(name) ?? model.options?.get(name)?.getText();
    if (!moved.has(model) || (present ?? text) !== text)
      return unknown(`${model.name} cannot be given ${name}: ${text}.`);
    if (!present) planned.set(name, text);
  }
  for (const { model } of subtypes) model.getsTag = true;
  const all = new Set([...models, ...(root && !isAbstract ? [root] : [])]);
  return { kind: 'union', of: [...all].map((model) => ({ kind: 'class', model, of: [] })) };
}
