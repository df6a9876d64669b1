import { expectedOf } from './expected';
import type { Layout } from './layouts';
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

/** Counts the markers that are wrong and right, and the other required keys that are missing. */
function fitOf(
  { slots }: Layout,
  groups: ReadonlyMap<string, readonly Entry[]>,
): Record<'wrong' | 'right' | 'missing', number> {
  const fit = { wrong: 0, right: 0, missing: 0 };
  for (const [key, { type, isRequired, isMarker }] of slots) {
    const group = groups.get(key);
    if (!group) {
      if (isRequired) fit[isMarker ? 'wrong' : 'missing']++;
    } else if (isMarker) {
      const { value } = group.at(-1)!;
      const isRight =
        type.kind !== 'choice' ||
        (typeof value === 'string' && literalOf(value, expectedOf(type).scalars) !== undefined);
      fit[isRight ? 'right' : 'wrong']++;
    }
  }
  return fit;
}
