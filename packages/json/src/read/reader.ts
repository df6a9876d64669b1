import {
  type Cursor,
  END_OF_RECORD,
  type RecordShape,
  type SerializationError,
  UNKNOWN_FIELD,
  type ValueKind,
} from '@satsuma/core';
import { Char, codeAt, isDigit } from '../char';
import { hashStep, type JsonShape } from '../shape';
import { JsonScanner } from './scanner';
import { readSpecialFloat } from './special-floats';
import { matches } from './units';

/** A look-ahead remembers where containers of at least this many characters end. */
const WORTH_REMEMBERING = 256;

/**
 * Makes an empty array without a literal. Once the arrays from a literal live long, V8 allocates all
 * its later ones in the old generation, which slows later loads.
 */
const noNumbers = (...none: number[]): number[] => none;

/** Reads values straight from JSON text. Its bookmarks are offsets, and it needs no cursors. */
export class JsonReader extends JsonScanner {
  private ends: Map<number, number> | undefined = undefined;

  peek(): ValueKind {
    const code = this.next();
    switch (code) {
      case Char.Quote:
        return 'string';
      case Char.OpenBrace:
        return 'object';
      case Char.OpenBracket:
        return 'array';
      case Char.LowerT:
      case Char.LowerF:
        return 'boolean';
      case Char.LowerN:
        return 'null';
    }
    if (isDigit(code) || code === Char.Minus || code === Char.UpperN || code === Char.UpperI)
      return 'number';
    throw this.unexpected('a value');
  }

  readNull(): boolean {
    if (this.next() !== Char.LowerN) return false;
    this.takeWord('null', 0x75, 0x6c, 0x6c);
    return true;
  }

  readBoolean(): boolean {
    const code = this.next();
    if (code === Char.LowerT) this.takeWord('true', 0x72, 0x75, 0x65);
    else if (code === Char.LowerF) this.takeWord('false', 0x61, 0x6c, 0x73);
    else throw this.mismatch('a boolean');
    return code === Char.LowerT;
  }

  readNumber(): number {
    this.next();
    const value = this.scanUsualNumber();
    return value === value ? value : (this.readUnusualNumber(false) as number);
  }

  override readInteger(): number {
    const start = this.mark();
    const value = this.readNumber();
    // So few characters cannot hide a fraction from a double.
    if (this.at - start <= 16) return value;
    this.seek(start);
    return super.readInteger();
  }

  readUntypedNumber(): number | bigint {
    this.next();
    const value = this.scanUsualNumber();
    return value === value ? value : this.readUnusualNumber(true);
  }

  private readUnusualNumber(untyped: boolean): number | bigint {
    if (this.peek() !== 'number') return readSpecialFloat(this, this.syntax.specialFloats);
    const start = this.skipNumber();
    const text = this.text.slice(start, this.at);
    const value = Number(text);
    const isSurelyHeld = value !== 0 && Math.abs(value) <= Number.MAX_SAFE_INTEGER;
    if (isSurelyHeld || !isDigit(codeAt(text, text.length - 1))) return value;
    return untyped ? this.untypedNumberFromText(text, start) : this.numberFromText(text, start);
  }

  override readBigInt(): bigint {
    if (this.peek() !== 'number') return super.readBigInt();
    const start = this.skipNumber();
    return this.bigIntFromText(this.text.slice(start, this.at), start);
  }

  override readNumberText(): string {
    if (this.peek() !== 'number') throw this.mismatch('a number');
    const start = this.skipNumber();
    return this.text.slice(start, this.at);
  }

  readString(): string {
    if (this.next() !== Char.Quote) throw this.mismatch('a string');
    return this.scanString();
  }

  override readNumbers(): number[] | undefined {
    const start = this.at;
    if (this.next() !== Char.OpenBracket) return undefined;
    this.at++;
    if (this.next() === Char.CloseBracket) {
      this.at++;
      return noNumbers();
    }
    // Pairs and triples get arrays of their exact size; one that grows reserves 17 places.
    let first = 0;
    let second = 0;
    let numbers: number[] | undefined;
    for (let count = 0; ; count++) {
      const value = this.scanUsualNumber();
      const item = value === value ? value : this.tryUnusualNumber();
      if (item !== item) break;
      if (count === 0) first = item;
      else if (count === 1) second = item;
      else if (count === 2) numbers = [first, second, item];
      else numbers!.push(item);
      const code = this.next();
      if (code !== Char.Comma && code !== Char.CloseBracket) break;
      this.at++;
      if (code === Char.CloseBracket) return numbers ?? (count === 0 ? [first] : [first, second]);
      this.next();
    }
    this.seek(start);
    return undefined;
  }

  private tryUnusualNumber(): number {
    try {
      return this.readUnusualNumber(false) as number;
    } catch {
      // The core reads the array again, item by item, and then the error has its index.
      return NaN;
    }
  }

  beginArray(): Cursor {
    if (this.next() !== Char.OpenBracket) throw this.mismatch('an array');
    this.at++;
    return 0;
  }

  hasItem(_: Cursor, index: number): boolean {
    const code = this.next();
    if (code === Char.CloseBracket) {
      this.at++;
      return false;
    }
    if (index === 0) return true;
    if (code !== Char.Comma) throw this.unexpected("',' or ']'");
    this.at++;
    return !this.syntax.lenient || this.hasItem(0, 0);
  }

  beginObject(): Cursor {
    if (this.next() !== Char.OpenBrace) throw this.mismatch('an object');
    this.at++;
    return 0;
  }

  nextKey(_: Cursor, index: number): string | undefined {
    if (!this.stepToKey(index)) return undefined;
    const key = this.scanString();
    this.skipColon();
    return key;
  }

  override beginRecord(): Cursor {
    return this.beginObject();
  }

  /** Compares the key in place with the one that followed `previous` the last time. */
  override nextField(_: Cursor, shape: RecordShape, index: number, previous: number): number {
    if (!this.stepToKey(index)) return END_OF_RECORD;
    const field = (shape as JsonShape).successors[previous + 1];
    return this.takeKey((shape as JsonShape).patterns[field])
      ? field
      : this.lookUpKey(shape as JsonShape, previous);
  }

  /** Steps to the opening quote of entry `index`, or past the end of the object. */
  private stepToKey(index: number): boolean {
    let code = this.next();
    if (code === Char.Comma && index > 0) {
      this.at++;
      code = this.next();
      if (code === Char.Quote) return true;
      if (!this.syntax.lenient || code !== Char.CloseBrace) throw this.unexpected('a key');
    }
    if (code === Char.CloseBrace) {
      this.at++;
      return false;
    }
    if (code !== Char.Quote || index > 0) throw this.unexpected(index > 0 ? "',' or '}'" : 'a key');
    return true;
  }

  /** Takes a key and its colon if they are spelled just like this. */
  private takeKey(pattern: readonly number[]): boolean {
    const end = this.at + (pattern[0] | 0);
    if (end > this.limit || !matches(this.view, this.at - this.base, pattern)) return false;
    this.at = end;
    return true;
  }

  /** Finds a field by the hash of its spelling, which needs no string to be made. */
  private lookUpKey({ patterns, table, indexes, successors }: JsonShape, previous: number): number {
    const { codes } = this;
    let place = 0;
    for (
      let at = this.at - this.base + 1, code;
      (code = codes[at]) !== Char.Quote && code !== 0;
      at++
    )
      place = hashStep(place, code);
    for (let field; (field = table[place & (table.length - 1)]) >= 0; place++) {
      if (this.takeKey(patterns[field])) return (successors[previous + 1] = field);
    }
    // It may still be an alias, or be spelled with other escapes or a space before the colon.
    this.unknownKey = this.scanString();
    this.skipColon();
    return indexes.get(this.unknownKey) ?? UNKNOWN_FIELD;
  }

  private skipColon(): void {
    if (this.next() !== Char.Colon) throw this.unexpected("':'");
    this.at++;
  }

  override skip(depth: number): void {
    this.skipValue(depth, undefined);
  }

  override skipAhead(depth: number): void {
    this.skipValue(depth, (this.ends ??= new Map()));
  }

  private skipValue(depth: number, ends: Map<number, number> | undefined): void {
    const kind = this.peek();
    if (kind !== 'array' && kind !== 'object') return this.skipScalar(kind);
    const start = this.at;
    const knownEnd = ends?.get(start);
    if (knownEnd !== undefined) return this.seek(knownEnd);
    if (depth <= 0) throw this.tooDeep();
    this.at++;
    for (
      let index = 0;
      kind === 'array' ? this.hasItem(0, index) : this.stepToKey(index);
      index++
    ) {
      if (kind === 'object') {
        this.skipString();
        this.skipColon();
      }
      this.skipValue(depth - 1, ends);
    }
    if (this.at - start >= WORTH_REMEMBERING) ends?.set(start, this.at);
  }

  protected override skipScalar(kind: ValueKind): void {
    if (kind === 'string') this.skipString();
    else if (kind !== 'number') super.skipScalar(kind);
    else if (Number.isNaN(this.scanUsualNumber())) this.skipNumber();
  }

  finish(): void {
    if (this.next() !== Char.End) throw this.unexpected('the end of the input');
    this.release();
  }

  /** What only starts like a value is a mistake of syntax, and not one of type. */
  override mismatch(expected: string): SerializationError {
    const kind = this.peek();
    const start = this.at;
    if (kind !== 'array' && kind !== 'object') this.skipScalar(kind);
    this.seek(start);
    return super.mismatch(expected);
  }
}
