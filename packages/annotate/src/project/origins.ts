import type TS from 'typescript';
import { cached } from '../collections';
import { manifestOf } from './packages';
import { decoratorsOf, symbolAt, unwrap, walk } from './syntax';
import { ts } from './typescript';

/** An export of a library that the command knows, under whatever name it was imported. */
export interface Origin {
  readonly library: string;
  /** As in the import, such as `satsuma/mini`. */
  readonly module: string;
  /** `*` for the whole module, and `t.map` for a member of `t`. */
  readonly name: string;
}

/** One use of such an export as a decorator. */
export interface Use extends Origin {
  readonly args: readonly TS.Expression[];
  readonly decorator: TS.Decorator;
  /** Whether it is the decorator itself, and not something that a project's own decorator calls. */
  readonly isDirect: boolean;
}

const LIBRARY = /^(satsuma|class-transformer|class-validator|typeorm|@nestjs\/[\w-]+)(?=\/|$)/;

/** Traces names back to the libraries that they come from. */
export class Origins {
  private readonly bySymbol = new Map<TS.Symbol, Origin | undefined>();
  private readonly inside = new Map<TS.Node, (Origin & Pick<Use, 'args'>)[]>();

  constructor(private readonly checker: TS.TypeChecker) {}

  /** Where a name, or a property of one, comes from. */
  of(node: TS.Node): Origin | undefined {
    if (ts.isPropertyAccessExpression(node)) {
      const owner = this.of(node.expression);
      if (owner?.name === '*') return origin(owner.module, node.name.text);
      if (owner) return { ...owner, name: `${owner.name}.${node.name.text}` };
    } else if (!ts.isIdentifier(node)) return undefined;
    const symbol = this.checker.getSymbolAtLocation(node);
    return symbol && this.ofSymbol(symbol);
  }

  /** The libraries' decorators on a declaration, those inside the project's own included. */
  usesOn(node: TS.Node): Use[] {
    return decoratorsOf(node).flatMap((decorator): Use[] => {
      const expression = unwrap(decorator.expression);
      const isCall = ts.isCallExpression(expression);
      const found = this.of(isCall ? unwrap(expression.expression) : expression);
      if (found && found.name !== 'applyDecorators')
        return [{ ...found, args: isCall ? expression.arguments : [], decorator, isDirect: true }];
      return this.within(expression).map((use) => ({ ...use, decorator, isDirect: false }));
    });
  }

  private within(root: TS.Node): (Origin & Pick<Use, 'args'>)[] {
    if (this.inside.has(root)) return this.inside.get(root)!;
    const found: (Origin & Pick<Use, 'args'>)[] = [];
    this.inside.set(root, found);
    walk(root, (node) => {
      if (ts.isTypeNode(node)) return false;
      if (!ts.isIdentifier(node) && !ts.isPropertyAccessExpression(node)) return true;
      const { parent } = node;
      const known = this.of(node);
      const isCalled = ts.isCallExpression(parent) && parent.expression === node;
      if (known) found.push({ ...known, args: isCalled ? parent.arguments : [] });
      const declarations = known ? [] : (symbolAt(this.checker, node)?.declarations ?? []);
      for (const declaration of declarations.filter(mayHoldDecorator))
        for (const use of [...this.within(declaration)]) if (!found.includes(use)) found.push(use);
      return !known;
    });
    return found;
  }

  private ofSymbol(symbol: TS.Symbol): Origin | undefined {
    return cached(this.bySymbol, symbol, () => {
      const [declaration] = symbol.declarations ?? [];
      if (!declaration) return undefined;
      // Re-exports and constants may run in a circle.
      this.bySymbol.set(symbol, undefined);
      if (ts.isVariableDeclaration(declaration) && declaration.initializer)
        return this.of(unwrap(declaration.initializer));
      if (!(symbol.flags & ts.SymbolFlags.Alias)) {
        // Behind `export *`, only the file that declares it tells.
        const file = declaration.getSourceFile();
        const module = file.isDeclarationFile && manifestOf(file).name;
        return module
          ? origin(module, ts.isSourceFile(declaration) ? '*' : symbol.name)
          : undefined;
      }
      const isNamed = ts.isImportSpecifier(declaration) || ts.isExportSpecifier(declaration);
      const name = isNamed ? (declaration.propertyName ?? declaration.name).text : '*';
      const found = origin(moduleOf(declaration) ?? '', name);
      const next = !found && this.checker.getImmediateAliasedSymbol(symbol);

      return next ? this.ofSymbol(next) : found;
    });
  }
}

/** Whether something comes from `library` under one of `names`. */
export function isFrom(found: Origin | undefined, library: string, ...names: string[]): boolean {
  return found?.library === library && (names.length === 0 || names.includes(found.name));
}

function origin(module: string, name: string): Origin | undefined {
  const library = LIBRARY.exec(module)?.[0];
  if (module === 'satsuma/t') name = name === '*' ? 't' : `t.${name}`;
  return library ? { library, module, name } : undefined;
}

function moduleOf(node: TS.Node): string | undefined {
  const statement = ts.findAncestor(node, ts.isStatement) as Partial<TS.ImportDeclaration>;
  const specifier =
    ts.isImportEqualsDeclaration(node) && ts.isExternalModuleReference(node.moduleReference)
      ? node.moduleReference.expression
      : statement?.moduleSpecifier;
  return specifier && ts.isStringLiteral(specifier) ? specifier.text : undefined;
}

function mayHoldDecorator(node: TS.Declaration): boolean {
  const isValue =
    ts.isFunctionDeclaration(node) ||
    ts.isVariableDeclaration(node) ||
    ts.isPropertyAssignment(node) ||
    (ts.isMethodDeclaration(node) && decoratorsOf(node).length === 0);
  return isValue && !node.getSourceFile().isDeclarationFile;
}
