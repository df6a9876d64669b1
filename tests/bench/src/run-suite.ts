import { execFileSync } from 'node:child_process';
import { join, resolve } from 'node:path';

const installed = (path: string) => resolve('tests/bench/node_modules', path);

export const RUNTIMES = {
  'Node 24': installed('node24/bin/node'),
  Bun: installed('bun/bin/bun.exe'),
};

/** Runs a file of suites/ in a new process, and gives its result. */
export function runSuite<Result>(
  suite: string,
  args: unknown[] = [],
  [runtime, ...flags]: string[] = [process.execPath],
): Result {
  const worker = [join(__dirname, 'worker.js'), suite, JSON.stringify(args)];
  const output = execFileSync(runtime, [...flags, ...worker], {
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  return JSON.parse(output);
}
