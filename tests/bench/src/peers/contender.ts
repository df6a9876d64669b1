/** One library, set up for one workload. */
export interface Contender<Saved = any> {
  name: string;
  save(): Saved;
  load(saved: Saved): unknown;
  /** Whether it loads the workload's own JSON text, and not what it saved. */
  readsText?: boolean;
  /** Whether it gives null for an absent member, as Avro must. */
  nullForAbsent?: boolean;
}
