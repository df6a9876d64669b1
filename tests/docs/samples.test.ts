import { expect } from 'chai';
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import ts from 'typescript';
import { Sample, samplesOf } from './samples';

const root = join(__dirname, '../..');
// Inside the package, so that `satsuma` resolves to the build.
const folder = join(root, 'build/samples');
const pages = [
  'README.md',
  ...readdirSync(join(root, 'docs')).map((name) => `docs/${name}`),
].filter((page) => page.endsWith('.md'));
const found = pages.map((page) => samplesOf(page, join(root, page)));
const samples = found.flatMap((page) => page.samples);

const baseOf = ({ page, line }: Sample) => join(folder, `${page.replace(/\W/g, '-')}-${line}`);

function compile(legacy: boolean) {
  const files = samples
    .filter((sample) => sample.legacy === legacy)
    .map((sample) => `${baseOf(sample)}.mts`);
  const program = ts.createProgram(files, {
    strict: true,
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
      mkdirSync(base);
      const output = execFileSync(process.execPath, [`${base}.mjs`], {
        cwd: base,
        encoding: 'utf8',
        env: { ...process.env, FORCE_COLOR: '0' },
      });
      expect(output).to.equal(sample.output);
    });
  }

  for (const { page, line, code, file } of found.flatMap(({ excerpts }) => excerpts)) {
    it(`quote ${file} faithfully at ${page}:${line}`, () => {
      const unindented = (text: string) => text.replace(/^ +/gm, '');
      expect(unindented(readFileSync(join(root, file), 'utf8'))).to.include(unindented(code));
    });
  }

  it('link only to files that exist', () => {
    const broken = pages.flatMap((page) =>
      [...readFileSync(join(root, page), 'utf8').matchAll(/\]\((?!https?:|#)([^)#\s]+)[^)]*\)/g)]
        .filter(([, target]) => !existsSync(join(root, dirname(page), target)))
        .map(([, target]) => `${page}: ${target}`),
    );
    expect(broken).to.deep.equal([]);
  });
});
