// Turns the compiler's output in build/ into dist/: for each workspace one CommonJS file (Node,
// so that `import` and `require` share one copy), one ES module (bundlers) and its declarations.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, posix, resolve, sep } from 'node:path';

const WORKSPACE = /@satsuma\/(\w+)/g;
const names = readdirSync('packages').filter((name) => existsSync(`packages/${name}/src/index.ts`));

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

const output = (name, format, extension) => ({
  file: `dist/${name}/index.${extension}`,
  format,
  // In this form Node finds the names behind `export *`, so that `import { x }` works.
  generatedCode: { constBindings: true },
  externalLiveBindings: false,
  paths: (id) => id.replace(WORKSPACE, `../$1/index.${extension}`),
});

export default names.map((name) => ({
  input: `build/${name}/src/index.js`,
  external: (id) => !id.startsWith('.') && !id.startsWith('build/') && resolve(id) !== id,
  output: [output(name, 'cjs', 'js'), ...(name === 'cli' ? [] : [output(name, 'es', 'mjs')])],
  plugins: name === 'cli' ? [] : [{ name: 'declarations', buildEnd: () => copyDeclarations(name) }],
}));
