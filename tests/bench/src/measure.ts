import { Bench } from 'tinybench';

/** Milliseconds for one call: the median of all samples, and their quartiles. */
export interface Timing {
  median: number;
  low: number;
  high: number;
}

const ROUNDS = 5;
const ROUND_TIME = Number(process.env.BENCH_ROUND_MS ?? 150);

/** Keeps each result alive, so that no engine can leave the work out. */
export const sink: unknown[] = [];

function use(result: unknown) {
  // Reading a character joins a string that is still in pieces.
  sink[0] = typeof result === 'string' ? result.charCodeAt(result.length >> 1) : result;
}

function sample(call: () => unknown, batch: number, time: number): readonly number[] {
  const bench = new Bench({
    time,
    iterations: 2,
    warmup: false,
    throws: true,
    retainSamples: true,
  });
  bench.add(
    '',
    () => {
      for (let count = 0; count < batch; count++) use(call());
    },
    { async: false },
  );
  const [{ result }] = bench.runSync();
  if (result.state !== 'completed') throw new Error('A benchmark did not complete');
  return result.latency.samples!.map((taken) => taken / batch);
}

function timingOf(samples: readonly number[]): Timing {
  const sorted = [...samples].sort((a, b) => a - b);
  const at = (share: number) => sorted[Math.floor(sorted.length * share)];
  return { median: at(0.5), low: at(0.25), high: at(0.75) };
}

/** Times the calls in turns, so that a slow moment of the machine falls on all alike. */
export function measure(calls: (() => unknown)[]): Timing[] {
  // A sample lasts at least a millisecond, so that it includes its share of garbage collection.
  const batches = calls.map((call) =>
    Math.ceil(1 / timingOf(sample(call, 1, 3 * ROUND_TIME)).median),
  );
  const samples = calls.map((): number[] => []);
  for (let round = 0; round < ROUNDS; round++) {
    calls.forEach((call, index) =>
      samples[index].push(...sample(call, batches[index], ROUND_TIME)),
    );
  }
  return samples.map(timingOf);
}
