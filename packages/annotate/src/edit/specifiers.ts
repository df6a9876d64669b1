import { posix } from 'node:path';
import type TS from 'typescript';
import { manifestOf } from '../project/packages';
import { isEsModule, type Project } from '../project/project';
import { ts } from '../project/typescript';

/** A module, and what to write after `from` to import it. */
export interface ModulePath {
  readonly specifier: string;
  readonly module: TS.Symbol;
}

/** The modules through which `from` might import what `target` declares, the best first. */
export function* pathsTo(
  project: Project,
  from: TS.SourceFile,
  target: TS.SourceFile,
): Generator<ModulePath> {
  const { program, checker, sources, options } = project;
  yield* importedBy(project, from);
  if (!program.isSourceFileFromExternalLibrary(target)) {
    const module = checker.getSymbolAtLocation(target);
    if (module) yield { specifier: relativePath(project, from, target), module };
    return;
  }
  for (const file of sources)
    yield* importedBy(project, file).filter(({ specifier }) => !specifier.startsWith('.'));
  const specifier = manifestOf(target).name ?? '';
  const { resolvedModule } = ts.resolveModuleName(specifier, from.fileName, options, ts.sys);
  const entry = resolvedModule && program.getSourceFile(resolvedModule.resolvedFileName);
  const module = entry && checker.getSymbolAtLocation(entry);
  if (module) yield { specifier, module };
}

/** The path from one file of the project to another, with the kind of ending that the project uses. */
export function relativePath(project: Project, from: TS.SourceFile, to: TS.SourceFile): string {
  const path = posix.relative(posix.dirname(from.fileName), to.fileName);
  const [, stem, format, ending] = /^(.*?)(?:\.d)?\.([cm]?)([jt]sx?)$/.exec(path)!;
  const relativeIn = (file: TS.SourceFile): ModulePath | undefined =>
    importedBy(project, file).find(({ specifier }) => /^\.(?!.*\.json$)/.test(specifier));
  const sample = relativeIn(from) ?? relativeIn(project.sources.find(relativeIn) ?? from);
  const { Node16, NodeNext } = ts.ModuleKind;
  const { module = 0 } = project.options;
  const isNodeModule = module >= Node16 && module <= NodeNext && isEsModule(project, from);
  const used = /\.[cm]?([jt])sx?$/.exec(sample?.specifier ?? '')?.[1];
  const suffix =
    used === 't' ? `.${format}${ending}` : used || format || isNodeModule ? `.${format}js` : '';
  return `${stem.startsWith('../') ? '' : './'}${stem}${suffix}`;
}

function importedBy({ checker }: Project, file: TS.SourceFile): ModulePath[] {
  return file.statements.filter(ts.isImportDeclaration).flatMap(({ moduleSpecifier }) => {
    const module = checker.getSymbolAtLocation(moduleSpecifier);
    return module ? [{ specifier: (moduleSpecifier as TS.StringLiteral).text, module }] : [];
  });
}
