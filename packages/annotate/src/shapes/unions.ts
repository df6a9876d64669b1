import type TS from 'typescript';
import { cached } from '../collections';
import { ts } from '../project/typescript';
import type { Shapes } from './from-type';
import { global, type Literal, type Shape, widen } from './shape';

/** The shape of a union, whose enums and booleans the checker has taken apart. */
export function unionShape(shapes: Shapes, type: TS.UnionType, name: string): Shape {
  const { TypeFlags: Flags } = ts;
  const has = (flags: number): boolean => type.types.some((part) => part.flags & flags);
  const enums = new Map<TS.Type, TS.Type[]>();
  const literals = new Set<Literal>();
  const others = new Map<unknown, Shape>();
  for (const part of type.types) {
    if (part.flags & (Flags.Undefined | Flags.Void | Flags.Null)) continue;
    if (part.flags & Flags.EnumLike) {
      cached(enums, shapes.checker.getBaseTypeOfLiteralType(part), () => []).push(part);
      continue;
    }
    const shape = shapes.of(part, name);
    if (shape.kind === 'literal') literals.add(shape.values[0]);
    else others.set(shape.kind === 'global' ? shape.name : shape, shape);
  }
  if (literals.has(true) && literals.has(false)) others.set('Boolean', global('Boolean'));
  const primitives = { string: 'String', number: 'Number', boolean: 'Boolean' } as const;
  // `'a' | (string & {})` keeps its literals only for an editor's suggestions.
  const values = [...literals].filter((value) => !others.has(primitives[typeof value as 'string']));
  const of: Shape[] = [
    ...[...enums.values()].map((members) => enumShape(shapes, members)),
    ...(values.length > 0 ? [{ kind: 'literal', values, of: [] } as const] : []),
    ...others.values(),
  ];
  const isOptional = has(Flags.Undefined | Flags.Void);
  if (of.length === 0) return widen({ kind: 'literal', values: [null], of: [] }, isOptional, false);
  const whole = of.find(({ kind }) => kind === 'any') ?? (of.length === 1 && of[0]);
  return widen(whole || { kind: 'union', of }, isOptional, has(Flags.Null));
}

/** The shape of some or all members of one enum. */
export function enumShape({ checker }: Shapes, types: readonly TS.Type[]): Shape {
  const whole = checker.getBaseTypeOfLiteralType(types[0]);
  const [first] = whole.symbol.declarations!;
  // An enum with one member has that member's type.
  const symbol = ts.isEnumMember(first)
    ? checker.getSymbolAtLocation(first.parent.name)!
    : whole.symbol;
  const all = symbol
    .declarations!.filter(ts.isEnumDeclaration)
    .flatMap(({ members }) => [...members]);
  const isWhole = !whole.isUnion() || whole.types.every((member) => types.includes(member));
  const chosen = isWhole ? all : types.map((type) => type.symbol.valueDeclaration as TS.EnumMember);
  const members = new Map(
    chosen.map((node) => [(node.name as TS.Identifier).text, checker.getConstantValue(node)]),
  );
  const isFlags =
    isWhole &&
    [...members.values()].every(Number.isInteger) &&
    all.some(({ initializer }) => /<<|\||^0b/.test(initializer?.getText() ?? ''));
  return { kind: 'enum', symbol, members, isWhole, isFlags, of: [] };
}
