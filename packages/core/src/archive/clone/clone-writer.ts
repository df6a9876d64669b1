import type { RecordShape } from '../shape';
import type { TypedArray, TypedArrayClass } from '../typed-arrays';
import { Writer } from '../writer';
import { type Tape, Token, Word } from './tape';

/** Adds tokens to the end of a tape. */
export class CloneWriter extends Writer<Tape> {
  /** The place of the innermost open container. Until it ends, its argument is that of the next. */
  private open = 0;

  constructor(private readonly tape: Tape) {
    super();
  }

  writeNull(): void {
    this.tape.add(Token.Null, 0);
  }

  writeBoolean(value: boolean): void {
    this.tape.add(Token.Boolean, value ? 1 : 0);
  }

  writeNumber(value: number): void {
    const small = (value << Word.TokenBits) >> Word.TokenBits;
    if (Object.is(small, value)) this.tape.add(Token.Integer, small);
    else this.tape.addDouble(Token.Double, value);
  }

  writeUntypedNumber(value: number | bigint): void {
    if (typeof value === 'number') this.writeNumber(value);
    else this.addKept(Token.LongNumber, value);
  }

  override writeNumberText(text: string): void {
    this.addKept(Token.LongNumber, { kind: 'number', text });
  }

  writeString(value: string): void {
    this.addKept(Token.String, value);
  }

  override writeBigInt(value: bigint): void {
    this.addKept(Token.BigInt, value);
  }

  override writeDate(time: number): void {
    this.tape.addDouble(Token.Date, time);
  }

  override writeBytes(bytes: Uint8Array): void {
    this.addKept(Token.Bytes, new Uint8Array(bytes));
  }

  override writeTypedArray(values: TypedArray): void {
    const Class = Reflect.get(globalThis, values[Symbol.toStringTag]) as TypedArrayClass;
    this.addKept(Token.Numbers, new Class(values as never));
  }

  override writeNumbers(values: ArrayLike<number | bigint>): void {
    if (Array.isArray(values)) this.addKept(Token.Numbers, values.slice());
    else this.writeItems(values);
  }

  /** Writes numbers as an array with a token for each. */
  writeItems(values: ArrayLike<number | bigint>): void {
    super.writeNumbers(values);
  }

  beginArray(): void {
    this.begin(Token.Array);
  }

  endArray(): void {
    const { words, length } = this.tape;
    const word = words[this.open];
    words[this.open] = (word & Word.TokenMask) | (length << Word.TokenBits);
    this.open = word >>> Word.TokenBits;
  }

  beginObject(): void {
    this.begin(Token.Object);
  }

  key(key: string): void {
    this.writeString(key);
  }

  endObject(): void {
    this.endArray();
  }

  override beginRecord(shape: RecordShape): void {
    this.begin(Token.Record);
    this.tape.addWord(this.tape.keep(shape));
  }

  override field(): void {}

  override absent(): void {
    this.tape.add(Token.Absent, 0);
  }

  override writeReference(id: number): void {
    this.tape.add(Token.Reference, id);
  }

  override beginShared(id: number): void {
    this.tape.shared[id] = this.tape.length;
    this.tape.add(Token.Shared, id);
  }

  override beginSharedObject(id: number): void {
    this.beginShared(id);
    this.beginObject();
  }

  override beginSharedRecord(id: number, shape: RecordShape): void {
    this.beginShared(id);
    this.beginRecord(shape);
  }

  override endShared(): void {}

  finish(): Tape {
    return this.tape;
  }

  private begin(container: Token): void {
    const outer = this.open;
    this.open = this.tape.length;
    this.tape.add(container, outer);
  }

  private addKept(token: Token, value: unknown): void {
    this.tape.add(token, this.tape.keep(value));
  }
}
