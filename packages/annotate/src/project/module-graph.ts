import type TS from 'typescript';
import { cached, closure } from '../collections';
import { isEsModule, type Project } from './project';
import { decoratorsOf, hasModifier, symbolAt, walk } from './syntax';
import { ts } from './typescript';

/** For each file that a file loads, whether it uses that file's values while it is loading. */
type Edges = Map<TS.SourceFile, boolean>;

/** Which files load which at run time, with the imports that are about to be added. */
export class ModuleGraph {
  private readonly edges = new Map<TS.SourceFile, Edges>();
  private readonly reached = new Map<TS.SourceFile, Set<TS.SourceFile>>();

  constructor(private readonly project: Project) {}

  /** The file that an import or export names. */
  fileOf(specifier: TS.Expression): TS.SourceFile | undefined {
    return this.project.checker.getSymbolAtLocation(specifier)?.declarations?.find(ts.isSourceFile);
  }

  /** Records that `from` is going to load `to`. */
  add(from: TS.SourceFile, to: TS.SourceFile): void {
    if (this.edgesOf(from).has(to)) return;
    this.edgesOf(from).set(to, false);
    for (const [start, files] of this.reached) if (files.has(from)) this.reached.delete(start);
  }

  /** Whether loading `from` loads `to`. */
  reaches(from: TS.SourceFile, to: TS.SourceFile): boolean {
    return this.reachedFrom(from).has(to);
  }

  /** Whether a new import would close a circle in which a file cannot wait, as for a base class. */
  wouldBreak(from: TS.SourceFile, to: TS.SourceFile): boolean {
    if (this.edgesOf(from).has(to) || !this.reaches(to, from)) return false;
    return [...this.reachedFrom(to)].some((file) =>
      [...this.edgesOf(file)].some(([next, isEager]) => isEager && this.reaches(next, from)),
    );
  }

  /**
   * Whether a name that is imported as a type has to stay one. As a value, the compiler would put
   * it into `design:type`, which in a circle of imports is read too early.
   */
  mustStayType(name: TS.Identifier, target: TS.SourceFile | undefined): boolean {
    const file = name.getSourceFile();
    if (!target || !ts.isTypeOnlyImportOrExportDeclaration(name.parent)) return false;
    let isEmitted = false;
    walk(file, (node) => {
      isEmitted ||= ts.isIdentifier(node) && node.text === name.text && this.isDesignType(node);
    });
    const importsOf = ({ statements }: TS.SourceFile): TS.SourceFile[] =>
      statements.flatMap((each) => {
        const { moduleSpecifier } = each as Partial<TS.ImportDeclaration>;
        return (moduleSpecifier && this.fileOf(moduleSpecifier)) ?? [];
      });
    return isEmitted && closure([target], importsOf).includes(file);
  }

  private reachedFrom(start: TS.SourceFile): Set<TS.SourceFile> {
    return cached(
      this.reached,
      start,
      () => new Set(closure([start], (file) => this.edgesOf(file).keys())),
    );
  }

  private edgesOf(file: TS.SourceFile): Edges {
    return cached(this.edges, file, () => (file.isDeclarationFile ? new Map() : this.read(file)));
  }

  private read(file: TS.SourceFile): Edges {
    const edges: Edges = new Map();
    const imported = new Map<string, TS.SourceFile>();
    for (const statement of file.statements) {
      if (!ts.isImportDeclaration(statement) && !ts.isExportDeclaration(statement)) continue;
      const target = statement.moduleSpecifier && this.fileOf(statement.moduleSpecifier);
      const clause = ts.isImportDeclaration(statement) ? statement.importClause : statement;
      if (!target || target.isDeclarationFile || clause?.isTypeOnly) continue;
      // The compiler drops an import that is used only for types.
      if (!clause || clause === statement || this.project.options.verbatimModuleSyntax)
        edges.set(target, false);
      if (clause && clause !== statement)
        walk(clause, (node) => void (ts.isIdentifier(node) && imported.set(node.text, target)));
    }
    if (imported.size === 0) return edges;
    walk(file, (node) => {
      const target = ts.isIdentifier(node) && imported.get(node.text);
      if (target && isValueUse(node)) edges.set(target, edges.get(target) || runsAtLoad(node));
      else if (target && this.isDesignType(node))
        edges.set(target, edges.get(target) || isEsModule(this.project, file));
      return !ts.isImportDeclaration(node);
    });
    return edges;
  }

  private isDesignType(node: TS.Node): boolean {
    return (
      this.project.emitsDesignTypes &&
      ts.isTypeReferenceNode(node.parent) &&
      decoratorsOf(
        ts.findAncestor(
          node.parent,
          (each) => !ts.isTypeReferenceNode(each) && !ts.isUnionTypeNode(each),
        )!,
      ).length > 0 &&
      !!((symbolAt(this.project.checker, node)?.flags ?? 0) & ts.SymbolFlags.Class)
    );
  }
}

function isValueUse(node: TS.Node): boolean {
  const { parent } = node;
  const isLabel = (parent as TS.NamedDeclaration).name === node;
  if (isLabel) return ts.isShorthandPropertyAssignment(parent) || ts.isExportSpecifier(parent);
  const context = ts.findAncestor(parent, (each) => ts.isTypeNode(each) || ts.isStatement(each));
  if (!context || !ts.isTypeNode(context)) return true;
  if (!ts.isExpressionWithTypeArguments(context)) return false;
  const clause = context.parent;
  return (
    !ts.isHeritageClause(clause) ||
    (clause.token === ts.SyntaxKind.ExtendsKeyword && ts.isClassLike(clause.parent))
  );
}

function runsAtLoad(node: TS.Node): boolean {
  const context = ts.findAncestor(
    node,
    (each) =>
      ts.isDecorator(each) ||
      ts.isFunctionLike(each) ||
      ts.isExportSpecifier(each) ||
      (ts.isPropertyDeclaration(each) && !hasModifier(each, 'Static')),
  );
  return !context || ts.isDecorator(context);
}
