import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const here = fileURLToPath(new URL('.', import.meta.url));
export const root = join(here, '../..');
export const tool = (path) => join(here, 'node_modules', path);
export const readHere = (path) => readFileSync(join(here, path), 'utf8');

/** Outside the repository, so that nothing resolves to its sources or its node_modules. */
const scratch = mkdtempSync(join(tmpdir(), 'satsuma-compat-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

/** A user's environment: without what `npm test` added for this package. */
export const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^npm_(package|lifecycle|config_(\w+_)?prefix|config_globalconfig)/.test(name),
    ),
  ),
  PATH: process.env.PATH.split(delimiter)
    .filter((folder) => !folder.includes('node_modules'))
    .join(delimiter),
  NO_COLOR: '1',
  DENO_NO_UPDATE_CHECK: '1',
  DO_NOT_TRACK: '1',
};

/** What a command prints. Throws, with all its output, if it fails. */
export function run([command, ...args], cwd, input) {
  const { error, status, stdout, stderr } = spawnSync(command, args, {
    cwd,
    env,
    input,
    encoding: 'utf8',
  });
  if (status !== 0) throw error ?? new Error(`${command} ${args.join(' ')}\n${stdout}${stderr}`);
  return stdout;
}

export function writeJson(folder, name, value) {
  writeFileSync(join(folder, name), JSON.stringify(value));
}

/** A new folder in which nothing but these packages is installed. */
export function projectWith(...packages) {
  const folder = mkdtempSync(join(scratch, 'project-'));
  writeJson(folder, 'package.json', { private: true, type: 'module' });
  run(['npm', 'install', '--no-audit', '--prefer-offline', ...packages], folder);
  return folder;
}

function once(make) {
  let value;
  return () => (value ??= make());
}

export const tarball = once(() => {
  const name = run(['npm', 'pack', '--ignore-scripts', '--pack-destination', scratch], root);
  return join(scratch, name.trim().split('\n').at(-1));
});

const sharedProject = once(() => projectWith(tarball(), `satsuma-copy@file:${tarball()}`));

/** An empty folder that sees the packed library, and a second copy of it as `satsuma-copy`. */
export function newFolder(name) {
  const folder = join(sharedProject(), name.replace(/\W+/g, '-'));
  mkdirSync(folder);
  return folder;
}
