import type { Wording } from '../base/error';
import { within } from '../base/unwind';
import { quote, repeatedReason } from '../base/wording';
import { type Bookmark, worded } from '../archive/basic-reader';
import type { Reader } from '../archive/reader';
import type { KeyPolicy, LoopRules, Slot, Strays } from '../contract/plan';
import type { LoadState } from '../contract/state';
import { withoutStyle } from '../model/naming';

/** How many bits of a number the field loops use to note the slots that they have seen. */
export const SEEN_BITS = 30;

/** The bits of the slots that are not optional, `SEEN_BITS` to a number. */
export function neededBits(slots: readonly Pick<Slot, 'optional'>[]): number[] {
  const words = Array.from({ length: Math.ceil(slots.length / SEEN_BITS) || 1 }, () => 0);
  slots.forEach(({ optional }, index) => {
    if (!optional) words[(index / SEEN_BITS) | 0] |= 1 << (index % SEEN_BITS);
  });
  return words;
}

/** How many unknown keys have their look-alike slots remembered. */
const REMEMBERED_KEYS = 1000;

/** The rules for unknown, repeated and missing keys, which both field loops call. */
export class KeyRules implements LoopRules {
  private byBareKey: Map<string, number[]> | undefined;
  private readonly lookalikes = new Map<string, readonly number[]>();

  constructor(
    private readonly slots: readonly Slot[],
    private readonly policy: KeyPolicy,
    private readonly unescapeKey: (key: string) => string | undefined,
  ) {}

  unknown(reader: Reader, state: LoadState, target: object, strays: Strays = new Map()): Strays {
    const key = this.unescapeKey(reader.unknownKey);
    if (key !== undefined) {
      if (strays.has(key)) this.repeated(reader, state, key);
      strays.set(key, reader.mark());
    }
    let taken: boolean;
    try {
      taken = key !== undefined && !!this.policy.take(key, reader, state, target);
      if (!taken) reader.skip(state.room);
    } catch (error) {
      throw within(error, key);
    }
    if (!taken && key !== undefined && this.policy.unknownKeys === 'error') {
      const wording = [
        `The key ${quote(key)} is unknown`,
        "It is refused because unknownKeys is 'error'.",
      ] as const;
      state.refuse(worded(reader, 'unknown-key', wording, strays.get(key)), key);
    }
    return strays;
  }

  repeated(reader: Reader, state: LoadState, key: string): void {
    state.refuse(reader.error('repeated-key', repeatedReason(key)), key);
  }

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
        state.refuse(
          worded(reader, 'unknown-key', lookalikeWording(key, slots[index].key), place),
          key,
        );
      }
    }
    for (let index = 0; index < slots.length; index++) {
      const { key, optional, hasValue } = slots[index];
      if (optional || !isAbsent(index) || hasValue(target) || explained?.includes(index)) continue;
      state.refuse(reader.error('missing-key', `The key ${quote(key)} is missing`, start), key);
    }
  }

  /** The slots whose keys differ from this one only in letter case or naming style. */
  lookalikesOf(key: string): readonly number[] {
    let found = this.lookalikes.get(key);
    if (found) return found;
    if (!this.byBareKey) {
      const byBareKey = (this.byBareKey = new Map());
      this.slots.forEach((slot, index) => {
        for (const bare of slot.save || slot.isLoaded
          ? [slot.key, ...slot.aliases].map(withoutStyle)
          : []) {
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

/** The words for a key that is nearly, but not quite, that of an absent member. */
export function lookalikeWording(key: string, wanted: string): Wording {
  return [
    `The key ${quote(key)} is not ${quote(wanted)}, which is absent`,
    'Set naming, or add it to the aliases of @Key. To skip it, set unknownKeys.',
  ];
}
