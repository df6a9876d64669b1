import { Bench } from 'tinybench';

/** Some values, with their median and quartiles. */
export interface Summary {
  values: number[];
  median: number;
  low: number;
  high: number;
}

/** How to time. The command's options reach each new process through the environment. */
export const timing = {
  rounds: Number(globalThis.process?.env.BENCH_ROUNDS ?? 15),
  roundTime: 40,
  warmUpTime: 300,
  now: globalThis.process?.env.BENCH_CPU ? cpuTime : () => performance.now(),
};

function cpuTime(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** Keeps each result alive, so that no engine can leave the work out. */
export const sink: unknown[] = [];

function use(result: unknown) {
  // Reading a character joins a string that is still in pieces.
  sink[0] = typeof result === 'string' ? result.charCodeAt(result.length >> 1) : result;
}

/** The mean, since a median would leave out the calls that collect garbage. */
function meanTime(call: () => unknown, batch: number, time: number): number {
  const bench = new Bench({ time, iterations: 1, warmup: false, throws: true, now: timing.now });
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

/** Runs a call until it is warm. Gives how many to time at once, so that the clock does not count. */
function batchSize(call: () => unknown): number {
  let batch = 1;
  for (const end = timing.now() + timing.warmUpTime; timing.now() < end;) {
    const start = timing.now();
    for (let count = 0; count < batch; count++) use(call());
    if (timing.now() - start < 1) batch *= 2;
  }
  return batch;
}

/**
 * Warms the calls up, and gives a function that times them: milliseconds for each call, one value a
 * round. The calls take short turns, so that a slow moment of the machine falls on all alike.
 */
export function warmUp(calls: (() => unknown)[]): () => Summary[] {
  const batches = calls.map(batchSize);
  return () => {
    const rounds = Array.from({ length: timing.rounds }, () =>
      calls.map((call, index) => meanTime(call, batches[index], timing.roundTime)),
    );
    return calls.map((_, index) => summarize(rounds.map((round) => round[index])));
  };
}

export const measure = (calls: (() => unknown)[]) => warmUp(calls)();
