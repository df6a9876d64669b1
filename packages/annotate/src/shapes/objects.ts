import type TS from 'typescript';
import { lineageOf, type ModelClass } from '../model/model-class';
import { modeOf, usesLibrary } from '../model/saved';
import { mayHideMarks } from '../project/packages';
import { ts } from '../project/typescript';
import { capitalize, type Shapes } from './from-type';
import { ANY, type Shape } from './shape';

/** The shape of an interface, an object type or a mapped type. */
export function objectShape(shapes: Shapes, type: TS.Type, name: string): Shape {
  const { checker } = shapes;
  if (type.getCallSignatures().length + type.getConstructSignatures().length > 0)
    return shapes.refuse(type, 'is a function');
  const properties = checker
    .getPropertiesOfType(type)
    .filter((each) => !isAlwaysAbsent(checker, each));
  const sources = properties.flatMap((property) => markedOwner(shapes, property) ?? []);
  if (sources.length > 0) return viewShape(shapes, type, properties, sources);
  const indexes = checker.getIndexInfosOfType(type);
  if (properties.some(({ flags }) => flags & ts.SymbolFlags.Method))
    return shapes.refuse(type, 'has methods, so it is not plain data');
  if (indexes.length > 0) {
    const types = [
      ...indexes.map((index) => index.type),
      ...properties.map(checker.getTypeOfSymbol),
    ];
    return new Set(types).size === 1
      ? { kind: 'record', of: [shapes.of(indexes[0].type, `${name}Value`)] }
      : shapes.refuse(type, 'has both named keys and an index signature');
  }
  if ((type as TS.ObjectType).objectFlags & ts.ObjectFlags.Mapped && properties.length === 0)
    return shapes.refuse(type, 'has no known keys');
  if (properties.length === 0) return ANY;
  if (
    properties.some(
      (each) => String(each.escapedName).startsWith('__@') || each.name === '__proto__',
    )
  )
    return shapes.refuse(type, 'has a key that t.object cannot have');
  return {
    kind: 'object',
    keys: properties.map((property) => property.name),
    of: properties.map((property) => shapes.ofProperty(property, name + capitalize(property.name))),
  };
}

/** As in `{ card: Card; bank?: never }`. */
function isAlwaysAbsent(checker: TS.TypeChecker, property: TS.Symbol): boolean {
  const { flags } = checker.getTypeOfSymbol(property);
  const isEmpty = flags & (ts.TypeFlags.Undefined | ts.TypeFlags.Never);
  return !!isEmpty && !!(property.flags & ts.SymbolFlags.Optional);
}

/** The class that declares a property, if it or a subclass has marks that a `t.object` would lose. */
function markedOwner({ classes }: Shapes, property: TS.Symbol): ModelClass | undefined {
  const [declaration] = property.declarations ?? [];
  const parent =
    declaration && (ts.isParameter(declaration) ? declaration.parent : declaration).parent;
  const owner = parent && ts.isClassLike(parent) && parent.name && classes.named(parent.name);
  const hasMarks = (model: ModelClass): boolean =>
    model.isExcluded ||
    !!modeOf(classes, model) ||
    mayHideMarks(model.node.getSourceFile()) ||
    lineageOf(model).some((each) => usesLibrary(classes, each, 'class-transformer')) ||
    model.subclasses.some(hasMarks);
  return owner && hasMarks(owner) ? owner : undefined;
}

/** `Pick<User, 'id'>` and its kin keep the keys and the secrets of `User`. */
function viewShape(
  shapes: Shapes,
  type: TS.Type,
  properties: readonly TS.Symbol[],
  owners: readonly ModelClass[],
): Shape {
  const { checker, classes } = shapes;
  // The checker has no public way to ask what a mapped type maps.
  let source: TS.Type & { modifiersType?: TS.Type } = type;
  while (source.modifiersType) source = source.modifiersType;
  const model = classes.ofSymbol(source.symbol);
  const valueType = (symbol: TS.Symbol): TS.Type =>
    checker.getNonNullableType(checker.getTypeOfSymbol(symbol));
  const isOptional = ({ flags }: TS.Symbol): boolean => !!(flags & ts.SymbolFlags.Optional);
  const isPartial = properties.every(isOptional);
  const isUnchanged = (property: TS.Symbol): boolean => {
    const member = model && classes.membersOf(model).get(property.name);
    if (!member || member.kind === 'method') return !!member;
    const isLooser = isOptional(property) && !isOptional(member.symbol) && !isPartial;
    return !isLooser && valueType(member.symbol) === valueType(property);
  };
  if (!model || !properties.every(isUnchanged))
    return shapes.refuse(type, `is made from ${owners[0].name}, whose marks a t.object would lose`);
  return { kind: 'view', model, names: properties.map(({ name }) => name), isPartial, of: [] };
}
