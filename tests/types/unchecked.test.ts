// esbuild and swc check no types, so what tsc refuses can still reach the library.
import * as satsuma from '@satsuma/all';
import ts from 'typescript';
import { refusal } from '../support/refusal';

function runLegacy(source: string) {
  const code = ts.transpile(source, {
    experimentalDecorators: true,
    target: ts.ScriptTarget.ES2022,
  });
  new Function('Serialize', 'DontSerialize', 'Key', code)(
    satsuma.Serialize,
    satsuma.DontSerialize,
    satsuma.Key,
  );
}

describe('a legacy decorator on a parameter', () => {
  const expected = { code: 'annotation', message: 'A parameter cannot be decorated' } as const;

  for (const decorator of [
    '@Serialize',
    '@Serialize(String)',
    '@DontSerialize',
    '@DontSerialize()',
    "@Key('k')",
  ]) {
    it(`is refused: ${decorator}`, () => {
      refusal(() => runLegacy(`class A { constructor(${decorator} public a = '') {} }`), expected);
      refusal(() => runLegacy(`class A { method(${decorator} a = '') {} }`), expected);
    });
  }
});
