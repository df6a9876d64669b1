import type TS from 'typescript';
import { ts } from '../project/typescript';
import type { Shapes } from './from-type';
import { ANY, global, type Shape } from './shape';

const GLOBALS =
  /^(String|Number|Boolean|BigInt|Date|RegExp|URL|ArrayBuffer|Buffer|(Big)?(Int|Uint|Float)\d+(Clamped)?Array|(Aggregate|Eval|Range|Reference|Syntax|Type|URI)?Error)$/;
const TEMPORAL = /^(Instant|Duration|ZonedDateTime|Plain(Date|Time|DateTime|YearMonth|MonthDay))$/;
const COLLECTIONS = new Map<string, 'set' | 'map'>([
  ['Set', 'set'],
  ['ReadonlySet', 'set'],
  ['Map', 'map'],
  ['ReadonlyMap', 'map'],
]);

/** The shape of an array, a tuple or another type that the platform declares, if it is one. */
export function builtInShape(shapes: Shapes, type: TS.Type, name: string): Shape | undefined {
  const { checker } = shapes;
  const parts = (): Shape[] =>
    checker.getTypeArguments(type as TS.TypeReference).map((part) => shapes.of(part, name));
  if (checker.isArrayType(type)) return { kind: 'array', of: parts() };
  if (checker.isTupleType(type)) {
    const { elementFlags } = (type as TS.TupleTypeReference).target;
    return elementFlags.every((flags) => flags & ts.ElementFlags.Required)
      ? { kind: 'tuple', of: parts().slice(0, elementFlags.length) }
      : shapes.refuse(type, 'has no fixed length, which t.tuple needs');
  }
  const { symbol } = type;
  if (!symbol || !isPlatform(shapes, symbol)) return symbol && platformClass(shapes, symbol);
  const kind = COLLECTIONS.get(symbol.name);
  if (kind) return { kind, of: parts() };
  return symbol.name === 'Object' ? ANY : platformClass(shapes, symbol);
}

/** The shape that a class of the platform names, such as `Date`. */
export function platformClass(shapes: Shapes, symbol: TS.Symbol): Shape | undefined {
  const { name } = symbol;
  if (GLOBALS.test(name) && isPlatform(shapes, symbol)) return global(name);
  const space = TEMPORAL.test(name) && symbol.declarations?.[0].parent.parent;
  if (!space || !ts.isModuleDeclaration(space) || space.name.text !== 'Temporal') return undefined;
  return { kind: 'global', name: `Temporal.${name}`, symbol, of: [] };
}

function isPlatform({ classes }: Shapes, symbol: TS.Symbol): boolean {
  return !!symbol.declarations?.some((declaration) => {
    const file = declaration.getSourceFile();
    const { program } = classes.project;
    return program.isSourceFileDefaultLibrary(file) || file.fileName.includes('/@types/node/');
  });
}
