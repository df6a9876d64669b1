/** The value under `key`, which is computed the first time. */
export function cached<Key, Value>(map: Map<Key, Value>, key: Key, compute: () => Value): Value {
  if (!map.has(key)) map.set(key, compute());
  return map.get(key)!;
}

/** The starting points, and all that `next` leads to from them. */
export function closure<Item>(start: Iterable<Item>, next: (item: Item) => Iterable<Item>): Item[] {
  const items = new Set(start);
  for (const item of items) for (const other of next(item)) items.add(other);
  return [...items];
}
