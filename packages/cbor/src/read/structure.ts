import {
  ABSENT_FIELD,
  type Cursor,
  END_OF_RECORD,
  type RecordShape,
  UNKNOWN_FIELD,
} from '@satsuma/core';
import { Byte, INDEFINITE, Info, isRecordTag, Major, Tag } from '../codes';
import type { CborShape } from '../shape';
import { DefinitionReader } from './definitions';
import { type Layout, mapLayout, resized } from './layout';
import { NO_TAG } from './tags';

/** A look-ahead remembers where containers of at least this many bytes end. */
const WORTH_REMEMBERING = 128;

/** A map that leaves out more optional members in a row than this has its next key looked up. */
const KEYS_TO_TRY = 8;

/** The containers of CBOR: arrays, maps and records. */
export abstract class StructureReader extends DefinitionReader {
  private ends: Map<number, number> | undefined = undefined;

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
      `Expected a text key, found ${this.describeNext(kind)}`,
      this.at,
      'For other keys, use t.map.',
    );
  }

  override beginRecord(shape: RecordShape): Layout {
    const { bytes, at } = this;
    // The usual case: the tag of a known id, and an array with a value for each key.
    if (
      at + 4 < bytes.length &&
      bytes[at] === (Major.Tag | Info.TwoBytes) &&
      bytes[at + 1] === Tag.FirstRecord >> 8
    ) {
      const definition = this.history.latest(bytes[at + 2]);
      if (
        definition !== undefined &&
        definition.head === bytes[at + 3] &&
        definition.offset <= this.origin + at
      ) {
        this.at = at + 4;
        return definition.shape === shape ? definition.layout : definition.layoutFor(shape);
      }
    }
    return this.beginAnyObject(shape);
  }

  override isPositional(record: Cursor, shape: RecordShape): boolean {
    return record === (shape as CborShape).layout;
  }

  override readAbsent(): boolean {
    const { bytes, at } = this;
    if (at >= bytes.length || bytes[at] !== Byte.Undefined) return false;
    this.at = at + 1;
    return true;
  }

  override nextField(record: Cursor, shape: RecordShape, index: number, previous: number): number {
    const { positions, fields } = record as Layout;
    if (index >= positions)
      return (record as Layout).size === positions
        ? END_OF_RECORD
        : this.nextKeyedField(record as Layout, shape as CborShape, index, previous);
    if (this.readAbsent()) return ABSENT_FIELD;
    const field = fields[index];
    if (field === UNKNOWN_FIELD) this.unknownKey = (record as Layout).keys![index];
    return field;
  }

  /** In a plain map, compares the key with those that follow `previous` before it decodes it. */
  private nextKeyedField(map: Layout, shape: CborShape, index: number, previous: number): number {
    if (index === map.size) return END_OF_RECORD;
    if (index < map.size) {
      const { keysView, keyStarts } = shape;
      const end = Math.min(shape.keys.length, previous + 1 + KEYS_TO_TRY);
      for (let field = previous + 1; field < end; field++)
        if (this.takeBytes(keysView, keyStarts[field], keyStarts[field + 1]))
          return this.takeUndefined() ? ABSENT_FIELD : field;
    }
    return super.nextField(map, shape, index, previous);
  }

  private takeUndefined(): boolean {
    if ((this.first() & Major.Mask) !== Major.Tag) return this.readAbsent();
    if (this.peek() !== 'undefined') return false;
    this.skip(0);
    return true;
  }

  private beginAnyObject(shape: RecordShape | undefined): Layout {
    const tag = this.nextTag();
    if (!isRecordTag(tag)) return mapLayout(this.length(this.expect(Major.Map, 'an object')));
    const start = this.at;
    this.argument(this.first());
    if (tag !== Tag.InlineRecord) return this.beginDefinedRecord(tag, start, shape);
    const length = this.recordArray();
    if (length !== INDEFINITE && length < 2)
      throw this.malformed('a record definition with parts missing', start);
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
      const isPair = tag === Tag.RegExp || tag === Tag.Decimal;
      if (isPair && depth <= 0 && this.first() === (Major.Array | 2)) {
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
}
