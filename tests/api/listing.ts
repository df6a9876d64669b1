// Reads the public API from the built declarations.
import { readFileSync } from 'node:fs';
import { dirname, join, resolve, sep } from 'node:path';
import { format } from 'prettier';
import ts from 'typescript';

const root = join(__dirname, '../..');

/** What one import path offers. */
export interface Listing {
  path: string;
  /** Where its text is committed. */
  file: string;
  text(): Promise<string>;
  undocumented: string[];
  withAny: string[];
}

const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });

export function readListings(): Listing[] {
  const { exports } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  const entries = Object.keys(exports)
    .filter((subpath) => exports[subpath].types)
    .map((subpath) => [subpath.replace('.', 'satsuma'), join(root, exports[subpath].types)]);
  const program = ts.createProgram(
    entries.map(([, entry]) => entry),
    { module: ts.ModuleKind.Node20, types: [], noLib: true },
  );
  return entries.map(([path, entry]) =>
    listingOf(path, program.getSourceFile(entry)!, program.getTypeChecker()),
  );
}

function listingOf(path: string, entry: ts.SourceFile, checker: ts.TypeChecker): Listing {
  const target = (symbol: ts.Symbol) =>
    symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  const folder = resolve(dirname(entry.fileName)) + sep;
  const isOwn = (symbol: ts.Symbol) =>
    statementsOf(symbol).some((node) => resolve(node.getSourceFile().fileName).startsWith(folder));

  const all = checker.getExportsOfModule(checker.getSymbolAtLocation(entry)!).sort(byName);
  const exported = all.map(target).filter(isOwn);
  const passedOn = all.filter((symbol) => !isOwn(target(symbol)));

  // A type that is not exported is public all the same if an export's signature names it.
  const reached = new Set(exported);
  const withAny = new Set<string>();
  for (const symbol of reached) {
    const members = membersOf(symbol, checker).map(([, type]) => type);
    for (const node of (members.length > 0 ? members : statementsOf(symbol)).flatMap(
      publicNodesOf,
    )) {
      if (node.kind === ts.SyntaxKind.AnyKeyword) withAny.add(symbol.name);
      const named = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
      if (named && isOwn(target(named))) reached.add(target(named));
    }
  }
  const unexported = [...reached].slice(exported.length).sort(byName);

  const section = (title: string, parts: string[]) =>
    parts.length > 0 ? [`// ${title}`, ...parts] : [];
  const parts = [
    ...section(
      `Exported by ${path}`,
      exported.map((symbol) => print(symbol, checker)),
    ),
    ...section(
      'Exported too, and listed with their own paths',
      passedOn.length > 0 ? [`export { ${passedOn.map(({ name }) => name).join()} };`] : [],
    ),
    ...section(
      'Not exported, but named by the signatures above',
      unexported.map((symbol) => print(symbol, checker)),
    ),
  ];
  return {
    path,
    file: join(__dirname, `${path.replace('/', '-')}.txt`),
    text: () =>
      format(parts.join('\n\n'), {
        parser: 'typescript',
        singleQuote: true,
        printWidth: 100,
        objectWrap: 'collapse',
      }),
    undocumented: exported
      .filter((symbol) => symbol.getDocumentationComment(checker).length === 0)
      .map(({ name }) => name),
    withAny: [...withAny],
  };
}

function byName(a: ts.Symbol, b: ts.Symbol) {
  return a.name.localeCompare(b.name, 'en');
}

/** The top-level statements that declare a symbol: several for overloads, none for a member. */
function statementsOf(symbol: ts.Symbol): ts.Node[] {
  return (symbol.declarations ?? [])
    .map((node) => (ts.isVariableDeclaration(node) ? node.parent.parent : node))
    .filter((node) => node.parent && ts.isSourceFile(node.parent));
}

/** A private constructor stays in the listing, since it forbids `new`. */
function isPrivate(node: ts.Node) {
  if (!ts.isClassElement(node) || ts.isConstructorDeclaration(node)) return false;
  return (
    Boolean(ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Private) ||
    (node.name !== undefined && ts.isPrivateIdentifier(node.name))
  );
}

function publicNodesOf(node: ts.Node): ts.Node[] {
  const nodes = [node];
  node.forEachChild((child) => {
    if (!isPrivate(child)) nodes.push(...publicNodesOf(child));
  });
  return nodes;
}

/** For a constant of the type `typeof module`: the name and the declared type of each export. */
function membersOf(symbol: ts.Symbol, checker: ts.TypeChecker): [string, ts.TypeNode][] {
  const type = symbol.flags & ts.SymbolFlags.Variable && checker.getTypeOfSymbol(symbol).symbol;
  if (!type || !(type.flags & ts.SymbolFlags.ValueModule)) return [];
  return checker.getExportsOfModule(type).map((member) => {
    const declaration = checker.getAliasedSymbol(member).valueDeclaration as ts.VariableDeclaration;
    return [member.name, declaration.type!];
  });
}

function print(symbol: ts.Symbol, checker: ts.TypeChecker) {
  const members = membersOf(symbol, checker).map(
    ([name, type]) =>
      `${name}: ${printer.printNode(ts.EmitHint.Unspecified, type, type.getSourceFile())};`,
  );
  if (members.length > 0) return `declare const ${symbol.name}: { ${members.join('\n')} };`;
  const printStatement = (node: ts.Node) => {
    const shown = ts.isClassDeclaration(node)
      ? ts.factory.updateClassDeclaration(
          node,
          node.modifiers,
          node.name,
          node.typeParameters,
          node.heritageClauses,
          node.members.filter((member) => !isPrivate(member)),
        )
      : node;
    return printer
      .printNode(ts.EmitHint.Unspecified, shown, node.getSourceFile())
      .replace(/^export /, '')
      .replace(/import\(["'][^)]*\)\./g, '');
  };
  return statementsOf(symbol).map(printStatement).join('\n');
}
