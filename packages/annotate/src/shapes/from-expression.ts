import type TS from 'typescript';
import { isFrom } from '../project/origins';
import { literalOf, readOptions, resultOf, symbolAt, valueOf } from '../project/syntax';
import { ts } from '../project/typescript';
import { platformClass } from './built-ins';
import type { Shapes } from './from-type';
import { ANY, global, type Shape, type ShapeOf, unknown } from './shape';

const TAILORED: Shape = { ...unknown('It is computed.'), isTailored: true };
const WRAPPERS = ['optional', 'nullable', 'tuple', 'set', 'map', 'record', 'union'] as const;
const PRIMITIVES = new Map([
  ['int', 'Number'],
  ['number', 'Number'],
  ['formatted', 'Number'],
  ['string', 'String'],
  ['date', 'Date'],
]);

/** Reads the run-time types that are already in the source. */
export class WrittenShapes {
  private readonly known = new Map<TS.Node, Shape>();

  constructor(private readonly shapes: Shapes) {}

  /** The shape of an expression such as `t.optional([Photo])`. */
  of(given: TS.Expression): Shape {
    const node = valueOf(this.shapes.checker, given);
    if (this.known.has(node)) return this.known.get(node)!;
    // A constant may refer to itself, so it is known before it is read.
    const named: ShapeOf<'named'> = { kind: 'named', name: '', of: [] };
    this.known.set(node, named);
    const shape = this.read(node);
    named.of.push(shape === named ? TAILORED : shape);
    return named;
  }

  private read(node: TS.Expression): Shape {
    const { checker, classes } = this.shapes;
    const result = resultOf(node);
    if (result) return this.of(result);
    if (ts.isArrayLiteralExpression(node) && node.elements.length === 1)
      return { kind: 'array', of: [this.of(node.elements[0])] };
    const call = ts.isCallExpression(node) ? node : undefined;
    const origin = classes.origins.of(call?.expression ?? node);
    if (isFrom(origin, 'satsuma') && !call?.arguments.some(ts.isSpreadElement))
      return this.descriptor(origin!.name.replace(/^t\./, ''), call?.arguments ?? []);
    const symbol = symbolAt(checker, node);
    const builtIn = symbol && platformClass(this.shapes, symbol);
    const model = !builtIn && classes.named(node);
    return builtIn ?? (model ? { kind: 'class', model, of: [] } : TAILORED);
  }

  private descriptor(name: string, args: readonly TS.Expression[]): Shape {
    const { checker } = this.shapes;
    const all = (nodes: Iterable<TS.Expression>): Shape[] =>
      [...nodes].map((node) => this.of(node));
    const kind = WRAPPERS.find((wrapper) => wrapper === name);
    if (kind) return { kind, of: all(args) };
    if (PRIMITIVES.has(name)) return { ...global(PRIMITIVES.get(name)!), isTailored: true };
    if (name === 'any') return ANY;
    const [first, second] = args;
    if (!first) return TAILORED;
    switch (name) {
      case 'array':
        return { kind: 'array', of: all([first]), isTailored: !!second };
      case 'refine':
        return { kind: 'named', name, of: all([first]), isTailored: true };
      case 'param':
        return { kind: 'param', index: Number(literalOf(checker, first)), of: [] };
      case 'literal': {
        const values = args.map((node) => literalOf(checker, node));
        const isKnown = values.every((value) => value !== undefined);
        return isKnown ? { kind: 'literal', values, of: [] } : TAILORED;
      }
      case 'enum': {
        const symbol = symbolAt(checker, first);
        if (!symbol || !(symbol.flags & ts.SymbolFlags.Enum)) return TAILORED;
        const isTailored = literalOf(checker, readOptions(checker, second)?.get('by')) !== 'value';
        return { ...this.shapes.of(checker.getDeclaredTypeOfSymbol(symbol), name), isTailored };
      }
      case 'generic': {
        const model = this.shapes.classes.named(resultOf(first) ?? first);
        return model ? { kind: 'class', model, of: all(args.slice(1)) } : TAILORED;
      }
      case 'object': {
        const keys = readOptions(checker, first);
        return keys ? { kind: 'object', keys: [...keys.keys()], of: all(keys.values()) } : TAILORED;
      }
      default:
        return TAILORED;
    }
  }
}
