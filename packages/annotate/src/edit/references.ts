import type TS from 'typescript';
import { cached } from '../collections';
import { targetOf } from '../project/syntax';
import { ts } from '../project/typescript';
import type { Editor } from './editor';
import { pathsTo } from './specifiers';

/** A way to name a class, an enum or a constant at some place. */
export interface Reference {
  /** The file that is imported for it, if one is. */
  readonly through?: TS.SourceFile;
  readonly isNewImport?: boolean;
  /** Adds the import, if one is needed, and gives the name. */
  take(): string;
}

/** Finds the names under which declarations can be used as values. */
export class References {
  private readonly exports = new Map<TS.Symbol, Map<TS.Symbol, string>>();
  private readonly checker: TS.TypeChecker;

  constructor(private readonly editor: Editor) {
    this.checker = editor.classes.checker;
  }

  /** A way to name `symbol` in the class `site`, or why there is none. */
  to(symbol: TS.Symbol, site: TS.Node): Reference | string {
    const { graph } = this.editor;
    const file = site.getSourceFile();
    let reason = `${symbol.name} cannot be named here. Export it.`;
    for (const { take, ...way } of this.waysTo(symbol, site)) {
      const { through } = way;
      if (through && graph.wouldBreak(file, through)) {
        reason = `Importing ${symbol.name} as a value would close a circle of imports that cannot load. Move the classes into one file.`;
        continue;
      }
      return { ...way, take: () => (through && graph.add(file, through), take()) };
    }
    return reason;
  }

  /** Whether a declaration has run by the time that `site` does. Ask once all imports are known. */
  isReady(declaration: TS.Node, site: TS.Node, through = declaration.getSourceFile()): boolean {
    const file = site.getSourceFile();
    if (declaration.getSourceFile() === file) return declaration.end <= site.pos;
    return !this.editor.graph.reaches(through, file);
  }

  private *waysTo(symbol: TS.Symbol, site: TS.Node): Generator<Reference> {
    const { editor, checker } = this;
    const [declaration] = symbol.declarations!;
    const ownName = ((declaration as TS.NamedDeclaration).name as TS.Identifier)?.text ?? 'Default';
    const local = editor.resolve(ownName, site);
    if (local && checker.getExportSymbolOfSymbol(local) === symbol) yield { take: () => ownName };
    const imports = editor.importsOf(site);
    for (const binding of imports.bindings) {
      const alias = checker.getSymbolAtLocation(binding.name)!;
      const target = targetOf(checker, alias);
      const member = ts.isNamespaceImport(binding.node) && this.exportsOf(target).get(symbol);
      const isDirect = target === symbol && this.isValue(checker.getImmediateAliasedSymbol(alias));
      if (!(member || isDirect) || editor.resolve(binding.name.text, site) !== alias) continue;
      const through = editor.graph.fileOf(binding.declaration.moduleSpecifier);
      if (editor.graph.mustStayType(binding.name, through)) continue;
      yield {
        through,
        take: () => (imports.useAsValue(binding), binding.name.text + (member ? `.${member}` : '')),
      };
    }
    const space = ts.findAncestor(declaration.parent, ts.isModuleDeclaration);
    const outer = space && ts.isIdentifier(space.name) && checker.getSymbolAtLocation(space.name);
    if (outer && outer.exports?.get(symbol.escapedName) === symbol) {
      for (const way of this.waysTo(outer, site))
        yield { ...way, take: () => `${way.take()}.${ownName}` };
    }
    const [from, home] = [site.getSourceFile(), declaration.getSourceFile()];
    for (const { specifier, module } of from === home
      ? []
      : pathsTo(editor.classes.project, from, home)) {
      const exported = this.exportsOf(module).get(symbol);
      if (!exported) continue;
      const take = (): string => {
        const name = editor.freshName(exported === 'default' ? ownName : exported, symbol, site);
        if (exported === 'default') imports.addClause(specifier, name);
        else imports.add(specifier, name === exported ? name : `${exported} as ${name}`);
        return name;
      };
      yield { through: module.declarations?.find(ts.isSourceFile), isNewImport: true, take };
    }
  }

  private exportsOf(module: TS.Symbol): Map<TS.Symbol, string> {
    return cached(this.exports, module, () => {
      const all =
        module.flags & ts.SymbolFlags.Module ? this.checker.getExportsOfModule(module) : [];
      const values = all.filter((each) => this.isValue(each));
      return new Map(values.map((each) => [targetOf(this.checker, each), each.name]));
    });
  }

  /** Whether no `export type` or `import type` lies between a name and its declaration. */
  private isValue(start: TS.Symbol | undefined): boolean {
    const seen = new Set<TS.Symbol>();
    for (let symbol = start; symbol && symbol.flags & ts.SymbolFlags.Alias && !seen.has(symbol);) {
      if (symbol.declarations?.some(ts.isTypeOnlyImportOrExportDeclaration)) return false;
      seen.add(symbol);
      symbol = this.checker.getImmediateAliasedSymbol(symbol);
    }
    return true;
  }
}
