import type { Dictionary } from '../../base/objects';
import type { Cursor } from '../reader';
import { ABSENT_FIELD, END_OF_RECORD, type RecordShape, UNKNOWN_FIELD } from '../shape';
import { MISSING, PlaceReader } from './place-reader';
import { PlainShape } from './plain-shape';
import { Getter, isLiteral } from './rows';

/** The cursor of an object only some of whose children are entries. */
interface SomeChildren {
  readonly first: number;
  readonly offsets: readonly number[];
}

/** Reads plain values. An object whose keys are in the order of its shape is read by position. */
export class PlainReader extends PlaceReader {
  /** The place of an instance's unknown key. Its value may be the instance's own workings. */
  private unwalked = -1;
  private hasInstances = false;

  beginArray(): Cursor {
    const items = this.next();
    if (!Array.isArray(items)) throw this.mismatch('an array');
    return this.openedFirst() ?? this.openItems(items);
  }

  override beginSet(): Cursor {
    if (this.peek() !== 'set') return this.beginArray();
    return this.openedFirst() ?? this.openItems([...(this.next() as Set<unknown>)]);
  }

  hasItem(array: Cursor, index: number): boolean {
    const first = array as number;
    return this.step(first, index, this.values[first - 1] as number);
  }

  beginObject(): Cursor {
    if (this.peek() !== 'object') throw this.mismatch('an object');
    const reopened = this.openedFirst();
    const first = reopened ?? this.openObject(undefined);
    if (reopened === undefined && !this.hasGetters) return first;
    const offsets = [...this.keysAt(first).keys()].filter((offset) => this.isEntry(first + offset));
    return { first, offsets } satisfies SomeChildren;
  }

  nextKey(object: Cursor, index: number): string | undefined {
    const first = typeof object === 'number' ? object : (object as SomeChildren).first;
    const keys = this.keysAt(first);
    const offset =
      typeof object === 'number' ? index : ((object as SomeChildren).offsets[index] ?? keys.length);
    return this.step(first, offset, keys.length) ? keys[offset] : undefined;
  }

  override beginRecord(shape: RecordShape): Cursor {
    const object = this.next();
    if (typeof object !== 'object' || object === null) throw this.mismatch('an object');
    const opened = this.openedFirst();
    if (opened !== undefined && typeof this.values[opened - 1] !== 'number')
      return (this.at = opened);
    const canSpread = this.settings.jit !== false && shape instanceof PlainShape;
    const keys = canSpread && shape.spread(object, this.reserve(shape.keys.length), this.nextFirst);
    if (keys) return this.enter(keys, keys.length);
    if (this.peek() !== 'object') throw this.mismatch('an object');
    return this.openObject(shape.keys);
  }

  override isPositional(record: Cursor, shape: RecordShape): boolean {
    return this.keysAt(record as number) === shape.keys;
  }

  override readAbsent(): boolean {
    let value = this.values[this.at];
    if (typeof value === 'symbol') value = this.leaveEnded();
    if (value !== undefined && (typeof value !== 'symbol' || value !== MISSING)) return false;
    this.at++;
    return true;
  }

  override nextField(record: Cursor, shape: RecordShape, index: number, previous: number): number {
    const first = record as number;
    const keys = this.keysAt(first);
    if (!this.step(first, index, keys.length)) return END_OF_RECORD;
    const key = keys[index];
    const isExpected = previous + 1 < shape.keys.length && key === shape.keys[previous + 1];
    const field = isExpected ? previous + 1 : shape.indexes.get(key);
    if (field !== undefined) {
      this.next();
      return this.readAbsent() ? ABSENT_FIELD : field;
    }
    if (this.readAbsent() || !this.isEntry(this.at)) return ABSENT_FIELD;
    this.unknownKey = key;
    if (this.hasInstances && !isLiteral(this.containerOf(first, keys.length)))
      this.unwalked = this.at;
    return UNKNOWN_FIELD;
  }

  override skip(depth: number): void {
    if (this.at === this.unwalked || this.getterAt(this.at)) this.at++;
    else super.skip(depth);
  }

  private keysAt(first: number): readonly string[] {
    return this.values[first - 1] as readonly string[];
  }

  private isEntry(place: number): boolean {
    return this.values[place] !== MISSING && this.getterAt(place)?.isEntry !== false;
  }

  private openItems(items: readonly unknown[]): number {
    const { length } = items;
    const { nextFirst } = this;
    const values = this.reserve(length);
    for (let index = 0; index < length; index++) values[nextFirst + index] = items[index];
    return this.enter(length, length);
  }

  private openObject(expected: readonly string[] | undefined): number {
    const { nextFirst } = this;
    const object = this.next() as Dictionary;
    const keys = Object.keys(object);
    const getters = isLiteral(object) ? undefined : this.rows.gettersOf(object);
    if (getters) this.hasInstances = true;
    if (expected && !getters?.length && isInOrder(keys, expected)) {
      const values = this.reserve(expected.length);
      for (let field = 0, index = 0; field < expected.length; field++) {
        const isPresent = index < keys.length && keys[index] === expected[field];
        values[nextFirst + field] = isPresent ? object[keys[index++]] : MISSING;
      }
      return this.enter(expected, expected.length);
    }
    const values = this.reserve(keys.length + (getters?.length ?? 0));
    for (let index = 0; index < keys.length; index++)
      values[nextFirst + index] = object[keys[index]];
    // An instance that has keys of its own shows its getters only to a type that asks for them.
    const areEntries = keys.length === 0;
    for (const key of getters ?? []) {
      values[nextFirst + keys.push(key) - 1] = new Getter(object, key, areEntries);
      this.hasGetters = true;
    }
    return this.enter(keys, keys.length);
  }
}

/** Whether `keys` is `expected`, with or without some of them. */
function isInOrder(keys: readonly string[], expected: readonly string[]): boolean {
  let found = 0;
  for (let field = 0; field < expected.length && found < keys.length; field++)
    if (keys[found] === expected[field]) found++;
  return found === keys.length;
}
