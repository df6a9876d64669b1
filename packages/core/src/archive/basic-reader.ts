import {
  type ErrorCode,
  hinted,
  type Position,
  SerializationError,
  type Wording,
} from '../base/error';
import { attempt } from '../base/objects';
import { depthWording, mismatchWording, withArticle } from '../base/wording';
import type { ArchiveSettings } from './archive';
import { coerceText } from './coerce';
import { ABSENT_FIELD, END_OF_RECORD, type RecordShape, UNKNOWN_FIELD } from './shape';
import { parseBigInt, parseNumber, parseUntypedNumber } from './text/numbers';

/** What comes next in a document. Formats that spell dates or bytes as strings say `string`. */
export type ValueKind =
  | 'null'
  | 'undefined'
  | 'boolean'
  | 'number'
  | 'string'
  | 'array'
  | 'object'
  | 'date'
  | 'regexp'
  | 'url'
  | 'bytes'
  | 'set'
  | 'map'
  | 'typed-array'
  | 'reference'
  | 'other';

/** A place in a document. Two bookmarks of one place are `===`. */
export type Bookmark = number | object;

/** Whatever a reader needs to step through one container. The core only hands it back. */
export type Cursor = number | object;

/** The name of a shared value within a document. */
export type ReferenceId = string | number;

/** The half of `Reader` that every program needs. The smallest bundles do without the other half. */
export abstract class BasicReader {
  /** The key for which `nextField` last gave `UNKNOWN_FIELD`. */
  unknownKey = '';

  constructor(readonly settings: ArchiveSettings) {}

  /** The kind of the next value, which stays unread. */
  abstract peek(): ValueKind;
  /** Takes the next value if it is null, and says whether it was. */
  abstract readNull(): boolean;
  abstract readBoolean(): boolean;
  /** Refuses an integer that a double cannot hold. */
  abstract readNumber(): number;
  /** An integer beyond 2^53 is a bigint, and any other number is a number. */
  abstract readUntypedNumber(): number | bigint;
  abstract readString(): string;
  abstract readNumberText(): string;

  abstract beginArray(): Cursor;
  /** Steps to item `index`, or past the end of the array if there is none. */
  abstract hasItem(array: Cursor, index: number): boolean;
  abstract beginObject(): Cursor;
  /** Steps to the value of entry `index`, or past the end of the object if there is none. */
  abstract nextKey(object: Cursor, index: number): string | undefined;

  /** The place of the next value. */
  abstract mark(): Bookmark;
  /** Goes back, or forward again, to a place that was marked. */
  abstract seek(bookmark: Bookmark): void;
  abstract locate(bookmark: Bookmark): Position;

  /** Called after the root value. Throws if anything follows it. */
  abstract finish(): void;

  /**
   * Passes over the next value, which must be well formed.
   * @param depth How many levels of containers it may have.
   */
  skip(depth: number): void {
    const kind = this.peek();
    if (kind === 'array' || kind === 'object') {
      if (depth <= 0) throw this.tooDeep();
      const cursor = kind === 'array' ? this.beginArray() : this.beginObject();
      for (let index = 0; ; index++) {
        if (
          kind === 'array'
            ? !this.hasItem(cursor, index)
            : this.nextKey(cursor, index) === undefined
        )
          break;
        this.skip(depth - 1);
      }
    } else {
      this.skipScalar(kind);
    }
  }

  /** Passes over a value that is neither an array nor an object. */
  protected skipScalar(kind: ValueKind): void {
    if (kind === 'boolean') this.readBoolean();
    else if (kind === 'number') this.readUntypedNumber();
    else if (!this.readNull()) this.readString();
  }

  /**
   * Passes over a value that will be read later. A reader that remembers where such values end
   * keeps nested look-aheads linear.
   */
  skipAhead(depth: number): void {
    this.skip(depth);
  }

  /** As `readNumber`, but refuses a fraction so small that a double would make the number whole. */
  readInteger(): number {
    const start = this.mark();
    const value = this.readNumber();
    if (!Number.isSafeInteger(value)) return value;
    this.seek(start);
    if (typeof parseBigInt(this.readNumberText(), Infinity) === 'bigint') return value;
    throw this.error('invalid-value', 'Expected an integer, found a fraction', start);
  }

  /** Stepped through with `hasItem`. */
  beginSet(): Cursor {
    return this.beginArray();
  }

  /** A map whose keys are not text. */
  beginMap(): Cursor {
    return this.beginArray();
  }

  /** Steps to the key of entry `index`, or past the end of the map if there is none. */
  beginEntry(map: Cursor, index: number): Cursor | undefined {
    if (!this.hasItem(map, index)) return undefined;
    const entry = this.beginArray();
    this.stepInPair(entry, 0);
    return entry;
  }

  /** Steps from an entry's key to its value. */
  entryValue(entry: Cursor): void {
    this.stepInPair(entry, 1);
  }

  endEntry(entry: Cursor): void {
    this.stepInPair(entry, 2);
  }

  /** An object whose keys are expected to be those of `shape`. */
  beginRecord(shape: RecordShape): Cursor;
  beginRecord(): Cursor {
    return this.beginObject();
  }

  /**
   * Steps to the value of entry `index` and gives its place in the shape, or else
   * `END_OF_RECORD`, `UNKNOWN_FIELD` or `ABSENT_FIELD`.
   * @param previous The last field that was found in this record, or -1: a hint at the next.
   */
  nextField(record: Cursor, shape: RecordShape, index: number, previous: number): number;
  nextField(record: Cursor, shape: RecordShape, index: number): number {
    const key = this.nextKey(record, index);
    if (key === undefined) return END_OF_RECORD;
    if (this.peek() === 'undefined') {
      this.skip(0);
      return ABSENT_FIELD;
    }
    this.unknownKey = key;
    return shape.indexes.get(key) ?? UNKNOWN_FIELD;
  }

  /**
   * A shortcut for positional formats: whether this record is one value for each key of the shape,
   * in order, with nothing between or after them. The core then calls `readAbsent` before each
   * value, and never `nextField`.
   */
  isPositional?(record: Cursor, shape: RecordShape): boolean;

  /** In a positional record: takes the next value if it stands for an absent field, and says so. */
  readAbsent(): boolean {
    return false;
  }

  /** An error at a bookmark, or else at the next value. The core adds the path. `hint` is the fix. */
  error(
    code: ErrorCode,
    reason: string,
    at: Bookmark = this.mark(),
    hint?: string,
  ): SerializationError {
    return new SerializationError(code, reason, { ...this.locate(at), hint });
  }

  /** The error for a next value that is not what was `expected`, such as `'a number'`. */
  mismatch(expected: string): SerializationError {
    const start = this.mark();
    const kind = this.peek();
    const found = this.describeNext(kind);
    const key = kind === 'object' && this.nextKey(this.beginObject(), 0);
    if (!this.settings.references && (kind === 'reference' || key === '$ref' || key === '$id')) {
      return this.referencesOff(start);
    }
    const [reason, hint] = mismatchWording(expected, found);
    const meant =
      kind === 'string' ? coerceText(attempt(() => this.readString()) ?? '') : undefined;
    const isCoercible = expected.startsWith(`a ${typeof meant}`);
    return worded(
      this,
      'type-mismatch',
      [reason, isCoercible ? 'To load it from text, set coerce: true.' : hint],
      start,
    );
  }

  /** The error for a reference that is met with `references` off. */
  referencesOff(at?: Bookmark): SerializationError {
    return this.error(
      'reference',
      'The data holds references',
      at,
      'To load it, set references: true.',
    );
  }

  /** The error for a container past `maxDepth`. */
  tooDeep(at?: Bookmark): SerializationError {
    return worded(this, 'limit', depthWording(this.settings.maxDepth), at);
  }

  /** Names the next value for `mismatch`, without showing it. */
  protected describeNext(kind: ValueKind): string {
    return ['null', 'undefined', 'bytes'].includes(kind) ? kind : withArticle(kind);
  }

  /** For `readNumber`: the double that decimal text stands for, unless that would lose it. */
  protected numberFromText(text: string, at: Bookmark): number {
    return accepted(this, parseNumber(text), at);
  }

  /** For `readUntypedNumber`, from decimal text. */
  protected untypedNumberFromText(text: string, at: Bookmark): number | bigint {
    const value = parseUntypedNumber(text);
    return value === undefined ? this.bigIntFromText(text, at) : accepted(this, value, at);
  }

  /** For `readBigInt`, from decimal text, which may be spelled `1.0` or `1e3`. */
  protected bigIntFromText(text: string, at: Bookmark): bigint {
    const value = parseBigInt(text, this.settings.maxBigIntDigits);
    if (typeof value === 'bigint') return value;
    throw worded(this, value.code, value.wording, at);
  }

  private stepInPair(entry: Cursor, index: number): void {
    if (this.hasItem(entry, index) !== index < 2) {
      throw this.error('type-mismatch', 'Expected a pair of a key and a value');
    }
  }
}

/** `reader.error`, from a wording. */
export function worded(
  reader: BasicReader,
  code: ErrorCode,
  [reason, hint]: Wording,
  at?: Bookmark,
): SerializationError {
  // A reader may override `error` without its last parameter.
  return hinted(reader.error(code, reason, at, hint), hint);
}

/** Passes on what a text parser gave, unless that is its wording for a refusal. */
export function accepted<T>(reader: BasicReader, result: T | Wording, at: Bookmark): T {
  if (typeof result === 'number' || !Array.isArray(result)) return result as T;
  throw worded(reader, 'invalid-value', result as unknown as Wording, at);
}

/** Reads a string that stands for a value of another type, such as `'a date'`. */
export function readText(reader: BasicReader, expected: string): string {
  if (reader.peek() !== 'string') throw reader.mismatch(expected);
  return reader.readString();
}
