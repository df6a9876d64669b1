// The sections that give times and memory, and not ratios.
import { mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { serializer } from 'satsuma';
import { summarize, timing } from '../measure';
import { makeOrders } from '../models/orders';
import { times } from '../random';
import { runSuite } from '../run-suite';
import type { Cost, Job } from '../suites/costs';
import { milliseconds, spread, table } from './tables';

export function memory() {
  const folder = mkdtempSync(join(tmpdir(), 'satsuma-bench-'));
  const file = join(folder, 'orders.json');
  try {
    writeFileSync(file, serializer.save(makeOrders(200_000)));
    const rows = [
      'the text alone',
      'JSON.parse',
      'Satsuma',
      'JSON.parse and class-transformer',
    ].map((name) => [name, `${runSuite<number>('memory', [name, file]).toFixed(0)} MB`]);
    return table(
      [`200,000 orders, ${(statSync(file).size / 2 ** 20).toFixed(0)} MB`, 'peak resident memory'],
      rows,
    );
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function withSpread(values: number[]): string {
  const summary = summarize(values);
  return `${milliseconds(summary.median)} ${spread(summary)}`;
}

export function startUp(): string {
  const rows = ['require', 'import'].map((how) => {
    const runs = times(timing.rounds, () => runSuite<[number, number]>('start-up', [how]));
    return [
      `\`${how}\``,
      withSpread(runs.map(([load]) => load)),
      withSpread(runs.map(([, save]) => save)),
      withSpread(runs.map(([load, save]) => load + save)),
    ];
  });
  return table(['', 'load the library', 'first save of 20 classes', 'both'], rows);
}

const COSTS: [title: string, Job, count: number][] = [
  ['`clone` of 200,000 small instances, with no type', 'clone', 200_000],
  ['a JSON save and load of the same', 'save and load', 200_000],
  ['`tryLoad` of 3,000 bad rows of indented JSON', 'bad rows', 3000],
  ['`tryLoad` of 30,000', 'bad rows', 30_000],
  ['the first save of 100 tagged classes, with no type', 'tagged classes', 100],
  ['the first save of 1,000', 'tagged classes', 1000],
];

export function costs(): string {
  const command = [process.execPath, '--max-old-space-size=256'];
  const rows = COSTS.map(([title, job, count]) => {
    const runs = times(Math.ceil(timing.rounds / 3), () =>
      runSuite<Cost>('costs', [job, count], command),
    );
    const peak = summarize(runs.map(({ megabytes }) => megabytes)).median;
    return [title, withSpread(runs.map((run) => run.milliseconds)), `${peak.toFixed(0)} MB`];
  });
  return table(['', 'time', 'peak resident memory'], rows);
}
