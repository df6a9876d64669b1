import { MISMATCH } from '../schema/field';
import { APPEND, type Layout, REPLACE, UNKNOWN } from '../schema/layout';
import { I64, LEN, VARINT } from '../wire';
import type { Input } from './input';
import { CELL, END, ID, NEXT, OFFSET, OWNER, type Tape } from './tape';

/** The offset of the root message, which alone has no length before it. */
export const WHOLE_INPUT = 0;

/** Notes on the tape where the fields of a message are. It does not look inside their values. */
export class Scanner {
  /** Of the record being scanned: by cell, the offset and wire type of a value of the wrong kind. */
  private mismatches: Map<number, [number, number]> | undefined = undefined;

  constructor(
    private readonly input: Input,
    private readonly tape: Tape,
  ) {}

  /**
   * Makes the record for the message of a cell, and gives its first cell. A message that comes
   * several times is the sum of its parts.
   * @param owner The cell that the reader goes on from after the record.
   */
  record(cell: number, layout: Layout, owner = cell): number {
    const { tape } = this;
    const { ids } = layout;
    const record = tape.allocate((ids.length + 1) * CELL);
    const { cells } = tape;
    const offset = cells[cell + OFFSET];
    const absent = offset < 0 ? offset : ~offset;
    let at = record;
    for (let index = 0; index < ids.length; index++, at += CELL) {
      cells[at + ID] = ids[index];
      cells[at + OFFSET] = absent;
    }
    cells[at + ID] = END;
    cells[at + OFFSET] = absent;
    cells[at + OWNER] = owner;
    if (offset < 0) return record;
    let link = cells[cell + NEXT];
    if (link === 0) this.scan(record, layout, offset);
    for (; link !== 0; link = tape.cells[link + NEXT])
      this.scan(record, layout, tape.cells[link + OFFSET]);
    if (this.mismatches !== undefined) this.markMismatches();
    return record;
  }

  /** Moves the input to the content of the message at `offset`, and gives its end. */
  enter(offset: number): number {
    const { input } = this;
    input.at = offset;
    return offset === WHOLE_INPUT ? input.bytes.length : input.contentEnd(input.bytes.length);
  }

  private scan(record: number, layout: Layout, offset: number): void {
    const { input, tape } = this;
    const { bytes } = input;
    const { actions } = layout;
    const end = this.enter(offset);
    for (let { at } = input; at < end;) {
      const start = at;
      let tag = bytes[at++];
      if (tag >= 0x80 || tag < 8 || (tag & 7) > LEN) {
        input.at = start;
        tag = input.tag(end);
        at = input.at;
      }
      const action = tag < actions.length ? actions[tag] : layout.actionFor(tag);
      const cell = record + (action >> 2) * CELL;
      if (action < 0) this.passOver(record, layout, action, start);
      else if ((action & 3) === REPLACE) tape.cells[cell + OFFSET] = at;
      else if ((action & 3) === APPEND) tape.append(cell, tag & 7, at);
      else (this.mismatches ??= new Map()).set(cell, [at, tag & 7]);

      // The short forms are stepped over here, and `skip` takes or refuses the rest.
      const wire = tag & 7;
      let next = end + 1;
      if (wire === LEN) {
        if (at < end && bytes[at] < 0x80) next = at + 1 + bytes[at];
      } else if (wire === VARINT) {
        let last = at;
        while (last < end && bytes[last] >= 0x80) last++;
        if (last - at < 9) next = last + 1;
      } else if (wire === I64) {
        next = at + 8;
      }
      if (next > end) {
        input.at = at;
        input.skip(tag, end);
        next = input.at;
      }
      at = next;
    }
  }

  private passOver(record: number, { ids }: Layout, action: number, tagOffset: number): void {
    const place = record + ids.length * CELL + OFFSET;
    if (action === UNKNOWN && this.tape.cells[place] < 0) this.tape.cells[place] = tagOffset;
  }

  /** Left to the end of a record, since the field's links are in use until then. */
  private markMismatches(): void {
    const { cells } = this.tape;
    for (const [cell, [offset, wire]] of this.mismatches!) {
      cells[cell + ID] = MISMATCH.id;
      cells[cell + OFFSET] = offset;
      cells[cell + NEXT] = wire;
    }
    this.mismatches = undefined;
  }
}
