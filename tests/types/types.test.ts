// Compiles the programs beside this file against the built declarations. They never run: what must
// not compile stands under @ts-expect-error, which is itself an error if the line is accepted.
import { expect } from 'chai';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';

const folder = join(__dirname, 'programs');

/** Each also takes the programs named `only-<dialect>` and `only-<platform>`. */
const SETUPS = [
  { dialect: 'standard', platform: 'node' },
  { dialect: 'legacy', platform: 'dom' },
  { dialect: 'standard', platform: 'none' },
];

function errorsOf({ dialect, platform }: (typeof SETUPS)[number]) {
  const files = readdirSync(folder).filter(
    (name) =>
      !name.startsWith('only-') || [`only-${dialect}.ts`, `only-${platform}.ts`].includes(name),
  );
  const options: ts.CompilerOptions = {
    strict: true,
    declaration: true,
    noEmit: true,
    skipDefaultLibCheck: true,
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.Node20,
    lib: ['lib.es2022.d.ts', ...(platform === 'dom' ? ['lib.dom.d.ts'] : [])],
    types: platform === 'node' ? ['node'] : [],
    experimentalDecorators: dialect === 'legacy',
    exactOptionalPropertyTypes: platform === 'none',
  };
  const program = ts.createProgram(
    files.map((name) => join(folder, name)),
    options,
  );
  const errors = program
    .getSourceFiles()
    .filter((file) => !file.fileName.includes('/node_modules/'))
    .flatMap((file) => ts.getPreEmitDiagnostics(program, file));
  return ts.formatDiagnostics(errors, ts.createCompilerHost(options));
}

describe('static types', () => {
  for (const setup of SETUPS) {
    it(`hold with ${setup.dialect} decorators and the platform types: ${setup.platform}`, () => {
      expect(errorsOf(setup)).to.equal('');
    });
  }
});
