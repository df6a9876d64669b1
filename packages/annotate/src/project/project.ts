import { existsSync, realpathSync, statSync } from 'node:fs';
import { dirname, join, resolve, sep } from 'node:path';
import type TS from 'typescript';
import type { Request } from '../arguments';
import { loadTypeScript, ProjectError, ts } from './typescript';

/** A TypeScript project, parsed and ready to be asked about types. */
export interface Project {
  readonly program: TS.Program;
  readonly checker: TS.TypeChecker;
  /** As the project's tsconfig.json has them. */
  readonly options: TS.CompilerOptions;
  /** The project's own source files, each after those that it imports. */
  readonly sources: readonly TS.SourceFile[];
  /** Those of them that the command line selects. */
  readonly selected: ReadonlySet<TS.SourceFile>;
  readonly checksNull: boolean;
  readonly emitsDesignTypes: boolean;
}

/** Reads the project that a command line names. Throws a `ProjectError` if it is not sound. */
export function openProject(request: Request): Project {
  const paths = request.files.map((path) => {
    if (!existsSync(path)) throw new ProjectError(`There is no file or folder ${path}.`);
    return realpathSync(path);
  });
  const configPath = findConfig(request.project, paths[0]);
  loadTypeScript(dirname(configPath));
  const { options, fileNames, projectReferences } = readConfig(configPath);
  const namedFiles = paths.filter((path) => /\.[cm]?tsx?$/.test(path));
  const host = ts.createCompilerHost(options);
  host.jsDocParsingMode = ts.JSDocParsingMode.ParseForTypeInfo;
  const program = ts.createProgram({
    host,
    rootNames: [...fileNames, ...namedFiles],
    // Without this option the checker would drop every `?` and `| null`.
    options: { ...options, strictNullChecks: true },
    projectReferences,
  });
  const sources = program
    .getSourceFiles()
    .filter((file) => !file.isDeclarationFile && !program.isSourceFileFromExternalLibrary(file))
    .filter((file) => /\.[cm]?[jt]sx?$/.test(file.fileName));
  stopAt(sources.flatMap((file) => program.getSyntacticDiagnostics(file)));
  const isStrictByDefault = !ts.version.startsWith('5.');
  return {
    program,
    checker: program.getTypeChecker(),
    options,
    sources,
    selected: select(sources, paths, configPath),
    checksNull: options.strictNullChecks ?? options.strict ?? isStrictByDefault,
    emitsDesignTypes: !!options.experimentalDecorators && !!options.emitDecoratorMetadata,
  };
}

/** Whether a file is compiled to an ES module, and not to CommonJS. */
export function isEsModule({ options }: Project, file: TS.SourceFile): boolean {
  const { ES2015, ESNext, Node16, NodeNext } = ts.ModuleKind;
  const { module = ESNext } = options;
  return module >= Node16 && module <= NodeNext
    ? file.impliedNodeFormat === ESNext
    : module >= ES2015;
}

function findConfig(given: string | undefined, firstPath = process.cwd()): string {
  if (given !== undefined) {
    const isFolder = statSync(given, { throwIfNoEntry: false })?.isDirectory();
    const path = isFolder ? join(given, 'tsconfig.json') : given;
    if (!existsSync(path)) throw new ProjectError(`There is no file ${path}.`);
    return realpathSync(path);
  }
  for (let folder = firstPath; ; folder = dirname(folder)) {
    const path = join(folder, 'tsconfig.json');
    if (existsSync(path)) return path;
    if (folder === dirname(folder)) {
      throw new ProjectError(
        `No tsconfig.json is at or above ${firstPath}. Name one with --project.`,
      );
    }
  }
}

function readConfig(path: string): TS.ParsedCommandLine {
  const config = ts.getParsedCommandLineOfConfigFile(path, undefined, {
    ...ts.sys,
    onUnRecoverableConfigFileDiagnostic: (diagnostic) => stopAt([diagnostic]),
  })!;
  stopAt(ts.getConfigFileParsingDiagnostics(config));
  return config;
}

function select(
  sources: readonly TS.SourceFile[],
  paths: readonly string[],
  configPath: string,
): Set<TS.SourceFile> {
  const typed = sources.filter((file) => /\.[cm]?tsx?$/.test(file.fileName));
  if (typed.length === 0) {
    throw new ProjectError(
      `${configPath} has no TypeScript files of its own. If it refers to other projects, name one with --project.`,
    );
  }
  const within = (path: string): TS.SourceFile[] => {
    const found = typed.filter(({ fileName }) => (resolve(fileName) + sep).startsWith(path + sep));
    if (found.length === 0) throw new ProjectError(`${path} holds no source of ${configPath}.`);
    return found;
  };
  return new Set(paths.length === 0 ? typed : paths.flatMap(within));
}

function stopAt(diagnostics: readonly TS.Diagnostic[]): void {
  if (diagnostics.length === 0) return;
  const text = ts.formatDiagnostics(diagnostics.slice(0, 10), {
    getCurrentDirectory: () => process.cwd(),
    getCanonicalFileName: (name) => name,
    getNewLine: () => '\n',
  });
  throw new ProjectError(`The project cannot be read.\n${text.trimEnd()}`);
}
