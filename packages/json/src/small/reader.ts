import {
  type Cursor,
  END_OF_RECORD,
  type RecordShape,
  UNKNOWN_FIELD,
  type Position,
  positionInText,
  type SerializationError,
  type ArchiveSettings,
  type ValueKind,
} from '@satsuma/core';
import { accepted, BasicReader, readText } from '@satsuma/core/src/archive/basic-reader';
import { parseAnyDate } from '@satsuma/core/src/archive/text/dates';
import type { Wanted } from '../read/diagnose';
import {
  endOf,
  type JsonSource,
  numberEnd,
  stringEnd,
  unexpectedAt,
  wordEnd,
  wordInNumber,
} from '../read/lexemes';
import { readSpecialFloat } from '../read/special-floats';

const SPACE = /[ \t\n\r]*/y;

const KINDS: Record<string, ValueKind> = {
  '"': 'string',
  '{': 'object',
  '[': 'array',
  t: 'boolean',
  f: 'boolean',
  n: 'null',
};

const WORDS: Record<string, string> = { t: 'true', f: 'false', n: 'null' };

/** Reads what `JsonReader` reads with no options, with the same errors, but has none of its shortcuts. */
export class SmallReader extends BasicReader implements JsonSource {
  private at = 0;
  private readonly landmarks: Position[] = [];
  /** Where the containers that were passed over end, which keeps nested look-aheads linear. */
  private readonly ends = new Map<number, number>();

  constructor(
    readonly text: string,
    settings: ArchiveSettings,
  ) {
    super(settings);
  }

  mark(): number {
    return (this.at = endOf(SPACE, this.text, this.at));
  }

  seek(at: number): void {
    this.at = at;
  }

  locate(at: number): Position {
    return positionInText(this.text, at, {}, this.landmarks);
  }

  rootStart(): number {
    return endOf(SPACE, this.text, 0);
  }

  peek(): ValueKind {
    const first = this.text[this.mark()];
    const kind = KINDS[first] ?? (/^[\dNI-]/.test(first) && 'number');
    if (!kind) throw this.unexpected('a value');
    return kind;
  }

  readNull(): boolean {
    return this.text[this.mark()] === 'n' && !!this.token('null', 'null');
  }

  readBoolean(): boolean {
    return this.token('boolean', 'a boolean') === 'true';
  }

  readNumberText(): string {
    return this.token('number', 'a number');
  }

  readNumber(): number {
    const start = this.mark();
    return this.peek() === 'number'
      ? this.numberFromText(this.readNumberText(), start)
      : readSpecialFloat(this, false);
  }

  readUntypedNumber(): number | bigint {
    const start = this.mark();
    return this.untypedNumberFromText(this.readNumberText(), start);
  }

  readString(): string {
    return JSON.parse(this.token('string', 'a string'));
  }

  readDate(assumeUtc: boolean): number {
    const start = this.mark();
    return accepted(this, parseAnyDate(readText(this, 'a date'), assumeUtc), start);
  }

  beginArray(): Cursor {
    if (!this.take('[')) throw this.mismatch('an array');
    return 0;
  }

  hasItem(_: Cursor, index: number): boolean {
    if (this.take(']')) return false;
    if (index > 0 && !this.take(',')) throw this.unexpected("',' or ']'");
    return true;
  }

  beginObject(): Cursor {
    if (!this.take('{')) throw this.mismatch('an object');
    return 0;
  }

  nextKey(_: Cursor, index: number): string | undefined {
    if (this.take('}')) return undefined;
    if (index > 0 && !this.take(',')) throw this.unexpected("',' or '}'");
    if (this.text[this.mark()] !== '"') throw this.unexpected('a key');
    const key = this.readString();
    if (!this.take(':')) throw this.unexpected("':'");
    return key;
  }

  override nextField(_: Cursor, shape: RecordShape, index: number): number {
    const key = this.nextKey(0, index);
    return key === undefined
      ? END_OF_RECORD
      : (shape.indexes.get((this.unknownKey = key)) ?? UNKNOWN_FIELD);
  }

  override skip(depth: number): void {
    const start = this.mark();
    const end = this.ends.get(start);
    if (end) return this.seek(end);
    super.skip(depth);
    if (this.at - start > 256) this.ends.set(start, this.at);
  }

  finish(): void {
    if (this.mark() < this.text.length) throw this.unexpected('the end of the input');
  }

  /** What only starts like a value is a mistake of syntax, and not one of type. */
  override mismatch(expected: string): SerializationError {
    const start = this.mark();
    if (!/^(array|object)/.test(this.peek())) this.skip(0);
    this.seek(start);
    return super.mismatch(expected);
  }

  protected override skipScalar(kind: ValueKind): void {
    const { text, at } = this;
    const word = kind === 'number' ? wordInNumber(text, at) : -1;
    if (word >= 0) throw unexpectedAt(this, word, 'a value');
    this.at =
      kind === 'string'
        ? stringEnd(this, at + 1)
        : kind === 'number'
          ? numberEnd(this, at)
          : wordEnd(this, at, WORDS[text[at]]);
  }

  private token(kind: ValueKind, expected: string): string {
    if (this.peek() !== kind) throw this.mismatch(expected);
    const start = this.at;
    this.skipScalar(kind);
    return this.text.slice(start, this.at);
  }

  private take(character: string): boolean {
    return this.text[this.mark()] === character && ++this.at > 0;
  }

  private unexpected(wanted: Wanted): SerializationError {
    return unexpectedAt(this, this.at, wanted);
  }
}
