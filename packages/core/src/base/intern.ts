import { cached } from './objects';

/** Keeps one value for each list of objects, for as long as those objects live. */
export class InternTable<Value> {
  private readonly next = new WeakMap<object, InternTable<Value>>();
  value: Value | undefined;

  /** The entry for a list of keys. */
  at(keys: readonly object[]): InternTable<Value> {
    return keys.reduce<InternTable<Value>>(
      (table, key) => cached(table.next, key, newTable<Value>),
      this,
    );
  }
}

function newTable<Value>(): InternTable<Value> {
  return new InternTable();
}
