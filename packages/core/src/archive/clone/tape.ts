import { SerializationError } from '../../base/error';
import { Spare } from '../plain/spare';

/** What a token is. Its argument is in the same word of the tape, above these bits. */
export const enum Token {
  Null,
  /** The argument is 0 or 1. */
  Boolean,
  /** The argument is the number, with its sign. */
  Integer,
  /** The next two words hold the number. */
  Double,
  /** The next two words hold the time. */
  Date,
  /** For this and the next four, the argument is an index into `values`. */
  String,
  BigInt,
  Bytes,
  /** A typed array, or an array of numbers. */
  Numbers,
  /** A number that a double cannot hold, as a `MemoryNode`. */
  LongNumber,
  /** For this and the next two, the argument is the place after the container's last token. */
  Array,
  /** Holds a `String` before each value. */
  Object,
  /** The next word is the index of its shape in `values`. One value or `Absent` follows per key. */
  Record,
  Absent,
  /** Marks the value after it. For this and the next, the argument is an id. */
  Shared,
  Reference,
}

/** How a word is divided between a token and its argument. */
export const enum Word {
  TokenBits = 4,
  TokenMask = 15,
  /** The most words that an argument can count. */
  Most = 2 ** 28 - 1,
}

/** One long array costs more to grow than to fill, so `values` is kept in blocks. */
const enum Block {
  Bits = 12,
  Mask = 2 ** 12 - 1,
}

const double = new Float64Array(1);
const halves = new Int32Array(double.buffer);

const NO_WORDS = new Int32Array();
const spare = new Spare<Int32Array>();

/** A document as a flat list of tokens, to be loaded once. A place is the index of a word. */
export class Tape {
  words = spare.take() ?? new Int32Array(256);
  length = 0;
  /** The place of each `Shared` token, by its id. */
  readonly shared: number[] = [];
  private block: unknown[] = [];
  private readonly values = [this.block];
  private valueCount = 0;

  add(token: Token, argument: number): void {
    this.addWord(token | (argument << Word.TokenBits));
  }

  addWord(word: number): void {
    if (this.length === this.words.length) this.grow();
    this.words[this.length++] = word;
  }

  addDouble(token: Token.Double | Token.Date, value: number): void {
    double[0] = value;
    this.addWord(token);
    this.addWord(halves[0]);
    this.addWord(halves[1]);
  }

  /** The number of the `Double` or `Date` at a place. */
  doubleAt(place: number): number {
    halves[0] = this.words[place + 1];
    halves[1] = this.words[place + 2];
    return double[0];
  }

  /** Keeps what does not fit in a word, and gives its index. */
  keep(value: unknown): number {
    if (this.block.length > Block.Mask) this.values.push((this.block = []));
    this.block.push(value);
    return this.valueCount++;
  }

  kept(index: number): unknown {
    return this.values[index >> Block.Bits][index & Block.Mask];
  }

  /** Leaves the words to the next tape. */
  release(): void {
    if (this.words !== NO_WORDS) spare.give(this.words);
    this.words = NO_WORDS;
  }

  private grow(): void {
    if (this.length >= Word.Most)
      throw new SerializationError('limit', 'The value is too large to clone in one piece');
    const longer = new Int32Array(Math.min(2 * this.length, Word.Most));
    longer.set(this.words);
    this.words = longer;
  }
}
