import { summarize, type Summary } from '../measure';
import type { Race } from '../suites/race';

export type Operation = 'save' | 'load';

export function table(head: string[], rows: string[][]): string {
  return [head, head.map((_, index) => (index === 0 ? '---' : '--:')), ...rows]
    .map((cells) => `| ${cells.join(' | ')} |`)
    .join('\n');
}

export const geometricMean = (values: number[]) =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

/** Half the distance between the quartiles, as a share of the median. */
export const spread = ({ median, low, high }: Summary) =>
  `±${Math.round((50 * (high - low)) / median)}%`;

export const figure = (ratio: number) => ratio.toFixed(ratio < 10 ? 2 : 1);

/** A contender's time over that of the fastest of some others, round by round. */
function ratiosOf(race: Race, operation: Operation, contender: string, against: string[]): Summary {
  const [fastest] = against
    .map((name) => race[name][operation])
    .sort((a, b) => a.median - b.median);
  return summarize(
    race[contender][operation].values.map((time, round) => time / fastest.values[round]),
  );
}

export const ratioOf = (...comparison: Parameters<typeof ratiosOf>) =>
  ratiosOf(...comparison).median;

/** A comparison that has a target: a geometric mean, and a worst workload. */
export interface Target {
  title: string;
  mean: number;
  worst: number;
  ratio(race: Race): number;
  rounds?(race: Race): Summary;
}

function timed(
  title: string,
  mean: number,
  worst: number,
  operation: Operation,
  contender: string,
  against: string[],
): Target {
  return {
    title,
    mean,
    worst,
    ratio: (race) => ratioOf(race, operation, contender, against),
    rounds: (race) => ratiosOf(race, operation, contender, against),
  };
}

const BINARY_PEERS = ['cbor-x', 'msgpackr'];

export const TARGETS: Target[] = [
  timed('JSON load / `JSON.parse`', 1, 1.6, 'load', 'Satsuma JSON', ['JSON']),
  timed('JSON save / `JSON.stringify`', 1.1, 1.6, 'save', 'Satsuma JSON', ['JSON']),
  timed('CBOR load / faster peer', 1, 1.4, 'load', 'Satsuma CBOR', BINARY_PEERS),
  timed('CBOR save / faster peer', 0.7, 1, 'save', 'Satsuma CBOR', BINARY_PEERS),
];

export const SIZE_TARGET: Target = {
  title: 'CBOR size / cbor-x',
  mean: 1.02,
  worst: 1.05,
  ratio: (race) => race['Satsuma CBOR'].bytes / race['cbor-x'].bytes,
};

export const ENGINE_TARGETS = ['JSON', 'CBOR'].flatMap((format) =>
  (['load', 'save'] as const).map((operation) =>
    timed(`${format} ${operation}`, 1.6, 2.5, operation, `Satsuma ${format}, jit off`, [
      `Satsuma ${format}`,
    ]),
  ),
);

export const cell = ({ ratio, rounds }: Target, race: Race) =>
  figure(ratio(race)) + (rounds ? ` ${spread(rounds(race))}` : '');

/** One row for each target. A figure that misses its target is bold. */
export function targetTable(targets: Target[], races: Record<string, Race>): string {
  const judged = (text: string, value: number, limit: number) =>
    Number(figure(value)) > limit ? `**${text}**` : text;
  const rows = targets.map((target) => {
    const mean = geometricMean(Object.values(races).map(target.ratio));
    const cells = Object.values(races).map((race) =>
      judged(cell(target, race), target.ratio(race), target.worst),
    );
    return [
      target.title,
      ...cells,
      judged(figure(mean), mean, target.mean),
      `${target.mean}, ${target.worst}`,
    ];
  });
  return table(['', ...Object.keys(races), 'geometric mean', 'target: mean, worst'], rows);
}
