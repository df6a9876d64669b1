/** A value, with the steps of its name that are still to be taken: `.address.city`, `[0].sku`. */
export interface Entry {
  readonly steps: string;
  readonly value: unknown;
}

/** How the names at one level are cut into a key and what follows it. */
export interface Cutting {
  /** Declared keys that have a dot or a bracket in them, longest first. */
  readonly wholeKeys: readonly string[];
  /** Whether a key's value cannot nest, so that all that is left of a name is the key. */
  readonly endsName?: (key: string) => boolean;
}

const STEP = /^(?:\.([^.[]*)|\[([^\]]*)\](?=$|[.[]))/;

/** Whether a key has a character that would be taken for nesting. */
export function looksNested(key: string): boolean {
  return /[.[]/.test(key);
}

/** The name of the value under `key`, in the container named `parent`. */
export function nameOf(parent: string | undefined, key: string | number): string {
  if (parent === undefined) return String(key);
  const isBracketed = typeof key === 'number' || (looksNested(key) && !key.includes(']'));
  return isBracketed ? `${parent}[${key}]` : `${parent}.${key}`;
}

/**
 * Takes one step of each entry, and groups the entries by it. Names are cut no further than the
 * type asks for, and nothing is made by index, so the work is linear in the length of the input.
 */
export function groupByKey(entries: readonly Entry[], cutting?: Cutting): Map<string, Entry[]> {
  const groups = new Map<string, Entry[]>();
  for (const { steps, value } of entries) {
    const [key, length] = firstStep(steps, cutting);
    const group = groups.get(key) ?? [];
    if (group.push({ steps: steps.slice(length), value }) === 1) groups.set(key, group);
  }
  return groups;
}

function firstStep(steps: string, cutting: Cutting | undefined): [key: string, length: number] {
  for (const key of cutting?.wholeKeys ?? [])
    for (const step of [`.${key}`, `[${key}]`])
      if (steps.startsWith(step) && '.['.includes(steps.charAt(step.length)))
        return [key, step.length];
  const match = STEP.exec(steps);
  // A bracket that is not closed is part of the key.
  if (!match) return [steps, steps.length];
  const key = match[1] ?? match[2];
  const isWhole = steps[0] === '.' && cutting?.endsName?.(key);
  return isWhole ? [steps.slice(1), steps.length] : [key, match[0].length];
}
