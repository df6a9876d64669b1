export type Operation = 'save' | 'load';

/** One library, set up for one workload. */
export interface Contender<Saved = any> {
  save?(): Saved;
  load(saved: Saved): unknown;
  /** What it loads when it is timed, if not what it saved. */
  input?: Saved;
  /** Whether `load` is there only to check what it saved. */
  savesOnly?: boolean;
  /** Whether it gives null for an absent member, as Avro must. */
  nullForAbsent?: boolean;
  /** Throws if what it loaded is wrong. Without this, it must print as the workload's JSON does. */
  check?(loaded: unknown): void;
}
