import { decodeUtf8 } from '@satsuma/bytes';
import { Major } from '../codes';
import { lastAtOrBefore } from './offsets';

/** References may stand for this many bytes in all, and this many more for each byte of input. */
const FREE_EXPANSION = 2 ** 26;
const EXPANSION_PER_BYTE = 100;

/** The strings inside one tag 256, in order. Tag 25 names one of them by its index. */
export class StringTable {
  /** Copies of the strings, one after another, since a stream does not keep its input. */
  private pool = new Uint8Array(0);
  /** Where each string starts in the pool, and at last where the pool ends. */
  private readonly starts = [0];
  private readonly majors: Major[] = [];
  private readonly texts = new Map<number, string | undefined>();

  get count(): number {
    return this.majors.length;
  }

  get size(): number {
    return this.starts[this.count];
  }

  /** A string gets an index only if it is at least as long as a reference to it would be. */
  admits(length: number): boolean {
    const { count } = this;
    return length >= (count < 24 ? 3 : count < 2 ** 8 ? 4 : count < 2 ** 16 ? 5 : 7);
  }

  add(major: Major, bytes: Uint8Array): void {
    const { size, pool } = this;
    if (size + bytes.length > pool.length)
      (this.pool = new Uint8Array(2 * (size + bytes.length))).set(pool);
    this.pool.set(bytes, size);
    this.starts.push(size + bytes.length);
    this.majors.push(major);
  }

  isText(index: number): boolean {
    return this.majors[index] === Major.Text;
  }

  lengthOf(index: number): number {
    return this.starts[index + 1] - this.starts[index];
  }

  /** A view, which must not be handed to the user. */
  bytesOf(index: number): Uint8Array {
    return this.pool.subarray(this.starts[index], this.starts[index + 1]);
  }

  /** `undefined` if the bytes are not UTF-8. */
  textOf(index: number): string | undefined {
    const { texts, starts } = this;
    let text = texts.get(index);
    if (text === undefined)
      texts.set(index, (text = decodeUtf8(this.pool, starts[index], starts[index + 1])));
    return text;
  }
}

/** Which table is in force where. A `Boundary` fills them in before a reader gets to the bytes. */
export class StringTables {
  /** The table at the place that the boundary has reached. */
  current: StringTable | undefined = undefined;
  /** The offset of the last tag 256 that a boundary has seen. */
  lastOpened = -1;
  private readonly changes: { offset: number; table: StringTable | undefined }[] = [];
  private expansion = 0;

  /** Starts an empty table for the tag 256 at an offset, and gives the function that ends it. */
  open(offset: number): (end: number) => void {
    const outer = this.current;
    this.change((this.lastOpened = offset), new StringTable());
    return (end) => this.change(end, outer);
  }

  tableAt(offset: number): StringTable | undefined {
    const { changes } = this;
    return changes[lastAtOrBefore(changes.length, (index) => changes[index].offset, offset)]?.table;
  }

  /** Counts a reference to a string, and says whether small input has not yet grown into too much. */
  mayExpand(length: number, offset: number): boolean {
    return (this.expansion += length) <= FREE_EXPANSION + EXPANSION_PER_BYTE * offset;
  }

  /** Drops the tables that have ended, once no reader will go back to them. */
  forgetEnded(): void {
    if (this.changes.length > 1) this.changes.splice(0, this.changes.length - 1);
  }

  private change(offset: number, table: StringTable | undefined): void {
    this.changes.push({ offset, table: (this.current = table) });
  }
}
