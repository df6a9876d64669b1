// Keeps saves that overlap in the order of their calls.

/** A place in a queue. */
export interface Turn {
  /** Settles once every earlier turn has ended. */
  readonly ready: Promise<unknown>;
  end(): void;
}

/** One queue for each key. */
export class Queues {
  private readonly lastTurns = new Map<string, Promise<unknown>>();

  join(key: string): Turn {
    const { lastTurns } = this;
    const ready = lastTurns.get(key) ?? Promise.resolve();
    let end!: () => void;
    const ended = new Promise<void>((resolve) => (end = resolve));
    const over: Promise<unknown> = ready
      .then(() => ended)
      .then(() => lastTurns.get(key) === over && lastTurns.delete(key));
    lastTurns.set(key, over);
    return { ready, end };
  }
}

const renames = /* @__PURE__ */ new Queues();

/** The numbers of the saves that have not ended, oldest first. */
const running = new Set<number>();

/** For each real path, the save that last replaced it, for as long as an older save may be running. */
const winners = new Map<string, number>();

let issued = 0;

/** The rank of one save among all. With it, a save need not wait for an earlier one that is slow. */
export class Ticket {
  private readonly number = ++issued;

  constructor() {
    running.add(this.number);
  }

  /** Calls `replace`, unless a save that was called later has already replaced the file. */
  async unlessOvertaken(path: string, replace: () => Promise<void>): Promise<void> {
    const turn = renames.join(path);
    try {
      await turn.ready;
      if ((winners.get(path) ?? 0) > this.number) return;
      await replace();
      winners.delete(path);
      winners.set(path, this.number);
    } finally {
      turn.end();
    }
  }

  end(): void {
    running.delete(this.number);
    const [oldest = Infinity] = running;
    for (const [path, winner] of winners) {
      if (winner > oldest) break;
      winners.delete(path);
    }
  }
}
