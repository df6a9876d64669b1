import type TS from 'typescript';
import { cached } from '../collections';
import { walk } from '../project/syntax';
import { ts } from '../project/typescript';
import { type FileEdits, RANK } from './file-edits';
import { literalText, startsLine } from './layout';

/** A name that an import declares. */
export interface Binding {
  readonly name: TS.Identifier;
  readonly node: TS.ImportClause | TS.NamespaceImport | TS.ImportSpecifier;
  readonly declaration: TS.ImportDeclaration;
  readonly module: string;
}

/** The imports of one file, and the changes to them. */
export class Imports {
  readonly bindings: Binding[] = [];
  private readonly added = new Map<string, Set<string>>();
  private readonly clauses = new Set<string>();
  private readonly neededAsValue = new Set<TS.Node>();
  private readonly neededAsType = new Set<TS.Node>();
  private readonly removed = new Set<TS.Node>();

  constructor(private readonly edits: FileEdits) {
    for (const declaration of edits.file.statements.filter(ts.isImportDeclaration)) {
      const module = (declaration.moduleSpecifier as TS.StringLiteral).text;
      walk(declaration, (node) => {
        const isBinding =
          ts.isImportClause(node) || ts.isNamespaceImport(node) || ts.isImportSpecifier(node);
        if (isBinding && node.name)
          this.bindings.push({ name: node.name, node, declaration, module });
      });
    }
  }

  /** Imports a name, given as it stands between the braces. */
  add(module: string, specifier: string): void {
    cached(this.added, module, () => new Set()).add(specifier);
  }

  /** Adds an import that has no braces, such as `* as t`. */
  addClause(module: string, clause: string): void {
    this.clauses.add(this.statement(clause, module));
  }

  /** Sees to it that a name is not imported as a type alone. */
  useAsValue({ node }: Binding): void {
    this.neededAsValue.add(node);
  }

  /** Marks a name as imported as a type alone. */
  useAsType({ node }: Binding): void {
    this.neededAsType.add(node);
  }

  /** Removes a name. */
  remove({ node }: Binding): void {
    this.removed.add(node);
  }

  /** Turns all that was asked for into edits. */
  finish(): void {
    for (const declaration of new Set(this.bindings.map((binding) => binding.declaration)))
      this.update(
        declaration,
        this.bindings.filter((binding) => binding.declaration === declaration),
      );
    const lines = [
      ...[...this.added].map(([module, names]) =>
        this.statement(`{ ${sorted(names).join(', ')} }`, module),
      ),
      ...this.clauses,
    ];
    if (lines.length === 0) return;
    const { statements } = this.edits.file;
    const isHeader = (node: TS.Statement): boolean =>
      ts.isImportDeclaration(node) ||
      (ts.isExpressionStatement(node) && ts.isStringLiteral(node.expression));
    const first = statements.findIndex((node) => !isHeader(node));
    if (first > 0) this.edits.insertBelow(statements[first - 1], lines.join('\n'), RANK.import);
    else this.edits.insertBefore(statements[0], lines.join('\n'), RANK.import);
  }

  private update(declaration: TS.ImportDeclaration, bindings: readonly Binding[]): void {
    const { edits } = this;
    if (bindings.every(({ node }) => this.removed.has(node))) return edits.remove(declaration);
    const clause = declaration.importClause!;
    const dropType = (node: TS.Node): void => edits.remove(node.getFirstToken()!);
    const becomesValue =
      clause.isTypeOnly && bindings.some(({ node }) => this.neededAsValue.has(node));
    if (becomesValue) dropType(clause);
    const list = clause.namedBindings;
    if (!list || !ts.isNamedImports(list)) return;
    for (const element of list.elements.filter((each) => !this.removed.has(each))) {
      const lacksType = !element.isTypeOnly && !clause.isTypeOnly && this.neededAsType.has(element);
      if (!this.neededAsValue.has(element)) {
        if (becomesValue || lacksType) edits.insert(element.getStart(), 'type ');
      } else if (element.isTypeOnly) dropType(element);
    }
    this.removeFrom(list.elements);
    const { module } = bindings[0];
    if (
      (clause.isTypeOnly && !becomesValue) ||
      list.elements.some((each) => this.removed.has(each))
    )
      return;
    edits.append(list, list.elements, sorted(this.added.get(module) ?? []));
    this.added.delete(module);
  }

  private removeFrom(elements: TS.NodeArray<TS.ImportSpecifier>): void {
    const { text } = this.edits.file;
    const lastKept = elements.findLastIndex((element) => !this.removed.has(element));
    elements.forEach((element, index) => {
      if (!this.removed.has(element)) return;
      const isLast = index === elements.length - 1;
      const pastComma = isLast ? elements.end : elements[index + 1].pos;
      if (index < lastKept || lastKept < 0 || startsLine(text, element.getStart()))
        this.edits.remove(element, pastComma);
      else this.edits.replace(elements[index - 1].end, element.end, '');
    });
  }

  private statement(clause: string, module: string): string {
    const { style } = this.edits;
    return `import ${clause} from ${literalText(style, module)}${style.semicolon}`;
  }
}

function sorted(specifiers: Iterable<string>): string[] {
  const name = (specifier: string): string => specifier.replace(/^type /, '');
  return [...specifiers].sort((a, b) => name(a).localeCompare(name(b), 'en'));
}
