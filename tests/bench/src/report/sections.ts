import { execFileSync } from 'node:child_process';
import { runSuite } from '../run-suite';
import type { Selection } from './comparisons';
import { graph, peers } from './peers';
import { apart, browser, jitOff, main, runtimes, variants } from './ratios';
import { costs, memory, startUp } from './resources';
import { table } from './tables';

/** Each gives Markdown. Their names are the command's arguments and the markers in docs/performance.md. */
export const sections: Record<string, (selection: Selection) => string> = {
  main,
  apart,
  peers,
  variants,
  'jit-off': jitOff,
  runtimes,
  browser,
  graph,
  scaling: () =>
    table(
      ['ten times the size', 'JSON', 'CBOR'],
      Object.entries(runSuite<Record<string, object>>('scaling')).map(([name, ratios]) => [
        name,
        ...Object.values(ratios).map((ratio) => `${ratio.toFixed(1)}×`),
      ]),
    ),
  costs,
  memory,
  'start-up': startUp,
  construction: () =>
    table(
      ['', 'to construct'],
      Object.entries(runSuite<object>('construction')).map(([name, time]) => [
        name,
        `${time.toFixed(0)} ns`,
      ]),
    ),
  streams: () =>
    execFileSync(process.execPath, ['tests/bench/streams/run.mjs'], {
      encoding: 'utf8',
      stdio: ['ignore', 'pipe', 'inherit'],
    }).trim(),
};
