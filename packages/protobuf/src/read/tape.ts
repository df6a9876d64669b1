// A message's fields may come in any order and any number of times, and the core wants each key
// once. So the reader first notes where the values of one message are, on a tape of integers.
//
// A record is one cell for each key, and then an end cell. A place on the tape is a bookmark.

/** The size of a cell. */
export const CELL = 4;

/** In a cell: the id of its field, or `END`. */
export const ID = 0;
/** Where its value starts. If it is absent: the start of its message, with every bit flipped. */
export const OFFSET = 1;
/**
 * Of a message, map or repeated field: its first and last link. Each time that such a field comes,
 * it gets a link, with its wire type in place of an id, its offset, and the `NEXT` link or 0.
 */
export const NEXT = 2;
export const LAST = 3;

/** The id of an end cell. Its offset is that of the first unknown field's tag, or else negative. */
export const END = -1;
/** In an end cell: the cell that the record is the value of. */
export const OWNER = 2;

/** A tape up to this length is kept for the next load. */
const LONGEST_KEPT = 2 ** 20;

let spare: Int32Array | undefined;

/** The cells and links of the messages that are being read. */
export class Tape {
  /** `allocate` may replace this, so read it only afterwards. */
  cells: Int32Array;
  /** The first free place. Place 0 is never used, so that it can mean none. */
  top = CELL;

  constructor() {
    this.cells = spare ?? new Int32Array(1024);
    spare = undefined;
  }

  allocate(size: number): number {
    const start = this.top;
    this.top += size;
    if (this.top > this.cells.length) this.grow();
    return start;
  }

  /** A cell that stands alone, for one value. */
  single(id: number, offset: number): number {
    const cell = this.allocate(CELL);
    const { cells } = this;
    cells[cell + ID] = id;
    cells[cell + OFFSET] = offset;
    cells[cell + NEXT] = 0;
    return cell;
  }

  /** Notes that the field of `cell` comes, or comes again, at `offset`. */
  append(cell: number, wire: number, offset: number): void {
    const link = this.allocate(NEXT + 1);
    const { cells } = this;
    cells[link + ID] = wire;
    cells[link + OFFSET] = offset;
    cells[link + NEXT] = 0;
    if (cells[cell + OFFSET] < 0) {
      cells[cell + OFFSET] = offset;
      cells[cell + NEXT] = link;
    } else {
      cells[cells[cell + LAST] + NEXT] = link;
    }
    cells[cell + LAST] = link;
  }

  /** Hands the memory to the next tape that is made. */
  release(): void {
    if (this.cells.length <= LONGEST_KEPT) spare = this.cells;
  }

  private grow(): void {
    const old = this.cells;
    this.cells = new Int32Array(2 * this.top);
    this.cells.set(old);
  }
}
