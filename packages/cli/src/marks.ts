import type { ReferenceId } from '@satsuma/core';

/** Ids that follow one another in the input, and whose numbers do in the output. */
interface Run {
  readonly firstId: number;
  readonly firstNumber: number;
  length: number;
}

/**
 * The number in the output of each shared value that has been copied, by its id in the input. The
 * two differ, since the input also counts the marks that are not copied.
 */
export class Marks {
  /** How many have been copied. */
  count = 0;
  /** In the order of their ids. A stream of any length usually needs just one. */
  private runs: Run[] = [];
  /** Ids that are text, or that came out of order. */
  private readonly others = new Map<ReferenceId, number>();

  add(id: ReferenceId): number {
    const last = this.runs.at(-1);
    const nextId = last ? last.firstId + last.length : 0;
    if (typeof id === 'string' || id < nextId) this.others.set(id, this.count);
    else if (last && id === nextId && last.firstNumber + last.length === this.count) last.length++;
    else this.runs.push({ firstId: id, firstNumber: this.count, length: 1 });
    return this.count++;
  }

  numberOf(id: ReferenceId): number | undefined {
    if (typeof id === 'string') return this.others.get(id);
    let low = 0;
    for (let high = this.runs.length; high - low > 1;) {
      const middle = (low + high) >> 1;
      if (this.runs[middle].firstId <= id) low = middle;
      else high = middle;
    }
    const run = this.runs.at(low);
    const isInRun = run && id >= run.firstId && id < run.firstId + run.length;
    return isInRun ? run.firstNumber + id - run.firstId : this.others.get(id);
  }

  /** Between the items of a sequence, each of which uses the ids afresh. */
  forgetIds(): void {
    if (this.runs.length > 0) this.runs = [];
    if (this.others.size > 0) this.others.clear();
  }
}
