/** In a list that is sorted by offset: the index of the last entry at or before `offset`, or -1. */
export function lastAtOrBefore(
  length: number,
  offsetAt: (index: number) => number,
  offset: number,
): number {
  let low = -1;
  for (let high = length; high - low > 1;) {
    const middle = (low + high) >> 1;
    if (offsetAt(middle) <= offset) low = middle;
    else high = middle;
  }
  return low;
}
