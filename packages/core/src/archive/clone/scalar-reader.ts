import type { Position } from '../../base/error';
import type { ArchiveSettings } from '../archive';
import { type Bookmark, Reader, type ValueKind } from '../reader';
import { toBase64 } from '../text/base64';
import { formatDate } from '../text/quick-dates';
import { SingleValueReader } from '../tree/single-value';
import { type Tape, Token, Word } from './tape';

/**
 * A custom serializer may read a value as another type than it wrote, so each token says that it is
 * of the kind that JSON would make of it, and can be read as that kind.
 */
const KINDS: Record<Token, ValueKind> = {
  [Token.Null]: 'null',
  [Token.Boolean]: 'boolean',
  [Token.Integer]: 'number',
  [Token.Double]: 'number',
  [Token.Date]: 'string',
  [Token.String]: 'string',
  [Token.BigInt]: 'string',
  [Token.Bytes]: 'string',
  [Token.Numbers]: 'array',
  [Token.LongNumber]: 'number',
  [Token.Array]: 'array',
  [Token.Object]: 'object',
  [Token.Record]: 'object',
  [Token.Absent]: 'undefined',
  [Token.Shared]: 'other',
  [Token.Reference]: 'reference',
};

const DIGITS_OF_INT64 = 19;

/** The half of `CloneReader` that moves along the tape and reads all but containers. */
export abstract class ScalarReader extends Reader {
  protected at = 0;
  private lastGiven = -1;

  constructor(
    protected readonly tape: Tape,
    settings: ArchiveSettings,
  ) {
    super(settings);
  }

  peek(): ValueKind {
    return KINDS[this.tokenAt(this.pastMarks())];
  }

  readNull(): boolean {
    const place = this.pastMarks();
    if (this.tokenAt(place) !== Token.Null) return false;
    this.at = place + 1;
    return true;
  }

  readBoolean(): boolean {
    if (this.isNext(Token.Boolean)) return this.takeArgument() === 1;
    return this.convert('boolean', 'a boolean').readBoolean();
  }

  readNumber(): number {
    if (this.isNext(Token.Integer)) return this.tape.words[this.at++] >> Word.TokenBits;
    if (this.isNext(Token.Double)) return this.takeDouble();
    return this.convert('number', 'a number').readNumber();
  }

  override readInteger(): number {
    return this.isDoubleNext() ? this.readNumber() : super.readInteger();
  }

  readUntypedNumber(): number | bigint {
    if (this.isDoubleNext()) return this.readNumber();
    return this.convert('number', 'a number').readUntypedNumber();
  }

  override readNumberText(): string {
    return this.convert('number', 'a number').readNumberText();
  }

  readString(): string {
    if (this.isNext(Token.String)) return this.takeKept() as string;
    return this.convert('string', 'a string').readString();
  }

  override readBigInt(): bigint {
    if (this.isNext(Token.BigInt) && this.settings.maxBigIntDigits >= DIGITS_OF_INT64) {
      const value = this.tape.kept(this.argumentAt(this.at)) as bigint;
      // A longer one goes through text, where its digits are counted.
      if (BigInt.asIntN(64, value) === value) return this.takeKept() as bigint;
    }
    if (this.peek() !== 'number') return super.readBigInt();
    return this.convert('number', 'a bigint').readBigInt();
  }

  override readDate(assumeUtc: boolean): number {
    return this.isNext(Token.Date) ? this.takeDouble() : super.readDate(assumeUtc);
  }

  override readBytes(): Uint8Array {
    if (this.isNext(Token.Bytes)) return this.takeCopy() as Uint8Array;
    return super.readBytes();
  }

  protected override skipScalar(): void {
    this.skipAhead();
  }

  override skipAhead(): void {
    const place = this.pastMarks();
    const token = this.tokenAt(place);
    if (token >= Token.Array && token <= Token.Record) this.at = this.argumentAt(place);
    else this.at = place + (token === Token.Double || token === Token.Date ? 3 : 1);
  }

  mark(): Bookmark {
    return this.at;
  }

  seek(bookmark: Bookmark): void {
    this.at = bookmark as number;
  }

  locate(): Position {
    return {};
  }

  finish(): void {
    this.tape.release();
  }

  protected tokenAt(place: number): Token {
    return this.tape.words[place] & Word.TokenMask;
  }

  protected argumentAt(place: number): number {
    return this.tape.words[place] >>> Word.TokenBits;
  }

  protected isNext(token: Token): boolean {
    return this.tokenAt(this.at) === token;
  }

  protected isDoubleNext(): boolean {
    return this.isNext(Token.Integer) || this.isNext(Token.Double);
  }

  protected takeArgument(): number {
    return this.argumentAt(this.at++);
  }

  protected takeKept(): unknown {
    return this.tape.kept(this.takeArgument());
  }

  /** Takes a kept array. The writer copied it, so only a second reading needs another copy. */
  protected takeCopy(): unknown {
    if (this.at <= this.lastGiven) return (this.takeKept() as unknown[]).slice();
    this.lastGiven = this.at;
    return this.takeKept();
  }

  /** The place of the next value itself, for a type that does not ask whether it is shared. */
  protected pastMarks(): number {
    let place = this.at;
    while (this.tokenAt(place) === Token.Shared) place++;
    return place;
  }

  private takeDouble(): number {
    this.at += 3;
    return this.tape.doubleAt(this.at - 3);
  }

  /** Takes the next value, which must be of this kind, and gives a reader of its JSON form. */
  private convert(kind: ValueKind, expected: string): Reader {
    if (this.peek() !== kind) throw this.mismatch(expected);
    this.at = this.pastMarks();
    return new SingleValueReader(this.takeJsonForm(), this.settings);
  }

  private takeJsonForm(): unknown {
    if (this.isDoubleNext()) return this.readNumber();
    if (this.isNext(Token.Boolean)) return this.readBoolean();
    if (this.isNext(Token.Date)) return formatDate(this.takeDouble());
    if (this.isNext(Token.BigInt)) return String(this.takeKept());
    if (this.isNext(Token.Bytes)) return toBase64(this.takeKept() as Uint8Array);
    return this.takeKept();
  }
}
