// Shared with tests/annotate. It is here because this package compiles only its own folder.
import { expect } from 'chai';
import * as fs from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import type TS from 'typescript';

/** A project in a temporary folder, which has Satsuma's build and a compiler installed. */
export class TestProject {
  readonly folder = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'satsuma-annotate-')));
  readonly require = createRequire(join(this.folder, 'index.js'));
  private builds = 0;

  constructor(
    private readonly run: (args: string[]) => Promise<number>,
    files: Record<string, string | Buffer>,
    compilerOptions: object,
    packages: Record<string, string>,
  ) {
    const defaults = {
      target: 'ES2022',
      module: 'node16',
      lib: ['ES2022'],
      types: [],
      strict: true,
      skipLibCheck: true,
    };
    const config = { compilerOptions: { ...defaults, ...compilerOptions } };
    this.write({ 'tsconfig.json': JSON.stringify(config), ...files });
    for (const [name, path] of Object.entries(packages)) {
      const link = join(this.folder, 'node_modules', name);
      fs.mkdirSync(dirname(link), { recursive: true });
      fs.symlinkSync(path, link, 'junction');
    }
    process.once('exit', () => fs.rmSync(this.folder, { recursive: true, force: true }));
    process.setMaxListeners(process.getMaxListeners() + 1);
  }

  write(files: Record<string, string | Buffer>) {
    for (const [name, text] of Object.entries(files)) {
      fs.mkdirSync(dirname(join(this.folder, name)), { recursive: true });
      fs.writeFileSync(join(this.folder, name), text);
    }
  }

  read(name: string) {
    return fs.readFileSync(join(this.folder, name), 'utf8');
  }

  /** Runs the command in the project's folder. */
  async annotate(...args: string[]) {
    const [folder, { log, error }] = [process.cwd(), console];
    const result = { code: -1, notes: '', problems: '' };
    console.log = (text) => (result.notes += `${text}\n`);
    console.error = (text) => (result.problems += `${text}\n`);
    process.chdir(this.folder);
    try {
      result.code = await this.run(args);
    } finally {
      process.chdir(folder);
      Object.assign(console, { log, error });
    }
    return result;
  }

  /** Compiles the project, which must have no error, and gives a way to load its modules. */
  compile() {
    const ts: typeof TS = this.require('typescript');
    const outDir = join(this.folder, `node_modules/.build${this.builds++}`);
    const config = ts.parseJsonConfigFileContent(
      JSON.parse(this.read('tsconfig.json')),
      ts.sys,
      this.folder,
      { outDir, rootDir: this.folder },
    );
    const program = ts.createProgram(config.fileNames, config.options);
    const errors = ts.formatDiagnostics(ts.getPreEmitDiagnostics(program), {
      getCurrentDirectory: () => this.folder,
      getCanonicalFileName: (name) => name,
      getNewLine: () => '\n',
    });
    expect(errors, errors).to.equal('');
    program.emit();
    const pathOf = (module: string) => join(outDir, module);
    return Object.assign((module: string) => this.require(pathOf(module)), { pathOf });
  }
}

/** The options with which NestJS projects are compiled. */
export const LEGACY = {
  target: 'ES2021',
  experimentalDecorators: true,
  emitDecoratorMetadata: true,
  isolatedModules: true,
};
