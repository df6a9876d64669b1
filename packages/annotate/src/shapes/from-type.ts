import type TS from 'typescript';
import type { Classes } from '../model/classes';
import { ts } from '../project/typescript';
import { builtInShape } from './built-ins';
import { objectShape } from './objects';
import { ANY, global, type Shape, type ShapeOf, unknown, widen } from './shape';
import { enumShape, unionShape } from './unions';

/** A generic type that nests its own parameter deeper each time has no end. */
const MOST_NESTINGS_OF_ONE_GENERIC = 10;
const MOST_NESTINGS = 500;

/** Turns TypeScript's types into run-time types. */
export class Shapes {
  readonly checker: TS.TypeChecker;
  private readonly done = new Map<TS.Type, Shape>();
  /** The types under way. One that is met again inside itself gets a name. */
  private readonly open = new Map<TS.Type, ShapeOf<'named'> | undefined>();

  constructor(readonly classes: Classes) {
    this.checker = classes.checker;
  }

  /** The shape of a property, with its `?`. `hint` names an object type that has no name. */
  ofProperty(symbol: TS.Symbol, hint: string): Shape {
    const shape = this.of(this.checker.getTypeOfSymbol(symbol), hint);
    return symbol.flags & ts.SymbolFlags.Optional ? widen(shape, true, false) : shape;
  }

  /** The shape of a type. Where there is none, a part of the result is `unknown`. */
  of(type: TS.Type, hint: string): Shape {
    const known = this.done.get(type);
    if (known) return known;
    const name = this.nameOf(type) ?? hint;
    if (this.open.has(type)) {
      if (!this.open.get(type)) this.open.set(type, { kind: 'named', name, of: [] });
      return this.open.get(type)!;
    }
    if (this.isEndless(type)) return unknown(`${name} nests itself without end.`);
    this.open.set(type, undefined);
    let shape = this.convert(type, name);
    const named =
      this.open.get(type) ?? (shape.kind === 'object' && { kind: 'named', name, of: [] });
    if (named) {
      (named.of as Shape[]).push(shape);
      shape = named;
    }
    this.open.delete(type);
    this.done.set(type, shape);
    return shape;
  }

  /** The shape of a type that cannot be saved. */
  refuse(type: TS.Type, why = 'has no run-time type'): Shape {
    return unknown(`${this.checker.typeToString(type)} ${why}.`);
  }

  private convert(type: TS.Type, name: string): Shape {
    const { TypeFlags: Flags } = ts;
    const { flags } = type;
    if (flags & (Flags.Any | Flags.Unknown)) {
      const isResolved = type === this.checker.getAnyType() || flags & Flags.Unknown;
      return isResolved ? ANY : unknown('TypeScript cannot resolve its type.');
    }
    if (flags & (Flags.String | Flags.TemplateLiteral | Flags.StringMapping))
      return global('String');
    if (flags & Flags.Number) return global('Number');
    if (flags & Flags.BigIntLike) return global('BigInt');
    if (flags & Flags.EnumLike && !type.isUnion()) return enumShape(this, [type]);
    if (type.isStringLiteral() || type.isNumberLiteral())
      return { kind: 'literal', values: [type.value], of: [] };
    if (flags & (Flags.BooleanLiteral | Flags.Null))
      return { kind: 'literal', values: [JSON.parse(this.checker.typeToString(type))], of: [] };
    if (flags & Flags.NonPrimitive)
      return {
        kind: 'union',
        of: [
          { kind: 'record', of: [ANY] },
          { kind: 'array', of: [ANY] },
        ],
      };
    if (type.isUnion()) return unionShape(this, type, name);
    if (type.isIntersection()) return this.intersection(type, name);
    if (flags & Flags.TypeParameter) return this.parameter(type);
    if (!(flags & Flags.Object)) return this.refuse(type);
    const builtIn = builtInShape(this, type, name);
    const model = !builtIn && this.classes.ofSymbol(type.symbol);
    if (!model) return builtIn ?? objectShape(this, type, name);
    if ((type as TS.ObjectType).objectFlags & ts.ObjectFlags.Anonymous) return this.refuse(type);
    const { outerTypeParameters: outer = [], localTypeParameters: own = [] } = model.type;
    const args = own.length > 0 ? this.checker.getTypeArguments(type as TS.TypeReference) : [];
    const of = own.map((_, index) => this.of(args[outer.length + index], `${name}Item`));
    return { kind: 'class', model, of };
  }

  /** A brand exists only for the compiler, so a branded primitive is the primitive. */
  private intersection(type: TS.IntersectionType, name: string): Shape {
    const isEmpty = (part: TS.Type): boolean =>
      !!(part.flags & ts.TypeFlags.Object) &&
      this.checker.getIndexInfosOfType(part).length === 0 &&
      part.getCallSignatures().length === 0 &&
      part
        .getProperties()
        .every(({ escapedName }) => /^(__@|_+(brand|tag))/i.test(String(escapedName)));
    const real = type.types.filter((part) => !isEmpty(part));
    const primitive = real.find(
      ({ flags }) =>
        !(flags & (ts.TypeFlags.Object | ts.TypeFlags.TypeParameter | ts.TypeFlags.NonPrimitive)),
    );
    if (primitive || real.length === 1) {
      const shape = this.of(primitive ?? real[0], name);
      return primitive || shape.kind === 'param' ? shape : this.refuse(type, 'is a branded object');
    }
    const isPlain = (part: TS.Type): boolean =>
      !!(part.flags & (ts.TypeFlags.Object | ts.TypeFlags.NonPrimitive)) &&
      !this.classes.ofSymbol(part.symbol) &&
      !builtInShape(this, part, name);
    return real.every(isPlain) ? objectShape(this, type, name) : this.refuse(type);
  }

  private parameter(type: TS.Type): Shape {
    // The type `this` has its class's symbol.
    const self = this.classes.ofSymbol(type.symbol);
    if (self) return this.of(self.type, self.name);
    const declaration = type.symbol?.declarations?.find(ts.isTypeParameterDeclaration);
    const owner = declaration?.parent;
    if (!owner || !ts.isClassLike(owner))
      return this.refuse(type, 'is not a parameter of the class');
    return { kind: 'param', index: owner.typeParameters!.indexOf(declaration), of: [] };
  }

  private isEndless(type: TS.Type): boolean {
    if (this.open.size > MOST_NESTINGS) return true;
    if (!type.symbol || this.checker.isArrayType(type)) return false;
    let nestings = 0;
    for (const other of this.open.keys()) if (other.symbol === type.symbol) nestings++;
    return nestings > MOST_NESTINGS_OF_ONE_GENERIC;
  }

  /** `Address`, or `PageOfUser` for `Page<User>`. */
  private nameOf(type: TS.Type, depth = 0): string | undefined {
    const symbol = type.aliasSymbol ?? type.symbol;
    const isAnonymous = !symbol || /^(__|default$|(Readonly)?Array$)/.test(symbol.name);
    if (isAnonymous) return undefined;
    const args = type.aliasSymbol
      ? type.aliasTypeArguments
      : (type as TS.TypeReference).typeArguments;
    const [first] = args ?? [];
    if (!first || depth > 1) return symbol.name;
    const isPrimitive =
      first.flags & (ts.TypeFlags.String | ts.TypeFlags.Number | ts.TypeFlags.Boolean);
    const inner = isPrimitive ? this.checker.typeToString(first) : this.nameOf(first, depth + 1);
    return inner && `${symbol.name}Of${capitalize(inner)}`;
  }
}

/** A name as it stands inside a longer one. */
export function capitalize(name: string): string {
  return name.replace(/(?:^|[^\p{L}\d]+)(.?)/gu, (_, first: string) => first.toUpperCase());
}
