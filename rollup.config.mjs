// Turns the compiler's output in build/ into dist/. For each workspace there are its declarations,
// its ES modules as they are (so that bundlers can drop them one by one), and one CommonJS file
// (for Node, so that `import` and `require` share one copy).
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, posix, resolve, sep } from 'node:path';
import ts from 'typescript';

/** An import of a workspace, or of one module inside it. */
const WORKSPACE = /@satsuma\/(\w+)(?:\/src\/([\w/-]+))?/g;

/** These are only ever run by Node. */
const COMMANDS = ['cli', 'annotate'];

/** The workspaces that need an optional peer as soon as they are loaded. */
const PEERS = { yaml: 'yaml' };

// The umbrella comes last, since its entry lists the names of the others.
const names = [...readdirSync('packages').filter((name) => name !== 'all'), 'all'];

const read = (name, file) => readFileSync(`build/${name}/src/${file}`, 'utf8');

function write(name, file, text) {
  mkdirSync(dirname(`dist/${name}/${file}`), { recursive: true });
  writeFileSync(`dist/${name}/${file}`, text);
}

/** The modules of a workspace, without their extension. Stale output has no source, and is left out. */
const modulesOf = (name) =>
  readdirSync(`packages/${name}/src`, { recursive: true })
    .filter((file) => file.endsWith('.ts') && !file.endsWith('.d.ts'))
    .map((file) => file.slice(0, -'.ts'.length).replaceAll(sep, '/'));

/** Makes the imports of workspaces in one module relative. */
const withRelativeImports = (text, module, extension) =>
  text.replace(
    WORKSPACE,
    (_, name, inner = 'index') =>
      `${'../'.repeat(module.split('/').length)}${name}/${inner}${extension}`,
  );

const declared = new Set();

/** Copies the declarations that a module reaches. */
function copyDeclarations(name, module = 'index') {
  if (declared.size === declared.add(`${name}/${module}`).size) return;
  const text = read(name, `${module}.d.ts`);
  // The compiler spells out this default, which TypeScript before 5.7 does not know.
  write(
    name,
    `${module}.d.ts`,
    withRelativeImports(text.replaceAll('<ArrayBufferLike>', ''), module, ''),
  );
  for (const [, other, inner] of text.matchAll(WORKSPACE)) copyDeclarations(other, inner);
  for (const [, imported] of text.matchAll(/(?:from |import\()['"](\.[^'"]*)['"]/g)) {
    const path = posix.join(name, 'src', posix.dirname(module), imported);
    if (path.startsWith(`${name}/src/`)) copyDeclarations(name, path.slice(`${name}/src/`.length));
  }
}

function copyModules(name) {
  for (const module of modulesOf(name)) {
    const text = read(name, `${module}.js`).replace(
      /^((?:import|export)\b.* from '\.[^']*)'/gm,
      "$1.mjs'",
    );
    write(name, `${module}.mjs`, withRelativeImports(text, module, '.mjs'));
  }
}

/** By workspace, the modules inside it that other workspaces import. */
const innerModules = Object.fromEntries(names.map((name) => [name, new Set()]));
for (const name of names) {
  for (const module of modulesOf(name)) {
    for (const [, other, inner] of read(name, `${module}.js`).matchAll(WORKSPACE))
      if (inner) innerModules[other].add(inner);
  }
}

/** By import, such as `@satsuma/core`, the names that it exports. */
const exportsOf = {};

/**
 * To `import` a CommonJS file, Node scans all of it for the names that it exports, which takes
 * longer than running it. So the entry is a short file that only lists them.
 */
function writeEntries(name, { exports }) {
  const own = exports.filter((id) => !innerModules[name].has(id));
  const all = own.flatMap((id) => (id.startsWith('*') ? exportsOf[id.slice('*'.length)] : id));
  exportsOf[`@satsuma/${name}`] = all;
  const lines = all.map((id) => `exports.${id} = main.${id};\n`);
  write(name, 'index.js', `'use strict';\nconst main = require('./main.js');\n${lines.join('')}`);
  for (const inner of innerModules[name]) {
    const main = `${'../'.repeat(inner.split('/').length - 1) || './'}main.js`;
    write(name, `${inner}.js`, `module.exports = require('${main}')['${inner}'];\n`);
  }
}

/** Node reads all of a file at every start: comments too, and twice the bytes if one character is not ASCII. */
function quickToLoad(code) {
  const compilerOptions = { target: 'esnext', removeComments: true };
  return ts
    .transpileModule(code, { compilerOptions })
    .outputText.replace(
      /[\u0080-\uffff]/g,
      (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
    );
}

/** The one CommonJS file also has the inner modules that other workspaces import, under their paths. */
const wholeWorkspace = (name) => ({
  name: 'workspace',
  transform(code, id) {
    if (id !== resolve(`build/${name}/src/index.js`)) return null;
    return (
      code +
      [...innerModules[name]].map((inner) => `export * as "${inner}" from './${inner}';\n`).join('')
    );
  },
  buildEnd() {
    for (const inner of innerModules[name])
      exportsOf[`@satsuma/${name}/src/${inner}`] = this.getModuleInfo(
        resolve(`build/${name}/src/${inner}.js`),
      )?.exports;
  },
  renderChunk: quickToLoad,
  // Rollup puts every `require` first, so only this can say what to install in place of Node's error.
  intro: () =>
    PEERS[name]
      ? `try { require('${PEERS[name]}'); } catch (cause) {
          const { SerializationError } = require('../core/main.js');
          throw new SerializationError('usage', 'satsuma/${name} needs the package ${PEERS[name]}. Install it: npm install ${PEERS[name]}.', { cause });
        }`
      : '',
  writeBundle(_, bundle) {
    writeEntries(name, bundle['main.js']);
    if (COMMANDS.includes(name)) return;
    copyDeclarations(name);
    copyModules(name);
  },
});

rmSync('dist', { recursive: true, force: true });

export default names.map((name) => ({
  input: `build/${name}/src/index.js`,
  external: (id) => !id.startsWith('.') && !id.startsWith('build/') && resolve(id) !== id,
  plugins: name === 'cli' ? [] : [wholeWorkspace(name)],
  output: {
    file: `dist/${name}/${name === 'cli' ? 'index' : 'main'}.js`,
    format: 'cjs',
    generatedCode: { constBindings: true },
    externalLiveBindings: false,
    paths: (id) => id.replace(WORKSPACE, (_, other, inner = 'main') => `../${other}/${inner}.js`),
  },
}));
