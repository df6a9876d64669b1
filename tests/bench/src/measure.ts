import { Bench } from 'tinybench';

/** Some values, with their median and quartiles. */
export interface Summary {
  values: number[];
  median: number;
  low: number;
  high: number;
}

const ROUNDS = 21;
const ROUND_TIME = Number(process.env.BENCH_ROUND_MS ?? 60);
const WARM_UP_TIME = 8 * ROUND_TIME;

/** Keeps each result alive, so that no engine can leave the work out. */
export const sink: unknown[] = [];

function use(result: unknown) {
  // Reading a character joins a string that is still in pieces.
  sink[0] = typeof result === 'string' ? result.charCodeAt(result.length >> 1) : result;
}

/** The mean, since a median would leave out the calls that collect garbage. */
function meanTime(call: () => unknown, batch: number, time: number): number {
  const bench = new Bench({ time, iterations: 1, warmup: false, throws: true });
  bench.add(
    '',
    () => {
      for (let count = 0; count < batch; count++) use(call());
    },
    { async: false },
  );
  const [{ result }] = bench.runSync();
  if (result.state !== 'completed') throw new Error('A benchmark did not complete');
  return result.latency.mean / batch;
}

export function summarize(values: readonly number[]): Summary {
  const sorted = [...values].sort((a, b) => a - b);
  const at = (share: number) => sorted[Math.floor(sorted.length * share)];
  return { values: [...values], median: at(0.5), low: at(0.25), high: at(0.75) };
}

/**
 * Milliseconds for each call, one value a round. The calls take short turns, so that a slow moment
 * of the machine falls on all alike.
 */
export function measure(calls: (() => unknown)[]): Summary[] {
  // Short calls are timed in batches, so that reading the clock does not count.
  const batches = calls.map((call) => Math.ceil(1 / meanTime(call, 1, WARM_UP_TIME)));
  const rounds = Array.from({ length: ROUNDS }, () =>
    calls.map((call, index) => meanTime(call, batches[index], ROUND_TIME)),
  );
  return calls.map((_, index) => summarize(rounds.map((round) => round[index])));
}
