import { descendantsOf, type ModelClass } from '../model/model-class';
import { isExcluded, marksOn, modeOf, savedMembers } from '../model/saved';
import { literalOf } from '../project/syntax';
import { type Case, casesOf } from './compare';
import type { Shapes } from './from-type';
import { admits, type Shape, type ShapeOf } from './shape';

/** Why Satsuma would refuse this very shape, leaving aside the shapes inside it. */
export function obstacleIn(shapes: Shapes, shape: Shape): string | undefined {
  if (shape.kind === 'unknown') return shape.reason;
  if (shape.kind === 'union') return clashIn(shapes, shape);
  if (shape.kind !== 'class' && shape.kind !== 'view') return undefined;
  const { model } = shape;
  if (shape.kind === 'class' && (isExcluded(model) || model.hasCustomSerializer)) return undefined;
  if (!isExcluded(model) && modeOf(shapes.classes, model)) return undefined;
  return `${model.name} is not annotated, as far as this project shows. Give it @Serialize() or a custom serializer.`;
}

/** The members of a union must differ in how JSON writes them. */
function clashIn(shapes: Shapes, union: Shape): string | undefined {
  const cases = casesOf(union);
  if (cases.some(({ kind }) => kind === 'param' || kind === 'any'))
    return 'A type parameter in a union cannot be told from the other members.';
  for (const form of ['string', 'number', 'array', 'object']) {
    const rivals = cases.filter((each) => formsOf(each).includes(form)) as Shape[];
    if (rivals.length < 2 || (form === 'object' && areDistinct(shapes, rivals))) continue;
    const fix = form === 'object' ? ' Give each a tag, or a required key of its own.' : '';
    return `Two members of a union are both written as ${form}s, and cannot be told apart.${fix}`;
  }
  return undefined;
}

function formsOf(shape: Case): string[] {
  switch (shape.kind) {
    case 'global':
      if (shape.name === 'BigInt') return ['string', 'number'];
      if (shape.name === 'Number') return ['number'];
      if (shape.name.endsWith('Error')) return ['object'];
      return [/^(?!Uint8Array).*Array$/.test(shape.name) ? 'array' : 'string'];
    case 'array':
    case 'tuple':
    case 'set':
      return ['array'];
    case 'map':
      return casesOf(shape.of[0]).every(isText) ? ['object'] : ['array', 'object'];
    case 'value':
    case 'unknown':
      return [];
    default:
      return ['object'];
  }
}

function isText(each: Case): boolean {
  if (each.kind === 'value') return typeof each.value === 'string';
  return each.kind === 'global' && each.name === 'String';
}

function areDistinct(shapes: Shapes, rivals: readonly Shape[]): boolean {
  if (rivals.every((each) => each.kind === 'object') && haveLiteralKey(rivals)) return true;
  if (!rivals.every((each) => each.kind === 'object' || each.kind === 'class')) return false;
  const untagged = rivals.filter((each) => each.kind !== 'class' || !isTagged(each.model));
  if (untagged.length < 2) return untagged.every(({ kind }) => kind === 'class');
  if (untagged.length < rivals.length) return false;
  const keys = rivals.map((rival) => keysOf(shapes, rival));
  return keys.every((own) =>
    [...own].some(
      ([key, isRequired]) => isRequired && keys.every((other) => other === own || !other.has(key)),
    ),
  );
}

function isTagged(model: ModelClass): boolean {
  return [model, ...descendantsOf(model)].some(
    ({ options, getsTag }) => getsTag || options?.has('tag'),
  );
}

function haveLiteralKey(objects: readonly ShapeOf<'object'>[]): boolean {
  return objects[0].keys.some((key) => {
    const parts = objects.map(({ keys, of }) => of[keys.indexOf(key)]);
    if (!parts.every((part) => part?.kind === 'literal' || part?.kind === 'enum')) return false;
    const cases = parts.flatMap((part) => casesOf(part));
    return (
      new Set(cases.map((each) => (each.kind === 'value' ? each.value : NaN))).size === cases.length
    );
  });
}

/** The keys of a record, and whether each is required. */
function keysOf(shapes: Shapes, shape: ShapeOf<'object' | 'class'>): Map<unknown, boolean> {
  if (shape.kind === 'object')
    return new Map(shape.keys.map((key, index) => [key, !admits(shape.of[index], 'optional')]));
  const { classes, checker } = shapes;
  const { model } = shape;
  return new Map(
    savedMembers(classes, model).map(({ name, symbol, node, hasSetter }) => [
      literalOf(checker, marksOn(model, name).find(({ key }) => key)?.key) ?? name,
      hasSetter &&
        !(node as { initializer?: unknown }).initializer &&
        !admits(shapes.ofProperty(symbol, name), 'optional'),
    ]),
  );
}
