import { summarize, type Summary } from '../measure';
import type { Operation } from '../peers/contender';
import type { Race } from '../suites/race';
import type { Races } from '../suites/speed';
import { type Comparison, workloadsOf } from './comparisons';

/** Markdown, or nothing if there are no rows. */
export function table(head: string[], rows: string[][]): string {
  if (rows.length === 0) return '';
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

export const milliseconds = (time: number) =>
  `${Number(time.toPrecision(3)).toLocaleString('en', { maximumSignificantDigits: 3 })} ms`;

type Timed = readonly [name: string, Operation];

/** One run's time over that of the fastest of some others, round by round. */
function ratiosOf(race: Race, ours: Timed, ...against: Timed[]): Summary {
  const timeOf = ([name, operation]: Timed) => race[name][operation]!;
  const [fastest] = against.map(timeOf).sort((a, b) => a.median - b.median);
  return summarize(timeOf(ours).values.map((time, round) => time / fastest.values[round]));
}

export const ratioOf = (...comparison: Parameters<typeof ratiosOf>) =>
  ratiosOf(...comparison).median;

/** A row's title, its figure for each column, and their mean. */
export function cellsOf(row: Comparison, races: Races, columns: string[]): string[] {
  const ratios = new Map(
    row.workloads.map((name) => [name, ratiosOf(races[name], row.ours, ...row.against)]),
  );
  const cells = columns.map((name) => {
    const ratio = ratios.get(name);
    return ratio ? `${figure(ratio.median)} ${spread(ratio)}` : '';
  });
  const mean = geometricMean([...ratios.values()].map(({ median }) => median));
  return [row.title, ...cells, figure(mean)];
}

export const headOf = (columns: string[]) => ['', ...columns, 'geometric mean'];

export function comparisonTable(rows: Comparison[], races: Races): string {
  const columns = workloadsOf(rows);
  return table(
    headOf(columns),
    rows.map((row) => cellsOf(row, races, columns)),
  );
}
