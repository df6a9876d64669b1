import type { UnknownKeys } from '../../annotations/options';
import type { Bookmark, Reader } from '../../archive/reader';
import { quote, repeatedReason } from '../../base/wording';
import { within } from '../../base/unwind';
import { withoutStyle } from '../../model/naming';
import { report } from '../issues';
import type { LoadState } from '../state';
import type { Slot } from './slot';

/** What a record does about keys that it has no slot for. */
export interface KeyPolicy {
  readonly unknownKeys: UnknownKeys | undefined;
  /** May deal with the key, and then says so, having read its value. */
  readonly take?: (key: string, reader: Reader, state: LoadState, target: object) => boolean;
}

/** The unknown keys of one record, with the places of their values. */
export type Strays = Map<string, Bookmark>;

/** How many bits of a number the field loops use to note the slots that they have seen. */
export const SEEN_BITS = 30;

/** The bits of the slots that are not optional, `SEEN_BITS` to a number. */
export function neededBits(slots: readonly Slot[]): number[] {
  const words = Array.from({ length: Math.ceil(slots.length / SEEN_BITS) || 1 }, () => 0);
  slots.forEach(({ optional }, index) => {
    if (!optional) words[(index / SEEN_BITS) | 0] |= 1 << (index % SEEN_BITS);
  });
  return words;
}

/** How many unknown keys have their look-alike slots remembered. */
const REMEMBERED_KEYS = 1000;

/** The rules for unknown, repeated and missing keys, which both field loops call. */
export class KeyRules {
  private byBareKey: Map<string, number[]> | undefined;
  private readonly lookalikes = new Map<string, readonly number[]>();

  constructor(
    private readonly slots: readonly Slot[],
    private readonly policy: KeyPolicy,
    private readonly unescapeKey: (key: string) => string | undefined,
  ) {}

  /** Deals with the key that `nextField` did not know. */
  unknown(reader: Reader, state: LoadState, target: object, strays: Strays = new Map()): Strays {
    const key = this.unescapeKey(reader.unknownKey);
    if (key !== undefined) {
      if (strays.has(key)) this.repeated(reader, state, key);
      strays.set(key, reader.mark());
    }
    let taken: boolean;
    try {
      taken = key !== undefined && !!this.policy.take?.(key, reader, state, target);
      if (!taken) reader.skip(state.room);
    } catch (error) {
      throw within(error, key);
    }
    if (!taken && key !== undefined && this.policy.unknownKeys === 'error') {
      const reason = `The key ${quote(key)} is unknown, and unknownKeys is 'error'`;
      report(state, reader.error('unknown-key', reason, strays.get(key)), key);
    }
    return strays;
  }

  repeated(reader: Reader, state: LoadState, key: string): void {
    report(state, reader.error('repeated-key', repeatedReason(key)), key);
  }

  /** Called at the end of a record that had an unknown key or lacks one that is not optional. */
  settle(
    reader: Reader,
    state: LoadState,
    target: object,
    start: Bookmark,
    seen: readonly number[],
    strays?: Strays,
  ): void {
    const { slots } = this;
    const isAbsent = (index: number): boolean =>
      !(seen[(index / SEEN_BITS) | 0] & (1 << (index % SEEN_BITS)));
    let explained: number[] | undefined;
    if (strays && !this.policy.unknownKeys) {
      for (const [key, place] of strays) {
        const index = this.lookalikesOf(key).find(isAbsent);
        if (index === undefined) continue;
        (explained ??= []).push(index);
        report(
          state,
          reader.error('unknown-key', lookalikeReason(key, slots[index].key), place),
          key,
        );
      }
    }
    for (let index = 0; index < slots.length; index++) {
      const { key, optional, hasValue } = slots[index];
      if (optional || !isAbsent(index) || hasValue(target) || explained?.includes(index)) continue;
      report(state, reader.error('missing-key', `The key ${quote(key)} is missing`, start), key);
    }
  }

  /** The slots whose keys differ from this one only in letter case or naming style. */
  lookalikesOf(key: string): readonly number[] {
    let found = this.lookalikes.get(key);
    if (found) return found;
    if (!this.byBareKey) {
      const byBareKey = (this.byBareKey = new Map());
      this.slots.forEach((slot, index) => {
        for (const bare of slot.save ? [slot.key, ...slot.aliases].map(withoutStyle) : []) {
          byBareKey.set(bare, [...(byBareKey.get(bare) ?? []), index]);
        }
      });
    }
    found = this.byBareKey.get(withoutStyle(key)) ?? [];
    // A copy, since a slice of the input would keep all of the input alive.
    if (this.lookalikes.size < REMEMBERED_KEYS && key.length < 100)
      this.lookalikes.set([...key].join(''), found);
    return found;
  }
}

/** Refuses an unknown key that is a reference, which the record would otherwise load as empty. */
export function refuseReference(reader: Reader, state: LoadState): void {
  if (reader.unknownKey !== '$ref') return;
  if (!state.graph) throw reader.referencesOff();
  throw reader.error(
    'reference',
    'This archive has references of its own, and $ref is not one. Load the data in the format that it was saved in.',
  );
}

/** The words for a key that is nearly, but not quite, that of an absent member. */
export function lookalikeReason(key: string, wanted: string): string {
  return `The key ${quote(key)} is not ${quote(wanted)}, which is absent. Set naming, or add it to the aliases of @Key. To skip it, set unknownKeys.`;
}
