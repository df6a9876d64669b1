// Builds and starts the NestJS example, its class-transformer twin, and the twin once it has moved.
import { ChildProcess, spawn, spawnSync } from 'node:child_process';
import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

export const root = join(__dirname, '../../..');
const example = join(root, 'examples/nestjs');
const frameworks = join(root, 'tests/frameworks');

/** The folder whose node_modules has each major version of Nest. */
export const HOMES = { 11: example, 12: frameworks };

/** An empty folder inside a home, with a copy of the build. A link would find the root's Nest. */
export function workFolder(home: string, name: string) {
  const folder = join(home, 'build', name);
  rmSync(folder, { recursive: true, force: true });
  for (const part of ['package.json', 'dist']) {
    cpSync(join(root, part), join(folder, 'node_modules/satsuma', part), { recursive: true });
  }
  writeFileSync(join(folder, 'package.json'), '{}');
  return folder;
}

export function exampleIn(home: string, name = 'example') {
  const folder = workFolder(home, name);
  for (const part of ['tsconfig.json', 'src']) {
    cpSync(join(example, part), join(folder, part), { recursive: true });
  }
  return folder;
}

export function twinIn(home: string, name = 'twin') {
  const folder = exampleIn(home, name);
  cpSync(join(frameworks, 'nest-twin'), join(folder, 'src'), { recursive: true });
  // The example is installed without class-transformer, which shows that it needs none.
  const from = 'node_modules/class-transformer';
  if (home === example) cpSync(join(frameworks, from), join(folder, from), { recursive: true });
  return folder;
}

function run(folder: string, script: string, ...args: string[]) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [script, ...args], {
    cwd: folder,
    encoding: 'utf8',
  });
  return { status, output: stdout + stderr };
}

export const annotate = (folder: string, ...args: string[]) =>
  run(folder, 'node_modules/satsuma/dist/cli/index.js', 'annotate', ...args);

/** Replaces text that must be there, so that an edit cannot silently do nothing. */
export function edit(folder: string, file: string, ...changes: [string | RegExp, string][]) {
  const path = join(folder, 'src', file);
  let text = readFileSync(path, 'utf8');
  for (const [from, to] of changes) {
    const changed = text.replace(from, to);
    if (changed === text) throw new Error(`${file} has no ${from}:\n${text}`);
    text = changed;
  }
  writeFileSync(path, text);
}

/** Compiles an application, types checked, and starts it on a free port. */
export async function start(folder: string): Promise<{ url: string; server: ChildProcess }> {
  const compiled = run(folder, require.resolve('typescript/bin/tsc'));
  if (compiled.status !== 0) throw new Error(compiled.output);
  const server = spawn(process.execPath, ['build/main.js'], {
    cwd: folder,
    // So that Nest 11 finds the twin's copy of class-transformer.
    env: { ...process.env, PORT: '0', NODE_PATH: join(folder, 'node_modules') },
  });
  return new Promise((resolve, reject) => {
    let output = '';
    server.stderr.on('data', (chunk) => (output += chunk));
    server.stdout.on('data', (chunk) => {
      const found = /Listening on (\S+)\n/.exec((output += chunk));
      if (found) resolve({ url: found[1], server });
    });
    server.once('exit', () => reject(new Error(`The application stopped: ${output}`)));
  });
}
