import assert from 'node:assert/strict';
import { annotate, JsonArchive, Serializer, serializer } from 'satsuma';
import { timing } from '../measure';
import { Line } from '../models/orders';
import { makeRows, Row } from '../models/rows';
import { times } from '../random';

/** What one call took. */
export interface Cost {
  milliseconds: number;
  /** The peak resident memory of the whole process. */
  megabytes: number;
}

function copying(count: number, copy: (lines: Line[]) => Line[]) {
  const lines = times(count, (index) =>
    Object.assign(new Line(), { sku: `SKU-${index}`, quantity: index % 9, price: index / 4 }),
  );
  return () => assert.deepEqual(copy(lines).at(-1), lines.at(-1));
}

/** Each prepares its data, and gives the call to time. */
const jobs = {
  clone: (count: number) => copying(count, (lines) => serializer.clone(lines)),
  'save and load': (count: number) =>
    copying(count, (lines) => serializer.load([Line], serializer.save(lines))),
  'bad rows'(count: number) {
    const rows = makeRows(count).map((row) => ({ ...row, crates: 'many' }));
    const text = JSON.stringify(rows, undefined, 2);
    const tolerant = new Serializer(new JsonArchive(), { maxIssues: Infinity });
    return () => {
      const result = tolerant.tryLoad([Row], text);
      assert.equal(!result.ok && result.issues.length, count);
    };
  },
  'tagged classes'(count: number) {
    class Event {
      time = 0;
    }
    annotate(Event, {});
    const events = times(count, (index) => {
      class Kind extends Event {
        detail = index;
      }
      annotate(Kind, { tag: `kind${index}` });
      return new Kind();
    });
    return () => assert(serializer.save(events).includes(`"kind${count - 1}"`));
  },
};

export type Job = keyof typeof jobs;

/** Times the first call of a job, which is why each needs a new process. */
export function costs(job: Job, count: number): Cost {
  const call = jobs[job](count);
  const start = timing.now();
  call();
  return { milliseconds: timing.now() - start, megabytes: process.resourceUsage().maxRSS / 1024 };
}
