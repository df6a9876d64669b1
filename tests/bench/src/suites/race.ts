import assert from 'node:assert/strict';
import { type Summary, warmUp } from '../measure';
import type { Contender, Operation } from '../peers/contender';
import { flat } from '../workloads';

export interface Result extends Partial<Record<Operation, Summary>> {
  /** The size of what it saves, if that is text or bytes. */
  bytes?: number;
}

/** Results by the name of the contender. */
export type Race = Record<string, Result>;

/** A contender, and which of its operations to time. */
export interface Entrant {
  name: string;
  contender: Contender;
  operations: Operation[];
}

/** Copies text and bytes, since some libraries write each output into the same buffer. */
function settled(saved: unknown): unknown {
  if (typeof saved === 'string') return flat(saved);
  return saved instanceof Uint8Array ? Buffer.from(saved) : saved;
}

/** Checks that each entrant gives its data back, and warms it up. The result times them in turns. */
export function prepareRace(entrants: Entrant[], expected: unknown): () => Race {
  const race: Race = {};
  const runs = entrants.flatMap(({ name, contender, operations }) => {
    const { save, load, savesOnly, check } = contender;
    const output = settled(save?.());
    const input = contender.input ?? output;
    for (const saved of new Set([input, output ?? input])) {
      if (check) check(load(saved));
      else assertSameData(load(saved), expected, name, contender);
    }
    const hasSize = typeof output === 'string' || output instanceof Buffer;
    race[name] = { bytes: hasSize ? Buffer.byteLength(output) : undefined };
    const calls = { save, load: savesOnly ? undefined : () => load(input) };
    return operations.flatMap((operation) =>
      calls[operation] ? { name, operation, call: calls[operation] } : [],
    );
  });
  const time = warmUp(runs.map(({ call }) => call));
  return () => {
    time().forEach((summary, index) => (race[runs[index].name][runs[index].operation] = summary));
    return race;
  };
}

/** Compares as JSON, so that classes and dates do not matter. */
function assertSameData(actual: unknown, expected: unknown, name: string, contender: Contender) {
  const replacer = (_: string, member: unknown) =>
    contender.nullForAbsent ? (member ?? undefined) : member;
  const plain = (value: unknown) => JSON.parse(JSON.stringify(value, replacer));
  assert.deepEqual(plain(actual), plain(expected), `${name} did not give the data back`);
}
