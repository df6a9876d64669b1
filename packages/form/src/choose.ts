import { expectedOf } from './expected';
import type { Layout, Slot } from './layouts';
import { type Entry, groupByKey } from './names';
import { literalOf } from './text';

/**
 * The layout that an object's entries fit best. One key may be a number in one subtype and text in
 * another, so the subtype must be known before the text is read. `load` still checks the choice.
 */
export function chooseLayout(layouts: readonly Layout[], entries: readonly Entry[]): Layout {
  if (layouts.length === 1) return layouts[0];
  const groups = groupByKey(entries, { wholeKeys: layouts.flatMap((one) => one.wholeKeys) });
  const ranked = layouts.map((layout) => ({ layout, ...fitOf(layout, groups) }));
  ranked.sort((a, b) => a.wrong - b.wrong || b.right - a.right || a.missing - b.missing);
  return ranked[0].layout;
}

/** Counts the tags and literals that are wrong, the tags that are right, and the missing keys. */
function fitOf(
  { slots }: Layout,
  groups: ReadonlyMap<string, readonly Entry[]>,
): Record<'wrong' | 'right' | 'missing', number> {
  // By slot, since a key and its aliases share one.
  const given = new Map<Slot, unknown>();
  for (const [key, slot] of slots)
    if (groups.has(key)) given.set(slot, groups.get(key)!.at(-1)!.value);
  const fit = { wrong: 0, right: 0, missing: 0 };
  for (const slot of new Set(slots.values())) {
    if (!given.has(slot)) {
      if (slot.isRequired) fit[slot.role ? 'wrong' : 'missing']++;
    } else if (slot.role && !admits(slot, given.get(slot))) {
      fit.wrong++;
    } else if (slot.role === 'tag') {
      fit.right++;
    }
  }
  return fit;
}

/** The tag of a catch-all, and one that is the key of its record, admit any value. */
function admits({ type }: Slot, value: unknown): boolean {
  const literals = expectedOf(type).scalars.filter(({ kind }) => kind === 'choice');
  return (
    literals.length === 0 || (typeof value === 'string' && literalOf(value, literals) !== undefined)
  );
}
