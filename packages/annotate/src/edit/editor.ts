import type TS from 'typescript';
import { cached } from '../collections';
import type { Classes } from '../model/classes';
import { ModuleGraph } from '../project/module-graph';
import { isFrom } from '../project/origins';
import { walk } from '../project/syntax';
import { ts } from '../project/typescript';
import { FileEdits } from './file-edits';
import { Imports } from './imports';

/** The exports of Satsuma that the command writes. */
type ApiName = 'Serialize' | 'DontSerialize' | 'Key' | 'annotate' | 't' | 'Descriptor';

const ENTRIES = ['satsuma', 'satsuma/core', 'satsuma/mini'];

/** The edits to all files, and the names that they introduce. */
export class Editor {
  readonly graph: ModuleGraph;
  private readonly edits = new Map<TS.SourceFile, FileEdits>();
  private readonly imports = new Map<TS.SourceFile, Imports>();
  private readonly newNames = new Map<TS.SourceFile, Map<string, unknown>>();
  private readonly usedNames = new Map<TS.SourceFile, Set<string>>();
  private projectEntry: string | undefined;

  constructor(readonly classes: Classes) {
    this.graph = new ModuleGraph(classes.project);
  }

  /** The edits to the file that a node is in. */
  editsOf(node: TS.Node): FileEdits {
    const file = node.getSourceFile();
    return cached(this.edits, file, () => new FileEdits(file));
  }

  /** The imports of the file that a node is in. */
  importsOf(node: TS.Node): Imports {
    return cached(this.imports, node.getSourceFile(), () => new Imports(this.editsOf(node)));
  }

  /** What a name means at a place. */
  resolve(name: string, site: TS.Node): TS.Symbol | undefined {
    const { Value, Alias } = ts.SymbolFlags;
    return this.classes.checker.resolveName(name, site.parent, Value | Alias, false);
  }

  /** A name for `owner` that means nothing else at a place, as near to `wanted` as can be. */
  freshName(wanted: string, owner: unknown, site: TS.Node): string {
    const file = site.getSourceFile();
    const owners = cached(this.newNames, file, () => new Map<string, unknown>());
    for (let count = 1; ; count++) {
      const name = count === 1 ? wanted : `${wanted}${count}`;
      if ((owners.get(name) ?? owner) !== owner || this.isTaken(name, site)) continue;
      owners.set(name, owner);
      return name;
    }
  }

  /** How to write one of Satsuma's exports at a place. It is imported if need be. */
  api(name: ApiName, site: TS.Node): string {
    const imports = this.importsOf(site);
    for (const binding of imports.bindings) {
      const origin = this.classes.origins.of(binding.name);
      if (!isFrom(origin, 'satsuma', name, '*')) continue;
      const isWhole = origin!.name === '*';
      if (
        isWhole &&
        (!ENTRIES.includes(origin!.module) || (name === 't' && origin!.module === 'satsuma/mini'))
      )
        continue;
      if (!this.resolve(binding.name.text, site)?.declarations?.includes(binding.node)) continue;
      if (name !== 'Descriptor') imports.useAsValue(binding);
      return isWhole ? `${binding.name.text}.${name}` : binding.name.text;
    }
    const local = this.freshName(name, name, site);
    const entry = this.entryOf(site);
    const specifier = local === name ? name : `${name} as ${local}`;
    if (name === 't' && entry === 'satsuma/mini') imports.addClause('satsuma/t', `* as ${local}`);
    else imports.add(entry, name === 'Descriptor' ? `type ${specifier}` : specifier);
    return local;
  }

  /** The entry of Satsuma that a file imports, or else the one that the project does. */
  entryOf(node: TS.Node): string {
    const entryIn = (file: TS.SourceFile): string | undefined =>
      file.statements
        .filter(ts.isImportDeclaration)
        .map(({ moduleSpecifier }) => (moduleSpecifier as TS.StringLiteral).text)
        .find((module) => ENTRIES.includes(module));
    this.projectEntry ??= this.classes.project.sources.map(entryIn).find(Boolean) ?? 'satsuma';
    return entryIn(node.getSourceFile()) ?? this.projectEntry;
  }

  /** The new text of each file that changes. */
  finish(): Map<TS.SourceFile, string> {
    for (const imports of this.imports.values()) imports.finish();
    const texts = new Map<TS.SourceFile, string>();
    for (const [file, edits] of this.edits) {
      const text = edits.result();
      if (text !== undefined) texts.set(file, text);
    }
    return texts;
  }

  /** A global may be hidden by an import, unless the file uses it. */
  private isTaken(name: string, site: TS.Node): boolean {
    const file = site.getSourceFile();
    const symbol = this.classes.checker.resolveName(name, site.parent, ts.SymbolFlags.All, false);
    const names = (): Set<string> => {
      const found = new Set<string>();
      walk(file, (node) => void (ts.isIdentifier(node) && found.add(node.text)));
      return found;
    };
    return !!symbol && cached(this.usedNames, file, names).has(name);
  }
}
