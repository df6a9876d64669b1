import assert from 'node:assert/strict';
import { measure, type Summary } from '../measure';
import type { Contender } from '../peers/contender';
import { flat } from '../workloads';

export interface Result {
  save: Summary;
  load: Summary;
  bytes: number;
}

/** Results by the name of the contender. */
export type Race = Record<string, Result>;

/** Checks that each contender gives back what it was given. The result times them side by side. */
export function prepareRace(
  contenders: Contender[],
  text: string,
  check: (loaded: unknown, contender: Contender) => void,
): () => Race {
  // Copied, since some write each output into the same buffer.
  const outputs = contenders
    .map(({ save }) => save())
    .map((saved) => (typeof saved === 'string' ? flat(saved) : Buffer.from(saved)));
  const inputs = contenders.map(({ readsText }, index) => (readsText ? text : outputs[index]));
  contenders.forEach((contender, index) => {
    for (const input of new Set([inputs[index], outputs[index]]))
      check(contender.load(input), contender);
  });
  return () => {
    const saves = measure(contenders.map(({ save }) => save));
    const loads = measure(
      contenders.map(
        ({ load }, index) =>
          () =>
            load(inputs[index]),
      ),
    );
    return Object.fromEntries(
      contenders.map(({ name }, index) => [
        name,
        { save: saves[index], load: loads[index], bytes: Buffer.byteLength(outputs[index]) },
      ]),
    );
  };
}

/** Compares as JSON, so that classes and dates do not matter. */
export function assertSameData(
  actual: unknown,
  expected: unknown,
  { name, nullForAbsent }: Contender,
) {
  const plain = (value: unknown) =>
    JSON.parse(
      JSON.stringify(value, (_, member) => (nullForAbsent ? (member ?? undefined) : member)),
    );
  assert.deepEqual(plain(actual), plain(expected), `${name} did not give the data back`);
}
