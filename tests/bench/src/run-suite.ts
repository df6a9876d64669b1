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
  args: string[] = [],
  runtime = process.execPath,
): Result {
  console.error(`  ${[suite, ...args].join(' / ')}`);
  const output = execFileSync(runtime, [join(__dirname, 'worker.js'), suite, ...args], {
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  return JSON.parse(output);
}
