import { expect } from 'chai';
import { ESLint } from 'eslint';
import { join } from 'node:path';
import ts from 'typescript';

const core = join(__dirname, '../../packages/core/src');

describe('the layers of the core', () => {
  const complaintsAbout = async (file: string, code: string) => {
    const [{ messages }] = await new ESLint().lintText(code, { filePath: join(core, file) });
    return messages.filter(({ ruleId }) => ruleId === 'layers/direction').length;
  };

  it('may import from those before them', async () => {
    expect(await complaintsAbout('kinds/new.ts', "import '../kernel/plan';")).to.equal(0);
  });

  for (const code of [
    "import type { Place } from '../features/subtypes/place';",
    "export { set } from '../base/../kinds/set';",
    "type Whole = import('../serializer').Serializer;",
    "import '@satsuma/json';",
  ]) {
    it(`refuse in the kernel: ${code}`, async () => {
      expect(await complaintsAbout('kernel/new.ts', code)).to.equal(1);
    });
  }
});

describe('a new kind', () => {
  const PARTS = {
    expected: "'a switch'",
    holds: "(value) => typeof value === 'boolean'",
    save: '(writer, value) => writer.writeString(value ? "on" : "off")',
    load: "(reader) => reader.readString() === 'on'",
    forms: "() => [{ as: 'string' }]",
    parts: '() => {}',
    describe: "() => ({ kind: 'string' })",
  };

  it('compiles only with every part', () => {
    const kindWithout = (missing: string) => {
      const parts = Object.entries(PARTS).filter(([name]) => name !== missing);
      const codec = parts.map((part) => part.join(': '));
      return `defineKind({ name: 'switch', dependsOn: 'parts', build: () => ({ ${codec} }) });`;
    };
    const lines = [
      "import { defineKind } from '../annotations/kinds';",
      ...['', ...Object.keys(PARTS)].map(kindWithout),
    ];
    const path = join(core, 'kinds/switch.ts').replaceAll('\\', '/');
    const options = {
      strict: true,
      noEmit: true,
      target: ts.ScriptTarget.ES2023,
      module: ts.ModuleKind.Preserve,
    };
    const host = ts.createCompilerHost(options);
    const { readFile } = host;
    host.readFile = (name) => (name === path ? lines.join('\n') : readFile(name));
    const program = ts.createProgram([path], options, host);
    const file = program.getSourceFile(path)!;
    const refused = program
      .getSemanticDiagnostics(file)
      .map(({ start }) => file.getLineAndCharacterOfPosition(start!).line);
    expect(refused).to.deep.equal(Object.keys(PARTS).map((_, index) => index + 2));
  });
});
