// Turns the compiler's output in build/ into dist/: for each workspace one CommonJS file (Node,
// so that `import` and `require` share one copy), one ES module (bundlers) and its declarations.
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, posix, resolve, sep } from 'node:path';
import ts from 'typescript';

const WORKSPACE = /@satsuma\/(\w+)/g;
// The umbrella comes last, since its entry lists the names of the others.
const names = [...readdirSync('packages').filter((name) => name !== 'all'), 'all'];

rmSync('dist', { recursive: true, force: true });

/** Copies the declarations that a workspace's index reaches, with relative imports. */
function copyDeclarations(name, file = 'index', copied = new Set()) {
  if (copied.has(file)) return;
  copied.add(file);
  const toDist = '../'.repeat(file.split('/').length);
  const text = readFileSync(`build/${name}/src/${file}.d.ts`, 'utf8');
  const target = join('dist', name, `${file}.d.ts`.replaceAll('/', sep));
  mkdirSync(dirname(target), { recursive: true });
  // The compiler spells out this default, which TypeScript before 5.7 does not know.
  const portable = text.replaceAll('<ArrayBufferLike>', '');
  writeFileSync(target, portable.replace(WORKSPACE, `${toDist}$1/index`));
  for (const [, imported] of text.matchAll(/(?:from |import\()['"](\.[^'"]*)['"]/g)) {
    copyDeclarations(name, posix.join(posix.dirname(file), imported), copied);
  }
}

const exportsOf = {};

/**
 * To `import` a CommonJS file, Node scans all of it for the names that it exports, which takes
 * longer than running it. So the entry is a short file that only lists them.
 */
function writeEntry(name, chunk) {
  exportsOf[name] = chunk.exports.flatMap((id) =>
    id.startsWith('*') ? exportsOf[id.split('/').at(-1)] : id,
  );
  const lines = exportsOf[name].map((id) => `exports.${id} = main.${id};\n`);
  writeFileSync(
    `dist/${name}/index.js`,
    `'use strict';\nconst main = require('./main.js');\n${lines.join('')}`,
  );
}

/** Node would have to read past them at every start. */
const withoutComments = (code) =>
  ts.transpileModule(code, { compilerOptions: { target: 'esnext', removeComments: true } })
    .outputText;

const output = (file, format, siblings, plugins) => ({
  file,
  format,
  generatedCode: { constBindings: true },
  externalLiveBindings: false,
  paths: (id) => id.replace(WORKSPACE, `../$1/${siblings}`),
  plugins,
});

function outputsOf(name) {
  if (name === 'cli') return output('dist/cli/index.js', 'cjs', 'main.js');
  const entry = {
    name: 'entry',
    renderChunk: withoutComments,
    writeBundle(_, bundle) {
      writeEntry(name, bundle['main.js']);
      copyDeclarations(name);
    },
  };
  return [
    output(`dist/${name}/main.js`, 'cjs', 'main.js', [entry]),
    output(`dist/${name}/index.mjs`, 'es', 'index.mjs'),
  ];
}

export default names.map((name) => ({
  input: `build/${name}/src/index.js`,
  external: (id) => !id.startsWith('.') && !id.startsWith('build/') && resolve(id) !== id,
  output: outputsOf(name),
}));
