import { type Cursor, END_OF_RECORD, type RecordShape, type ValueKind } from '@satsuma/core';
import { Byte, Family } from '../codes';
import { valueCount } from '../heads';
import type { MsgpackShape } from '../shape';
import type { EncodedKey } from '../write/encoder';
import { Decoder } from './decoder';

/** A look-ahead remembers where containers of at least this many bytes end. */
const WORTH_REMEMBERING = 128;

/** The cursor of a map that is read entry by entry. Every other cursor is a container's length. */
interface NativeMap {
  readonly size: number;
}

/** The arrays and maps of MessagePack. */
export abstract class ContainerReader extends Decoder {
  private ends: Map<number, number> | undefined = undefined;
  /**
   * The search for `$id` and `$ref` only enters arrays and objects. While it runs, a map with
   * other keys than text passes for an array of its keys and values.
   */
  private flattensMaps = false;

  override prepareReferences(): void {
    this.flattensMaps = true;
    super.prepareReferences();
    this.flattensMaps = false;
  }

  /** The kind of the map that is next. Its first key decides, so that `peek` takes constant time. */
  protected kindOfMap(): ValueKind {
    const { at } = this;
    const isObject = this.takeHead() === 0 || this.family() === Family.Text;
    this.at = at;
    return isObject ? 'object' : this.flattensMaps ? 'array' : 'map';
  }

  beginArray(): number {
    const length = this.first() ^ Byte.FixArray;
    if (length >= 16) return this.beginLongArray();
    this.at++;
    return length;
  }

  private beginLongArray(): number {
    if (this.peek() !== 'array') throw this.mismatch('an array');
    return valueCount(this.family(), this.takeHead())!;
  }

  hasItem(length: Cursor, index: number): boolean {
    return index < (length as number);
  }

  beginObject(): number {
    const size = this.first() ^ Byte.FixMap;
    if (size >= 16) return this.beginLongObject();
    this.at++;
    return size;
  }

  private beginLongObject(): number {
    if (this.family() !== Family.Map) throw this.mismatch('an object');
    return this.takeHead();
  }

  nextKey(size: Cursor, index: number): string | undefined {
    if (index >= (size as number)) return undefined;
    if (this.family() === Family.Text) return this.readString();
    const { at } = this;
    const reason = `Expected a text key, found ${this.describeNext(this.peek())}`;
    throw this.error('type-mismatch', reason, at, 'For other keys, use t.map.');
  }

  override nextField(size: Cursor, shape: RecordShape, index: number, previous: number): number {
    if (index >= (size as number)) return END_OF_RECORD;
    const keys = (shape as MsgpackShape).encodedKeys;
    const field = previous + 1;
    if (field < keys.length && this.takeKey(keys[field])) return field;
    return this.findField(size, shape as MsgpackShape, index, field);
  }

  /** Tries the other keys, from the one after `tried`, and only then decodes the input's. */
  private findField(size: Cursor, shape: MsgpackShape, index: number, tried: number): number {
    const keys = shape.encodedKeys;
    for (let field = tried + 1; field < keys.length; field++)
      if (this.takeKey(keys[field])) return field;
    for (let field = tried - 1; field >= 0; field--) if (this.takeKey(keys[field])) return field;
    return super.nextField(size, shape, index, -1);
  }

  /** Takes the next bytes if they are this key. It leaves the key before what may be `undefined`. */
  private takeKey({ size, words }: EncodedKey): boolean {
    const { view, bytes, at } = this;
    if (at + (size | 3) >= bytes.length) return false;
    const last = words.length - 1;
    for (let index = 0; index < last; index++)
      if (view.getInt32(at + 4 * index, true) !== words[index]) return false;
    // The shift drops the bytes of the last word that lie past the key.
    if ((view.getInt32(at + 4 * last, true) ^ words[last]) << (-size << 3) !== 0) return false;
    if (bytes[at + size] === Byte.FixExt1) return false;
    this.at = at + size;
    return true;
  }

  /** Refuses a map whose keys are all text. The core then loads it as an object, in which "1" can be a number. */
  override beginMap(): Cursor {
    if (this.family() === Family.Array) return this.beginArray();
    if (this.family() !== Family.Map || this.hasOnlyTextKeys()) throw this.mismatch('a map');
    return { size: this.takeHead() } satisfies NativeMap;
  }

  private hasOnlyTextKeys(): boolean {
    const { at } = this;
    const size = this.takeHead();
    let index = 0;
    for (; index < size && this.family() === Family.Text; index++) {
      this.skip(0);
      // The load that follows holds the exact limit. A map as pairs takes two levels for one.
      this.skipAhead(2 * this.settings.maxDepth);
    }
    this.at = at;
    return size > 0 && index === size;
  }

  override beginEntry(map: Cursor, index: number): Cursor | undefined {
    if (typeof map === 'number') return super.beginEntry(map, index);
    return index < (map as NativeMap).size ? map : undefined;
  }

  override entryValue(entry: Cursor): void {
    if (typeof entry === 'number') super.entryValue(entry);
  }

  override endEntry(entry: Cursor): void {
    if (typeof entry === 'number') super.endEntry(entry);
  }

  override skip(depth: number): void {
    this.skipValue(depth, undefined);
  }

  override skipAhead(depth: number): void {
    this.skipValue(depth, (this.ends ??= new Map()));
  }

  private skipValue(depth: number, ends: Map<number, number> | undefined): void {
    const start = this.at;
    const family = this.family();
    const length = this.takeHead();
    const count = valueCount(family, length);
    if (count === undefined) return this.seek(this.at + length);
    const knownEnd = ends?.get(start);
    if (knownEnd !== undefined) return this.seek(knownEnd);
    if (depth <= 0) throw this.tooDeep(start);
    for (let index = 0; index < count; index++) this.skipValue(depth - 1, ends);
    if (this.at - start >= WORTH_REMEMBERING) ends?.set(start, this.at);
  }
}
