/** The keys of a record, in the order that they are written. It is made once for each class. */
export class RecordShape {
  /** From each key and alias to its place in `keys`. */
  readonly indexes: ReadonlyMap<string, number>;

  constructor(
    readonly keys: readonly string[],
    aliases: ReadonlyMap<string, number>,
  ) {
    this.indexes = new Map([...aliases, ...keys.map((key, index) => [key, index] as const)]);
  }
}

/** From `nextField`: the record has no more entries. */
export const END_OF_RECORD = -1;

/** From `nextField`: the key is not in the shape. It is in `Reader.unknownKey`, and its value is next. */
export const UNKNOWN_FIELD = -2;

/** From `nextField`: the entry was a placeholder for an absent field, and has been passed over. */
export const ABSENT_FIELD = -3;
