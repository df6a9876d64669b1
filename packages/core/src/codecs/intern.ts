import { cached } from '../base/objects';

/** Keeps one value for each list of objects, for as long as those objects live. */
export class InternTable<Value> {
  private readonly next = new WeakMap<object, InternTable<Value>>();
  value: Value | undefined;

  /** The entry for a list of keys. */
  at(first: object, rest: readonly object[] = []): InternTable<Value> {
    let table = cached(this.next, first, newTable<Value>);
    for (const key of rest) table = table.at(key);
    return table;
  }
}

function newTable<Value>(): InternTable<Value> {
  return new InternTable();
}
