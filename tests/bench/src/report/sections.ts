import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { serializer } from 'satsuma';
import { summarize } from '../measure';
import { makeOrders } from '../models/orders';
import { runSuite, RUNTIMES } from '../run-suite';
import type { Race } from '../suites/race';
import { MAIN, VARIANTS } from '../workloads';
import {
  cell,
  ENGINE_TARGETS,
  figure,
  geometricMean,
  ratioOf,
  SIZE_TARGET,
  spread,
  table,
  TARGETS,
  targetTable,
} from './tables';

type Races = Record<string, Race>;

/** Each workload in a process of its own. */
const apart = (field: string, names: string[], runtime?: string): Races =>
  Object.assign({}, ...names.map((name) => runSuite<Races>('speed', [field, name], runtime)));

let peerRaces: Races | undefined;

export const racesWithPeers = () => (peerRaces ??= apart('all', MAIN));

const milliseconds = (time: number) => `${time.toPrecision(3)} ms`;

function peers() {
  const races = Object.values(racesWithPeers());
  const rows = Object.keys(races[0]).map((name) => {
    const both = (show: (operation: 'load' | 'save') => string) =>
      `${show('load')} / ${show('save')}`;
    const cells = races.map((race) =>
      both((operation) =>
        name === 'JSON'
          ? milliseconds(race[name][operation].median)
          : figure(ratioOf(race, operation, name, ['JSON'])),
      ),
    );
    return [
      name,
      ...cells,
      name === 'JSON'
        ? ''
        : both((operation) =>
            figure(geometricMean(races.map((race) => ratioOf(race, operation, name, ['JSON'])))),
          ),
    ];
  });
  const sizes = ['Satsuma JSON', 'Satsuma CBOR', 'cbor-x', 'msgpackr', 'avsc'].map((name) => [
    name,
    ...races.map((race) => race[name].bytes.toLocaleString('en')),
  ]);
  return `${table(['load / save', ...MAIN, 'geometric mean'], rows)}\n\n${table(['bytes', ...MAIN], sizes)}`;
}

function runtimes() {
  const rows = (['Node 24', 'Bun'] as const).flatMap((name) => {
    const races = Object.values(apart('targets', MAIN, RUNTIMES[name]));
    const version = execFileSync(RUNTIMES[name], ['--version'], { encoding: 'utf8' })
      .trim()
      .replace('v', '');
    return TARGETS.map((target) => [
      `${name.split(' ')[0]} ${version}: ${target.title}`,
      ...races.map((race) => cell(target, race)),
      figure(geometricMean(races.map(target.ratio))),
    ]);
  });
  return table(['', ...MAIN, 'geometric mean'], rows);
}

function graph() {
  const race = runSuite<Race>('graph');
  const total = (name: string, round: number) =>
    race[name].save.values[round] + race[name].load.values[round];
  const rows = Object.entries(race).map(([name, { save, load, bytes }]) => [
    name,
    ...[save, load].map((timing) => `${milliseconds(timing.median)} ${spread(timing)}`),
    figure(
      summarize(save.values.map((_, round) => total(name, round) / total('cbor-x', round))).median,
    ),
    bytes.toLocaleString('en'),
  ]);
  return table(['', 'save', 'load', 'both / cbor-x', 'bytes'], rows);
}

function memory() {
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

function startUp() {
  const rows = ['require', 'import'].map((how) => {
    const times = summarize(Array.from({ length: 15 }, () => runSuite<number>('start-up', [how])));
    return [`\`${how}\``, `${milliseconds(times.median)} ${spread(times)}`];
  });
  return table(['', 'load the library and save 20 classes'], rows);
}

/** Each gives Markdown. Their names are the command's arguments and the markers in docs/performance.md. */
export const sections: Record<string, () => string> = {
  targets: () => targetTable([...TARGETS, SIZE_TARGET], apart('targets', MAIN)),
  peers,
  together: () => targetTable(TARGETS, runSuite('speed', ['targets', ...MAIN])),
  variants: () =>
    table(
      ['', ...TARGETS.map(({ title }) => title)],
      Object.entries(apart('targets', VARIANTS)).map(([name, race]) => [
        name,
        ...TARGETS.map((target) => cell(target, race)),
      ]),
    ),
  engines: () => targetTable(ENGINE_TARGETS, apart('engines', MAIN)),
  runtimes,
  graph,
  scaling: () =>
    table(
      ['ten times the size', 'JSON', 'CBOR'],
      Object.entries(runSuite<Record<string, object>>('scaling')).map(([name, ratios]) => [
        name,
        ...Object.values(ratios).map((ratio) => `${ratio.toFixed(1)}×`),
      ]),
    ),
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
