// The sections that compare our time with another's, workload by workload.
import { execFileSync } from 'node:child_process';
import { runSuite, RUNTIMES } from '../run-suite';
import type { Races } from '../suites/speed';
import { VARIANTS } from '../workloads';
import {
  CBOR_ROWS,
  type Comparison,
  groupOf,
  INDIRECT_ROWS,
  JIT_OFF_ROWS,
  JSON_ROWS,
  MAIN_ROWS,
  PLAIN_ROWS,
  planOf,
  select,
  type Selection,
  workloadsOf,
} from './comparisons';
import { cellsOf, comparisonTable, headOf, table } from './tables';

const inOneProcess = (rows: Comparison[], command?: string[]) =>
  runSuite<Races>('speed', [planOf(rows)], command);

const measured = (rows: Comparison[]) => comparisonTable(rows, inOneProcess(rows));

export function main(selection: Selection): string {
  const tables = [MAIN_ROWS, INDIRECT_ROWS].map((rows) => select(rows, selection));
  const races = inOneProcess(tables.flat());
  return tables
    .map((rows) => comparisonTable(rows, races))
    .join('\n\n')
    .trim();
}

/** The main table again, with a process for each group of rows. */
export function apart(selection: Selection): string {
  const rows = select(MAIN_ROWS, selection);
  const columns = workloadsOf(rows);
  const cells = [...new Set(rows.map(groupOf))].flatMap((name) => {
    const group = rows.filter((row) => groupOf(row) === name);
    const races = inOneProcess(group);
    return group.map((row) => cellsOf(row, races, columns));
  });
  return table(headOf(columns), cells);
}

export function variants(selection: Selection): string {
  const rows = [...PLAIN_ROWS, ...JSON_ROWS, ...CBOR_ROWS].map((row) => ({
    ...row,
    // The peers' schemas are read off the instances, which cannot show a union.
    workloads: VARIANTS.filter((name) => name !== 'subtypes' || groupOf(row) !== 'plain'),
  }));
  return measured(select(rows, selection));
}

export const jitOff = (selection: Selection) => measured(select(JIT_OFF_ROWS, selection));

function onRuntime(runtime: string, rows: Comparison[], races: Races): string[][] {
  return rows.map((row) =>
    cellsOf({ ...row, title: `${runtime}: ${row.title}` }, races, workloadsOf(rows)),
  );
}

export function runtimes(selection: Selection): string {
  const rows = select([...PLAIN_ROWS, ...JSON_ROWS, ...CBOR_ROWS], selection);
  const cells = Object.entries(RUNTIMES).flatMap(([name, path]) => {
    const version = execFileSync(path, ['--version'], { encoding: 'utf8' }).trim().replace('v', '');
    return onRuntime(`${name.split(' ')[0]} ${version}`, rows, inOneProcess(rows, [path]));
  });
  return table(headOf(workloadsOf(rows)), cells);
}

export function browser(selection: Selection): string {
  const rows = select(JSON_ROWS, selection);
  const columns = workloadsOf(rows);
  const { version, races } = runSuite<{ version: string; races: Races }>('browser', [columns]);
  return table(headOf(columns), onRuntime(`Chromium ${version.split('.')[0]}`, rows, races));
}
