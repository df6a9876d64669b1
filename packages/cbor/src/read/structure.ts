import {
  ABSENT_FIELD,
  type ArchiveSettings,
  type Bookmark,
  type Cursor,
  END_OF_RECORD,
  type RecordShape,
  type ReferenceId,
  UNKNOWN_FIELD,
} from '@satsuma/core';
import { Byte, INDEFINITE, Info, Major, Tag } from '../codes';
import type { CborShape } from '../shape';
import { Decoder } from './decoder';
import { Definition, History } from './history';
import { type Layout, mapLayout, recordLayout, resized } from './layout';

/** A look-ahead remembers where containers of at least this many bytes end. */
const WORTH_REMEMBERING = 128;

/** What `nextTag` gives when the next item has no tag. */
export const NO_TAG = -1;

/** Tags that say nothing about the value: hints for display, and the self-description of a file. */
function isHint(tag: number): boolean {
  return (
    (tag >= 21 && tag <= 24) ||
    (tag >= 33 && tag <= 36) ||
    tag === Tag.FirstTypedArray ||
    tag === Tag.ExplicitMap ||
    tag === Tag.SelfDescribed
  );
}

/** Whether a tag starts a record. */
export function isRecordTag(tag: number): boolean {
  return tag >= Tag.InlineRecord && tag <= Tag.LastRecord;
}

/** The containers of CBOR: arrays, maps, records, and the tags that mark shared values. */
export abstract class StructureReader extends Decoder {
  private ends: Map<number, number> | undefined = undefined;

  constructor(
    bytes: Uint8Array,
    settings: ArchiveSettings,
    origin?: number,
    private readonly history = new History(),
  ) {
    super(bytes, settings, origin);
  }

  /** Takes the tags that do not change the value, and gives the one after them, which stays unread. */
  protected nextTag(stopAtMark = false): number {
    for (;;) {
      const { at } = this;
      const first = this.first();
      if ((first & Major.Mask) !== Major.Tag) return NO_TAG;
      const tag = this.argument(first);
      if (tag === Tag.Shareable && !stopAtMark) {
        this.history.noteMark(this.origin + at);
      } else if (tag === Tag.RecordDefinitions) {
        this.takeDefinitions();
      } else if (!isHint(tag)) {
        this.at = at;
        return tag;
      }
    }
  }

  /** Takes the next tag if it is this one. */
  protected takeTag(tag: number): boolean {
    if (this.nextTag() !== tag) return false;
    this.argument(this.first());
    return true;
  }

  /** The first byte of the next item, which must be of this major type once its hints are taken. */
  protected expect(major: Major, expected: string): number {
    this.nextTag();
    const first = this.first();
    if ((first & Major.Mask) !== major) throw this.mismatch(expected);
    return first;
  }

  beginArray(): number {
    const first = this.first();
    return this.length(
      (first & Major.Mask) === Major.Array ? first : this.expect(Major.Array, 'an array'),
    );
  }

  hasItem(length: Cursor, index: number): boolean {
    return index < (length as number) || (length === INDEFINITE && !this.takeBreak());
  }

  override beginSet(): Cursor {
    this.takeTag(Tag.Set);
    return this.beginArray();
  }

  /** A map of JSON's, converted as it was, is an array of pairs. Its cursor is a number. */
  override beginMap(): Cursor {
    this.nextTag();
    return (this.first() & Major.Mask) === Major.Array
      ? this.beginArray()
      : mapLayout(this.length(this.expect(Major.Map, 'a map')));
  }

  override beginEntry(map: Cursor, index: number): Cursor | undefined {
    if (typeof map === 'number') return super.beginEntry(map, index);
    return this.hasItem((map as Layout).size, index) ? map : undefined;
  }

  override entryValue(entry: Cursor): void {
    if (typeof entry === 'number') super.entryValue(entry);
  }

  override endEntry(entry: Cursor): void {
    if (typeof entry === 'number') super.endEntry(entry);
  }

  beginObject(): Layout {
    return this.beginAnyObject(undefined);
  }

  nextKey(object: Cursor, index: number): string | undefined {
    const { size, keys } = object as Layout;
    if (!this.hasItem(size, index)) return undefined;
    if (keys === undefined) return this.readKey();
    if (index >= keys.length) throw this.malformed('a record with more values than keys');
    return keys[index];
  }

  private readKey(): string {
    const kind = this.peek();
    if (kind === 'string') return this.readString();
    throw this.error(
      'type-mismatch',
      `Expected a text key, found ${this.describeNext(kind)}. For other keys, use t.map.`,
    );
  }

  override beginRecord(shape: RecordShape): Layout {
    const { bytes, at } = this;
    // The usual case: a record of a known id, with the tag's three bytes and then an array.
    if (
      at + 3 < bytes.length &&
      bytes[at] === (Major.Tag | Info.TwoBytes) &&
      bytes[at + 1] === Tag.FirstRecord >> 8
    ) {
      this.at = at + 3;
      return this.beginDefinedRecord(Tag.FirstRecord + bytes[at + 2], at, shape);
    }
    return this.beginAnyObject(shape);
  }

  override nextField(record: Cursor, shape: RecordShape, index: number): number {
    const { positions, fields } = record as Layout;
    if (index >= positions)
      return (record as Layout).size === positions
        ? END_OF_RECORD
        : this.nextKeyedField(record, shape, index);
    if (this.first() === Byte.Undefined) {
      this.at++;
      return ABSENT_FIELD;
    }
    const field = fields[index];
    if (field === UNKNOWN_FIELD) this.unknownKey = (record as Layout).keys![index];
    return field;
  }

  private nextKeyedField(record: Cursor, shape: RecordShape, index: number): number {
    return super.nextField(record, shape, index, -1);
  }

  private beginAnyObject(shape: RecordShape | undefined): Layout {
    const tag = this.nextTag();
    if (!isRecordTag(tag)) return mapLayout(this.length(this.expect(Major.Map, 'an object')));
    const start = this.at;
    this.argument(this.first());
    if (tag !== Tag.InlineRecord) return this.beginDefinedRecord(tag, start, shape);
    const length = this.recordArray();
    if (length !== INDEFINITE && length < 2)
      throw this.malformed('a record definition with no id or keys', start);
    const layout = this.define(this.readRecordId(), shape).layoutFor(shape);
    return this.sized(layout, length === INDEFINITE ? length : length - 2, start);
  }

  private beginDefinedRecord(id: number, start: number, shape: RecordShape | undefined): Layout {
    const definition = this.history.definitionAt(id, this.origin + start);
    if (definition === undefined)
      throw this.malformed('a record whose keys were never defined', start);
    return this.sized(definition.layoutFor(shape), this.recordArray(), start);
  }

  private sized(layout: Layout, size: number, start: number): Layout {
    if (size === layout.size) return layout;
    if (size > layout.size) throw this.malformed('a record with more values than keys', start);
    return resized(layout, size);
  }

  private recordArray(): number {
    const first = this.first();
    if ((first & Major.Mask) !== Major.Array)
      throw this.malformed('a record tag that is not on an array');
    return this.length(first);
  }

  private readRecordId(): number {
    const { at } = this;
    const first = this.first();
    const id = first < Major.Negative ? this.argument(first) : 0;
    if (id < Tag.FirstRecord || id > Tag.LastRecord)
      throw this.malformed('a record id outside 57344 to 57599', at);
    return id;
  }

  /** Takes an array of keys. Where they are those of the expected shape, none needs decoding. */
  private define(id: number, shape: RecordShape | undefined): Definition {
    const offset = this.origin + this.at;
    if (shape !== undefined && this.takeBytes((shape as CborShape).encodedKeys)) {
      return this.history.define(id, new Definition(offset, shape, (shape as CborShape).layout));
    }
    const keys: string[] = [];
    for (const length = this.recordArray(); this.hasItem(length, keys.length);) {
      const first = this.first();
      // Checked first, so that definitions cannot nest inside keys.
      if ((first & Major.Mask) !== Major.Text && !this.startsWtf8())
        throw this.malformed('a record key that is not text');
      keys.push(this.readString());
    }
    return this.history.define(id, new Definition(offset, shape, recordLayout(keys, shape)));
  }

  private startsWtf8(): boolean {
    const { at } = this;
    const isWtf8 =
      (this.first() & Major.Mask) === Major.Tag && this.argument(this.first()) === Tag.Wtf8;
    this.at = at;
    return isWtf8;
  }

  private takeBytes(expected: Uint8Array): boolean {
    const { bytes, at } = this;
    if (at + expected.length > bytes.length) return false;
    for (let index = 0; index < expected.length; index++)
      if (bytes[at + index] !== expected[index]) return false;
    this.at = at + expected.length;
    return true;
  }

  /** After tag 57342: an id, arrays of keys for it and the ids after it, and the value that uses them. */
  private takeDefinitions(): void {
    const { at } = this;
    const length = this.recordArray();
    if (length < 2)
      throw this.malformed('record definitions with no value, or of indefinite length', at);
    const firstId = this.readRecordId();
    if (firstId + length - 3 > Tag.LastRecord)
      throw this.malformed('more record definitions than there are ids', at);
    for (let index = 0; index < length - 2; index++) this.define(firstId + index, undefined);
  }

  override skip(depth: number): void {
    this.skipItem(depth, undefined);
  }

  override skipAhead(depth: number): void {
    this.skipItem(depth, (this.ends ??= new Map()));
  }

  /** Passes over any well-formed item, and notes the definitions and marks inside it. */
  private skipItem(depth: number, ends: Map<number, number> | undefined): void {
    let tag = this.nextTag();
    for (; tag !== NO_TAG && !isRecordTag(tag); tag = this.nextTag()) {
      this.argument(this.first());
      // These hold an array, but count as one value when they are loaded.
      if (tag === Tag.RegExp && depth <= 0 && this.first() === (Major.Array | 2)) {
        this.at++;
        this.skipItem(0, ends);
        return this.skipItem(0, ends);
      }
    }
    const start = this.at;
    const first = this.first();
    const major = first & Major.Mask;
    if (major === Major.Bytes || major === Major.Text) return this.skipString(first);
    if (major < Major.Bytes || major === Major.Simple) {
      if (this.argument(first) < 32 && first === (Major.Simple | Info.OneByte))
        throw this.malformed('a simple value in two bytes', start);
      return;
    }
    const knownEnd = ends?.get(start);
    if (knownEnd !== undefined) return this.seek(knownEnd);
    if (depth <= 0) throw this.tooDeep();
    const record = major === Major.Tag ? this.beginAnyObject(undefined) : undefined;
    const size = record?.size ?? this.length(first);
    for (
      let index = 0;
      record ? this.nextKey(record, index) !== undefined : this.hasItem(size, index);
      index++
    ) {
      this.skipItem(depth - 1, ends);
      if (major === Major.Map) this.skipItem(depth - 1, ends);
    }
    if (this.at - start >= WORTH_REMEMBERING) ends?.set(start, this.at);
  }

  private skipString(first: number): void {
    if ((first & Info.Mask) === Info.Indefinite) return void this.stringBytes(first);
    const length = this.length(first);
    this.at += length;
  }

  override prepareReferences(): void {}

  override readReference(): ReferenceId | undefined {
    if (this.nextTag(true) !== Tag.Reference) return undefined;
    const start = this.at;
    this.argument(this.first());
    const first = this.first();
    if (first >= Major.Negative)
      throw this.error('reference', 'A reference must be an unsigned integer', start);
    return this.argument(first);
  }

  override beginShared(): ReferenceId | undefined {
    if (this.nextTag(true) !== Tag.Shareable) return undefined;
    const id = this.history.noteMark(this.origin + this.at);
    this.argument(this.first());
    return id;
  }

  override endShared(): void {}

  override findShared(id: ReferenceId): Bookmark | undefined {
    const offset = this.history.offsetOfMark(id as number);
    // A look-ahead may have passed marks that come after the reference. Those do not count.
    return offset !== undefined && offset < this.origin + this.at
      ? offset - this.origin
      : undefined;
  }
}
