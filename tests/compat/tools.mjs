// The compilers and runtimes under test, each set up as docs/tool-setup.md says.
import { transformFileSync } from '@swc/core';
import * as esbuild from 'esbuild';
import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as vite from 'vite';
import { here, newFolder, run, tool, writeJson } from './support.mjs';

export const RUNTIMES = {
  'Node 20': [tool('node20/bin/node')],
  'Node 22': [tool('node22/bin/node')],
  'Node 24': [tool('node24/bin/node')],
  Bun: [tool('.bin/bun'), '--no-install'],
  // The programs name each other by .js, as tsc wants.
  Deno: [tool('deno/deno'), 'run', '--quiet', '--sloppy-imports'],
};

export const TSC = {
  'tsc 5.9': ['node', tool('ts5/bin/tsc')],
  'tsc 6': ['node', tool('ts6/bin/tsc')],
  'tsc 7': ['node', tool('ts7/bin/tsc')],
};

export const OLDEST_TSC = ['node', tool('ts5.4/bin/tsc')];

/** What the programs import. */
const MODULES = ['model', 'shelf', 'book'];

/** A folder with the programs and a tsconfig.json. Compilers write into its `out`. */
export function sourceFolder(name, { legacy, defineFields = true, entries }) {
  const folder = newFolder(name);
  cpSync(join(here, 'programs'), folder, { recursive: true });
  // Deno reads a tsconfig.json only beside a package.json or deno.json.
  writeJson(folder, 'package.json', { type: 'module' });
  writeJson(folder, 'tsconfig.json', {
    compilerOptions: {
      strict: true,
      target: 'es2022',
      module: 'nodenext',
      types: [],
      skipLibCheck: true,
      outDir: 'out',
      experimentalDecorators: legacy,
      emitDecoratorMetadata: legacy,
      useDefineForClassFields: defineFields,
    },
    // Vite applies these options only to the files that are listed.
    files: [...entries, ...MODULES].map((name) => `${name}.ts`),
  });
  return folder;
}

export const withTsc = (command) => (folder) => run(command, folder);

export const withEsbuild =
  (options) =>
  (folder, { entries }) =>
    esbuild.build({
      absWorkingDir: folder,
      entryPoints: entries.map((entry) => `${entry}.ts`),
      outdir: 'out',
      bundle: true,
      format: 'esm',
      target: 'es2022',
      ...options,
    });

export function withSwc(folder, { legacy, defineFields = true, entries }) {
  mkdirSync(join(folder, 'out'));
  for (const name of [...entries, ...MODULES]) {
    const { code } = transformFileSync(join(folder, `${name}.ts`), {
      jsc: {
        target: 'es2022',
        parser: { syntax: 'typescript', decorators: true },
        transform: {
          useDefineForClassFields: defineFields,
          ...(legacy
            ? { legacyDecorator: true, decoratorMetadata: true }
            : { decoratorVersion: '2022-03' }),
        },
      },
    });
    writeFileSync(join(folder, 'out', `${name}.js`), code);
  }
}

const standardDecorators = {
  name: 'standard-decorators',
  enforce: 'pre',
  transform: {
    filter: { id: /\.ts$/ },
    handler: (code, id) =>
      esbuild.transform(code, { loader: 'ts', target: 'es2022', sourcefile: id, sourcemap: true }),
  },
};

export function withVite(folder, { legacy, entries }) {
  return vite.build({
    root: folder,
    configFile: false,
    logLevel: 'error',
    plugins: legacy ? [] : [standardDecorators],
    build: {
      outDir: 'out',
      rolldownOptions: {
        input: entries.map((entry) => join(folder, `${entry}.ts`)),
        output: { entryFileNames: '[name].js' },
      },
    },
  });
}
