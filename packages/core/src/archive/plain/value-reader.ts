import { asBytes } from '../../base/bytes';
import type { Position, SerializationError } from '../../base/error';
import { builtInName } from '../../base/objects';
import { describeValue } from '../../base/wording';
import type { ArchiveSettings } from '../archive';
import { type Bookmark, Reader, type ValueKind } from '../reader';
import type { TypedArray, TypedArrayClass } from '../typed-arrays';
import { hintFor, kindOfBuiltIn } from './kinds';
import { Getter, Rows } from './rows';

/** The part of `PlainReader` that reads the value at one place, unless it is a container. */
export abstract class ValueReader extends Reader {
  /** The values that have been reached so far. A place is an index here. */
  protected values = new Array<unknown>(64);
  protected at = 0;
  protected hasGetters = false;
  private knownRows: Rows | undefined = undefined;

  constructor(
    root: unknown,
    settings: ArchiveSettings,
    private readonly specialFloats: boolean,
  ) {
    super(settings);
    this.values[0] = root;
  }

  peek(): ValueKind {
    const value = this.next();
    if (typeof value === 'string') return 'string';
    if (typeof value === 'number')
      return Number.isFinite(value) || this.specialFloats ? 'number' : 'other';
    if (typeof value === 'object') return value === null ? 'null' : this.kindOfObject(value);
    if (typeof value === 'boolean') return 'boolean';
    if (typeof value === 'bigint') return 'number';
    return value === undefined ? 'undefined' : 'other';
  }

  readNull(): boolean {
    if (this.next() !== null) return false;
    this.at++;
    return true;
  }

  readBoolean(): boolean {
    const value = this.values[this.at];
    if (typeof value !== 'boolean') return this.take('boolean', 'a boolean');
    this.at++;
    return value;
  }

  readString(): string {
    const value = this.values[this.at];
    if (typeof value !== 'string') return this.take('string', 'a string');
    this.at++;
    return value;
  }

  readNumber(): number {
    const value = this.values[this.at];
    if (!Number.isFinite(value)) return this.readUnusualNumber();
    this.at++;
    return value as number;
  }

  override readInteger(): number {
    // A value has no digits but those of its double, so no fraction can have been rounded away.
    return this.readNumber();
  }

  readUntypedNumber(): number | bigint {
    const value = this.take<number | bigint>('number', 'a number');
    return typeof value === 'number' ? value : this.untypedNumberFromText(`${value}`, this.at);
  }

  override readBigInt(): bigint {
    if (typeof this.next() !== 'bigint') return super.readBigInt();
    return this.bigIntFromText(String(this.values[this.at++]), this.at);
  }

  override readNumbers(): number[] | undefined {
    const value = this.next();
    if (!Array.isArray(value) || value.constructor !== Array) return undefined;
    const numbers = value.slice();
    for (let index = 0; index < numbers.length; index++)
      if (!Number.isFinite(numbers[index])) return undefined;
    this.at++;
    return numbers;
  }

  override readDate(assumeUtc: boolean): number {
    return this.takeIf<Date>('date')?.getTime() ?? super.readDate(assumeUtc);
  }

  override readRegExp(): [source: string, flags: string] {
    const pattern = this.takeIf<RegExp>('regexp');
    return pattern ? [pattern.source, pattern.flags] : super.readRegExp();
  }

  override readUrl(): string {
    return this.takeIf<URL>('url')?.href ?? super.readUrl();
  }

  override readBytes(): Uint8Array {
    return asBytes(this.takeIf('bytes'))?.slice() ?? super.readBytes();
  }

  override readTypedArray(Class?: TypedArrayClass): TypedArray | undefined {
    if (this.peek() !== 'typed-array') return undefined;
    const name = builtInName(this.next());
    if (Class && Class.name !== name) return undefined;
    return new (Class ?? Reflect.get(globalThis, name))(this.values[this.at++]);
  }

  protected override skipScalar(): void {
    this.at++;
  }

  override skipAhead(): void {
    this.at++;
  }

  mark(): Bookmark {
    return this.at;
  }

  locate(): Position {
    return {};
  }

  override mismatch(expected: string): SerializationError {
    const hint = this.peek() === 'other' && hintFor(this.next());
    const error = super.mismatch(expected);
    return hint ? this.error(error.code, error.reason, undefined, hint) : error;
  }

  protected override describeNext(kind: ValueKind): string {
    const value = this.next();
    if (kind === 'other' && typeof value === 'number') return String(value);
    const isNamedByKind = kind === 'date' || kind === 'object' || typeof value === 'bigint';
    return isNamedByKind ? super.describeNext(kind) : describeValue(value);
  }

  protected get rows(): Rows {
    return (this.knownRows ??= new Rows());
  }

  /** The next value, which stays unread. */
  protected next(): unknown {
    const getter = this.getterAt(this.at);
    return getter ? (this.values[this.at] = getter.run()) : this.values[this.at];
  }

  /** The getter at a place, if it has yet to run. */
  protected getterAt(place: number): Getter | undefined {
    if (!this.hasGetters) return undefined;
    const value = this.values[place];
    return value instanceof Getter ? value : undefined;
  }

  private kindOfObject(object: object): ValueKind {
    if (Array.isArray(object)) return 'array';
    const isUsual = object.constructor === Object && !(Symbol.toStringTag in object);
    return isUsual || this.rows.isRecord(object) ? 'object' : kindOfBuiltIn(object);
  }

  private readUnusualNumber(): number {
    const next = this.next();
    if (this.specialFloats && typeof next === 'string' && /^(NaN|-?Infinity)$/.test(next))
      return Number(this.readString());
    const value = this.take<number | bigint>('number', 'a number');
    return typeof value === 'number' ? value : this.numberFromText(`${value}`, this.at);
  }

  private take<Value>(kind: ValueKind, expected: string): Value {
    if (this.peek() !== kind) throw this.mismatch(expected);
    return this.values[this.at++] as Value;
  }

  private takeIf<Value>(kind: ValueKind): Value | undefined {
    return this.peek() === kind ? (this.values[this.at++] as Value) : undefined;
  }
}
