import type { Codec, Load, Save } from '../codec';

/** One key of a record: where its value is kept, and the rules for it. */
export interface Slot {
  /** As the user wrote it, before any escaping. */
  readonly key: string;
  readonly aliases: readonly string[];
  /** The type of its value, without `t.optional`. */
  readonly codec: Codec;
  /** Where `get` and `set` do no more than use this property, which generated code does itself. */
  readonly property?: string | number;
  readonly get: (target: object) => unknown;
  readonly set: (target: object, value: unknown) => void;
  /** Whether a value is left out. It may also refuse one. */
  readonly omit?: (value: unknown) => boolean;
  /** Absent where the key is known but never written. */
  readonly save?: Save;
  readonly load: Load;
  /** Whether the key may always be absent. */
  readonly optional: boolean;
  /** If not: whether the target has a value that can stay. */
  readonly hasValue: (target: object) => boolean;
}

const skipValue: Load = (reader, state) => reader.skip(state.writtenRoom);

/** The same key, known but not loaded. */
export function skipped(slot: Slot, load = skipValue): Slot {
  return { ...slot, property: undefined, set() {}, load, optional: true };
}
