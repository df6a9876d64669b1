import { expect } from 'chai';
import { join } from 'node:path';
import ts from 'typescript';

const SOURCE = `
  import { Serialize, t } from 'satsuma';
  export class User {
    @Serialize(Number) name = 'Kim';
    @Serialize([Date]) tags: string[] = [];
    @Serialize(t.nullable(String)) get initial(): string { return ''; }
    @Serialize(String) fits = '';
  }
`;

describe('a decorator whose type does not fit its member', () => {
  for (const experimentalDecorators of [false, true]) {
    it(`is named in the compiler's first line (${experimentalDecorators ? 'legacy' : 'standard'})`, () => {
      const path = join(__dirname, 'misfit.ts').replaceAll('\\', '/');
      const options = {
        strict: true,
        target: ts.ScriptTarget.ES2022,
        module: ts.ModuleKind.Node20,
        types: [],
        experimentalDecorators,
      };
      const host = ts.createCompilerHost(options);
      const { readFile } = host;
      host.readFile = (name) => (name === path ? SOURCE : readFile(name));
      const program = ts.createProgram([path], options, host);
      const firstLines = program
        .getSemanticDiagnostics(program.getSourceFile(path))
        .map(
          ({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n').split('\n')[0],
        );
      expect(firstLines).to.have.length(3);
      for (const line of firstLines)
        expect(line).to.include('The declared type does not fit this member');
    });
  }
});
