import { expect } from 'chai';
import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { pages, root } from './pages';
import { Sample, samplesOf } from './samples';

// Inside the package, so that `satsuma` resolves to the build.
const folder = join(root, 'build/samples');
const found = pages.map((page) => samplesOf(page, join(root, page)));
const samples = found.flatMap((page) => page.samples);

// The samples of a page run in one folder, so a later one can open what an earlier one saved.
const folderOf = ({ page }: Sample) => join(folder, page.replace(/\W/g, '-'));
const baseOf = (sample: Sample) => `${folderOf(sample)}-${sample.line}`;

function compile(legacy: boolean) {
  const files = samples
    .filter((sample) => sample.legacy === legacy)
    .map((sample) => `${baseOf(sample)}.mts`);
  const program = ts.createProgram(files, {
    // The checks that `tsc --init` turns on, since that is what a newcomer has.
    strict: true,
    noUncheckedIndexedAccess: true,
    exactOptionalPropertyTypes: true,
    verbatimModuleSyntax: true,
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.Node20,
    types: ['node'],
    skipLibCheck: true,
    experimentalDecorators: legacy,
    emitDecoratorMetadata: legacy,
  });
  program.emit();
  return ts.getPreEmitDiagnostics(program);
}

describe('the README and docs', () => {
  let diagnostics: ts.Diagnostic[];

  before(() => {
    rmSync(folder, { recursive: true, force: true });
    mkdirSync(folder, { recursive: true });
    for (const sample of samples) writeFileSync(`${baseOf(sample)}.mts`, sample.code);
    diagnostics = [...compile(false), ...compile(true)];
  });

  for (const sample of samples) {
    it(`compile and run the sample at ${sample.page}:${sample.line}`, () => {
      const base = baseOf(sample);
      const own = diagnostics.filter(({ file }) => !file || file.fileName === `${base}.mts`);
      expect(
        own.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n')).join('\n'),
      ).to.equal('');
      mkdirSync(folderOf(sample), { recursive: true });
      const { stdout, stderr, status } = spawnSync(process.execPath, [`${base}.mjs`], {
        cwd: folderOf(sample),
        encoding: 'utf8',
        env: { ...process.env, FORCE_COLOR: '0' },
      });
      expect(stderr, 'a warning or an error').to.equal('');
      expect(status).to.equal(0);
      expect(stdout).to.equal(sample.output);
    });
  }

  for (const { page, line, code, file } of found.flatMap(({ excerpts }) => excerpts)) {
    it(`quote ${file} faithfully at ${page}:${line}`, () => {
      const unindented = (text: string) => text.replace(/^ +/gm, '');
      expect(unindented(readFileSync(join(root, file), 'utf8'))).to.include(unindented(code));
    });
  }
});
