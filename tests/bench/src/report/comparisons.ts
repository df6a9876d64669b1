import type { Operation } from '../peers/contender';
import type { ContenderName } from '../peers/contenders';
import type { Run } from '../suites/speed';
import { INDIRECT, MAIN } from '../workloads';

/** A row of a table: our time over that of the fastest of some others. */
export interface Comparison {
  /** Its name on the command line. What comes before a hyphen names its group. */
  id: string;
  title: string;
  ours: Run;
  against: Run[];
  workloads: string[];
}

const row = (id: string, title: string, ours: Run, ...against: Run[]): Comparison => ({
  id,
  title,
  ours,
  against,
  workloads: MAIN,
});

function eachWay(
  id: string,
  title: (operation: Operation) => string,
  ours: ContenderName,
  ...against: ContenderName[]
): Comparison[] {
  return (['load', 'save'] as const).map((operation) =>
    row(
      `${id}-${operation}`,
      title(operation),
      [ours, operation],
      ...against.map((name): Run => [name, operation]),
    ),
  );
}

const PLAIN_LOAD: Run = ['Satsuma plain', 'load'];
const ZOD: Run = ['zod, plain', 'load'];

export const PLAIN_ROWS = [
  row('plain-load', "Plain load / zod's `parse`", PLAIN_LOAD, ZOD),
  row('plain-save', "Plain save / zod's `parse`", ['Satsuma plain', 'save'], ZOD),
];

export const JSON_ROWS = eachWay(
  'json',
  (way) => `JSON ${way} / \`JSON.${way === 'load' ? 'parse' : 'stringify'}\``,
  'Satsuma JSON',
  'JSON',
);

export const CBOR_ROWS = eachWay(
  'cbor',
  (way) => `CBOR ${way} / cbor-x or msgpackr`,
  'Satsuma CBOR',
  'cbor-x',
  'msgpackr',
);

/** The main table. */
export const MAIN_ROWS: Comparison[] = [
  ...PLAIN_ROWS,
  row('plain-sury', "Plain load / sury's parser", PLAIN_LOAD, ['sury, plain', 'load']),
  row('try-plain', 'Plain `tryLoad` / `load`', ['Satsuma plain, tryLoad', 'load'], PLAIN_LOAD),
  row('try-validate', '`validate` / plain `load`', ['Satsuma validate', 'load'], PLAIN_LOAD),
  row(
    'try-json',
    'JSON `tryLoad` / `load`',
    ['Satsuma JSON, tryLoad', 'load'],
    ['Satsuma JSON', 'load'],
  ),
  row(
    'clone',
    '`clone` / `structuredClone`',
    ['Satsuma clone', 'load'],
    ['structuredClone', 'load'],
  ),
  ...JSON_ROWS,
  ...CBOR_ROWS,
  ...eachWay(
    'msgpack',
    (way) => `MessagePack ${way} / msgpackr`,
    'Satsuma MessagePack',
    'msgpackr, no records',
  ),
  ...eachWay(
    'protobuf',
    (way) => `Protocol Buffers ${way} / protobufjs`,
    'Satsuma Protocol Buffers',
    'protobufjs',
  ).map((one) => ({ ...one, workloads: MAIN.filter((name) => /order|rows/.test(name)) })),
];

export const INDIRECT_ROWS = [{ ...JSON_ROWS[0], id: 'indirect', workloads: INDIRECT }];

export const JIT_OFF_ROWS = (['plain', 'JSON', 'CBOR'] as const).flatMap((format) =>
  eachWay(
    format.toLowerCase(),
    (way) => `${format.replace('plain', 'Plain')} ${way}`,
    `Satsuma ${format}, jit off`,
    `Satsuma ${format}`,
  ),
);

export const groupOf = ({ id }: Comparison) => id.split('-')[0];

/** What the command line asked for. An empty list asks for all. */
export interface Selection {
  rows: string[];
  workloads: string[];
}

/** The selected rows, each with its selected workloads. A part of a workload's name is enough. */
export function select(all: Comparison[], { rows, workloads }: Selection): Comparison[] {
  const isWanted = (name: string) =>
    workloads.length === 0 || workloads.some((part) => name.includes(part));
  return all
    .filter((one) => rows.length === 0 || rows.includes(one.id) || rows.includes(groupOf(one)))
    .map((one) => ({ ...one, workloads: one.workloads.filter(isWanted) }))
    .filter((one) => one.workloads.length > 0);
}

export const workloadsOf = (rows: Comparison[]) => [
  ...new Set(rows.flatMap(({ workloads }) => workloads)),
];

/** What has to be timed on each workload to fill these rows. */
export function planOf(rows: Comparison[]): Record<string, Run[]> {
  const runsOn = (name: string) =>
    rows.flatMap((one) => (one.workloads.includes(name) ? [one.ours, ...one.against] : []));
  return Object.fromEntries(workloadsOf(rows).map((name) => [name, runsOn(name)]));
}
