// The sections that set several libraries side by side.
import { summarize } from '../measure';
import type { Operation } from '../peers/contender';
import type { ContenderName } from '../peers/contenders';
import { runSuite } from '../run-suite';
import type { Race } from '../suites/race';
import type { Races, Run } from '../suites/speed';
import { JSON_ROWS, select, type Selection, workloadsOf } from './comparisons';
import { figure, geometricMean, milliseconds, ratioOf, spread, table } from './tables';

const SIZED: ContenderName[] = [
  'Satsuma JSON',
  'Satsuma CBOR',
  'Satsuma MessagePack',
  'cbor-x',
  'msgpackr',
  'avsc',
];

const PEERS: ContenderName[] = [
  'JSON',
  ...SIZED,
  'sury',
  'fast-json-stringify',
  'zod',
  'class-transformer',
  'typedjson',
  'serializr',
];

const OPERATIONS: Operation[] = ['load', 'save'];

let peerRaces: Races | undefined;

/** Measured once, for the table and the chart. */
export function racesWithPeers({ workloads }: Selection): Races {
  const runs = PEERS.flatMap((name) => OPERATIONS.map((operation): Run => [name, operation]));
  const names = workloadsOf(select(JSON_ROWS, { rows: [], workloads }));
  const plan = Object.fromEntries(names.map((name) => [name, runs]));
  return (peerRaces ??= runSuite<Races>('speed', [plan]));
}

export function peers(selection: Selection): string {
  const columns = Object.keys(racesWithPeers(selection));
  const races = Object.values(racesWithPeers(selection));
  const rows = PEERS.map((name) => {
    const both = (show: (operation: Operation) => string) =>
      OPERATIONS.map((way) => (races[0][name][way] ? show(way) : 'none')).join(' / ');
    const ratio = (race: Race, way: Operation) => ratioOf(race, [name, way], ['JSON', way]);
    if (name === 'JSON')
      return [
        name,
        ...races.map((race) => both((way) => milliseconds(race.JSON[way]!.median))),
        '',
      ];
    return [
      name,
      ...races.map((race) => both((way) => figure(ratio(race, way)))),
      both((way) => figure(geometricMean(races.map((race) => ratio(race, way))))),
    ];
  });
  const sizes = SIZED.map((name) => [
    name,
    ...races.map((race) => race[name].bytes!.toLocaleString('en')),
  ]);
  return `${table(['load / save', ...columns, 'geometric mean'], rows)}\n\n${table(['bytes', ...columns], sizes)}`;
}

export function graph(): string {
  const race = runSuite<Record<string, Required<Race[string]>>>('graph');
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
