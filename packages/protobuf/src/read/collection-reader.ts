import type { Cursor } from '@satsuma/core';
import { ENTRY, TIMESTAMP } from '../schema/field-types';
import { FIRST_SECOND, LAST_SECOND, LEN, OUTSIDE_TIMESTAMP } from '../wire';
import { ScalarReader } from './scalar-reader';
import { Scanner } from './scanner';
import { CELL, ID, NEXT, OFFSET } from './tape';

/** An array's cursor is a cell for its present item. These follow that cell. */
const ARRAY = CELL;
const NEXT_LINK = CELL + 1;
/** Within a packed run: where its next item starts, and where it ends. */
const RUN_AT = CELL + 2;
const RUN_END = CELL + 3;

/** A map's cursor. */
interface Entries {
  readonly map: number;
  /** The first cell of each entry's record. */
  readonly records: readonly number[];
  readonly keys: readonly unknown[];
  readonly top: number;
}

/** Repeated fields, maps and timestamps. */
export abstract class CollectionReader extends ScalarReader {
  protected readonly scanner = new Scanner(this.input, this.tape);

  beginArray(): Cursor {
    const { tape, cell, field, offset } = this;
    if (field.kind !== 'repeated') throw this.mismatch('an array');
    const cursor = tape.single(field.item!.id, offset);
    tape.allocate(CELL);
    const { cells } = tape;
    cells[cursor + ARRAY] = cell;
    cells[cursor + NEXT_LINK] = offset < 0 ? 0 : cells[cell + NEXT];
    cells[cursor + RUN_AT] = cells[cursor + RUN_END] = 0;
    return cursor;
  }

  hasItem(array: Cursor): boolean {
    const { tape, input } = this;
    const { cells } = tape;
    const cursor = array as number;
    const item = this.fields[cells[cursor + ID]];
    // What the last item put on the tape is of no more use.
    tape.top = cursor + 2 * CELL;
    let offset = cells[cursor + RUN_AT];
    for (let end = cells[cursor + RUN_END]; ;) {
      if (offset < end) {
        input.at = offset;
        input.skip(item.wire, end);
        cells[cursor + RUN_AT] = input.at;
        break;
      }
      const link = cells[cursor + NEXT_LINK];
      if (link === 0) {
        this.seek(cells[cursor + ARRAY]);
        return false;
      }
      cells[cursor + NEXT_LINK] = cells[link + NEXT];
      offset = cells[link + OFFSET];
      if (item.wire === LEN || cells[link + ID] !== LEN) break;
      end = cells[cursor + RUN_END] = this.scanner.enter(offset);
      offset = cells[cursor + RUN_AT] = input.at;
    }
    this.cell = cursor;
    this.field = item;
    this.offset = cells[cursor + OFFSET] = offset;
    return true;
  }

  /** A shortcut for doubles in one packed run. */
  override readNumbers(): number[] | undefined {
    const { input, cell, offset } = this;
    if (this.field.item?.kind !== 'double' || offset < 0) return undefined;
    const { cells } = this.tape;
    const link = cells[cell + NEXT];
    if (cells[link + ID] !== LEN || cells[link + NEXT] !== 0) return undefined;
    const size = this.scanner.enter(offset) - input.at;
    if (size % 8 !== 0) return undefined;
    const numbers = new Array<number>(size / 8);
    for (let index = 0, { at, view } = input; index < numbers.length; index++, at += 8)
      numbers[index] = view.getFloat64(at, true);
    return numbers;
  }

  /** Of two entries with one key, the later gives the value. */
  beginObject(): Cursor {
    const { tape, cell: map, field, offset } = this;
    if (field.kind !== 'map') throw this.mismatch('a map');
    const layout = field.message!.layoutFor(ENTRY);
    const { kind } = layout.fields[0];
    const byKey = new Map<unknown, number>();
    let link = offset < 0 ? 0 : tape.cells[map + NEXT];
    for (; link !== 0; link = tape.cells[link + NEXT]) {
      const record = this.scanner.record(tape.single(field.id, tape.cells[link + OFFSET]), layout);
      this.seek(record);
      if (kind === 'string') byKey.set(this.readString(), record);
      else byKey.set(kind === 'bool' ? this.readBoolean() : this.readUntypedNumber(), record);
    }
    const entries: Entries = {
      map,
      records: [...byKey.values()],
      keys: [...byKey.keys()],
      top: tape.top,
    };
    return entries;
  }

  nextKey(object: Cursor, index: number): string | undefined {
    const entry = this.beginEntry(object, index);
    if (entry === undefined) return undefined;
    this.entryValue(entry);
    return String((object as Entries).keys[index]);
  }

  override beginMap(): Cursor {
    return this.beginObject();
  }

  override beginEntry(cursor: Cursor, index: number): Cursor | undefined {
    const { map, records, top } = cursor as Entries;
    const record = index < records.length ? records[index] : undefined;
    this.tape.top = top;
    this.seek(record ?? map);
    return record;
  }

  override entryValue(entry: Cursor): void {
    this.seek((entry as number) + CELL);
  }

  override endEntry(): void {}

  /** Digits beyond the millisecond are dropped, as they are from a date in text. */
  override readDate(): number {
    const { cell, field } = this;
    if (field.kind !== 'timestamp') throw this.mismatch('a date');
    const record = this.scanner.record(cell, field.message!.layoutFor(TIMESTAMP));
    this.seek(record);
    const seconds = this.readNumber();
    this.seek(record + CELL);
    const nanos = this.readNumber();
    this.seek(cell);
    if (seconds < FIRST_SECOND || seconds > LAST_SECOND)
      throw this.error('invalid-value', OUTSIDE_TIMESTAMP);
    if (nanos < 0 || nanos >= 1e9)
      throw this.error('invalid-value', 'The nanos of a Timestamp must be from 0 to 999999999');
    return seconds * 1000 + Math.floor(nanos / 1e6);
  }
}
