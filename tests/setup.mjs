// Installs and builds whatever is missing or out of date, so that each npm script works on a
// fresh clone. Arguments name further folders that have a package of their own.
import { execSync } from 'node:child_process';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const changedAt = (...path) =>
  statSync(join(root, ...path), { throwIfNoEntry: false })?.mtimeMs ?? 0;
const run = (command, folder) =>
  execSync(command, { cwd: join(root, folder), stdio: ['ignore', 2, 2] });

function install(folder, flags) {
  const installedAt = changedAt(folder, 'node_modules', '.package-lock.json');
  if (installedAt < changedAt(folder, 'package-lock.json')) run(`npm ci ${flags}`, folder);
}

function lastSourceChange() {
  const folders = readdirSync(join(root, 'packages')).map((name) => join('packages', name, 'src'));
  const files = folders
    .filter((folder) => existsSync(join(root, folder)))
    .flatMap((folder) =>
      readdirSync(join(root, folder), { recursive: true }).map((file) => join(folder, file)),
    );
  return Math.max(...files.map((file) => changedAt(file)));
}

install('.', '--include=dev --ignore-scripts');
if (changedAt('dist', 'all', 'index.js') < lastSourceChange()) run('npm run --silent build', '.');
for (const folder of process.argv.slice(2)) install(folder, '--include=dev');
