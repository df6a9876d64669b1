// The programs of tests/types, under each compiler, against the declarations as they are installed.
import { expect } from 'chai';
import { cpSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { newFolder, root, run, writeJson } from './support.mjs';
import { TSC } from './tools.mjs';

const SETUPS = [
  { dialect: 'standard', platform: 'none', module: 'preserve', moduleResolution: 'bundler' },
  { dialect: 'legacy', platform: 'dom', module: 'node16', moduleResolution: 'node16' },
];

// A library that exports decorators of its own has to name their types in its declarations.
const LIBRARY = `
  import { CborArchive, Key, Serialize, serializer, t } from 'satsuma';
  export const Cents = () => Serialize(t.int, { required: true });
  export const Private = Serialize({ groups: ['admin'] });
  export const Strict = Serialize({ unknownKeys: 'error' });
  export class User { id = 1; name = '' }
  export const binary = serializer.withArchive(new CborArchive());
  export const derived = [t.pick(User, 'id'), t.omit(User, 'id'), t.partial(User), t.fallback(String, null)] as const;
  export const Id = Key('id');
  export const point = t.object({ x: Number, y: t.optional([Number]) });
`;

describe('the declarations', () => {
  it('suit the browser example', () => {
    expect(run(TSC['tsc 7'], join(root, 'examples/browser'))).to.equal('');
  });

  for (const [name, command] of Object.entries(TSC)) {
    for (const { dialect, platform, ...modules } of SETUPS) {
      it(`suit ${name} with ${dialect} decorators`, () => {
        const folder = newFolder(`types ${name} ${dialect}`);
        cpSync(join(root, 'tests/types/programs'), folder, { recursive: true });
        writeFileSync(join(folder, 'library.ts'), LIBRARY);
        writeJson(folder, 'package.json', { type: 'commonjs' });
        writeJson(folder, 'tsconfig.json', {
          compilerOptions: {
            ...modules,
            strict: true,
            declaration: true,
            noEmit: true,
            skipDefaultLibCheck: true,
            target: 'es2022',
            lib: platform === 'dom' ? ['es2022', 'dom'] : ['es2022'],
            types: [],
            experimentalDecorators: dialect === 'legacy',
          },
          exclude: ['only-*.ts', 'schemas.ts'],
          include: ['*.ts'],
          files: [dialect, platform]
            .filter((part) => part !== 'none')
            .map((part) => `only-${part}.ts`),
        });
        expect(run(command, folder)).to.equal('');

        // This program imports other libraries, whose own declarations are not ours to check.
        mkdirSync(join(folder, 'node_modules'));
        for (const name of ['temporal-polyfill', 'valibot', 'zod'])
          symlinkSync(
            join(root, 'node_modules', name),
            join(folder, 'node_modules', name),
            'junction',
          );
        writeJson(folder, 'schemas.json', {
          extends: './tsconfig.json',
          compilerOptions: { skipLibCheck: true, module: 'preserve', moduleResolution: 'bundler' },
          files: ['schemas.ts'],
          include: [],
        });
        expect(run([...command, '-p', 'schemas.json'], folder)).to.equal('');
      });
    }
  }
});
