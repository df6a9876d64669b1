import type { Operation } from '../peers/contender';
import { type ContenderName, contenders } from '../peers/contenders';
import { workloads } from '../workloads';
import { prepareRace, type Race } from './race';

/** One thing to time. */
export type Run = readonly [ContenderName, Operation];

/** Races by the name of the workload. */
export type Races = Record<string, Race>;

/** Times some runs on each workload, in one process. None is timed until all are warm. */
export function speed(plan: Record<string, readonly Run[]>): Races {
  const races = Object.entries(plan).map(([title, runs]) => {
    const workload = workloads[title]();
    const entrants = [...new Set(runs.map(([name]) => name))].map((name) => ({
      name,
      contender: contenders[name](workload),
      operations: [...new Set(runs.filter((run) => run[0] === name).map((run) => run[1]))],
    }));
    return [title, prepareRace(entrants, workload.value)] as const;
  });
  return Object.fromEntries(races.map(([title, race]) => [title, race()]));
}
