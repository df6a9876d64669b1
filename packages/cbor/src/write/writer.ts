import { IS_LITTLE_ENDIAN, swapBytes } from '@satsuma/bytes';
import { type RecordShape, type TypedArray, Writer } from '@satsuma/core';
import { Byte, Major, Tag, TYPED_ARRAY_TAGS } from '../codes';
import type { CborShape } from '../shape';
import { Encoder } from './encoder';

const RECORD_IDS = Tag.LastRecord - Tag.FirstRecord + 1;

/** Writes CBOR, with an instance as a record: its keys once, and from then on only its values. */
export class CborWriter extends Writer<Uint8Array> {
  readonly out = new Encoder();
  /** The shape that each id stands for at present. */
  private readonly shapes: RecordShape[] = [];
  private definitions = 0;

  writeNull(): void {
    this.out.byte(Byte.Null);
  }

  writeBoolean(value: boolean): void {
    this.out.byte(value ? Byte.True : Byte.False);
  }

  writeNumber(value: number): void {
    this.out.number(value);
  }

  writeUntypedNumber(value: number | bigint): void {
    if (typeof value === 'number') this.out.number(value);
    else this.out.bigint(value);
  }

  override writeBigInt(value: bigint): void {
    this.out.bigint(value);
  }

  writeString(value: string): void {
    this.out.text(value);
  }

  override writeDate(time: number): void {
    this.out.head(Major.Tag, Tag.DateSeconds);
    this.out.number(time / 1000);
  }

  override writeRegExp(source: string, flags: string): void {
    this.out.head(Major.Tag, Tag.RegExp);
    this.out.head(Major.Array, 2);
    this.out.text(source);
    this.out.text(flags);
  }

  override writeUrl(href: string): void {
    this.out.head(Major.Tag, Tag.Url);
    this.out.text(href);
  }

  override writeBytes(bytes: Uint8Array): void {
    this.out.head(Major.Bytes, bytes.length);
    this.out.raw(bytes);
  }

  override writeTypedArray(values: TypedArray): void {
    let bytes = new Uint8Array(values.buffer, values.byteOffset, values.byteLength);
    if (!IS_LITTLE_ENDIAN) swapBytes((bytes = bytes.slice()), values.BYTES_PER_ELEMENT);
    this.out.head(Major.Tag, TYPED_ARRAY_TAGS[values[Symbol.toStringTag]]);
    this.writeBytes(bytes);
  }

  override writeNumbers(values: ArrayLike<number>): void {
    const { out } = this;
    out.head(Major.Array, values.length);
    for (let index = 0; index < values.length; index++) out.number(values[index]);
  }

  beginArray(length: number): void {
    this.out.head(Major.Array, length);
  }

  endArray(): void {}

  override beginSet(size: number): void {
    this.out.head(Major.Tag, Tag.Set);
    this.beginArray(size);
  }

  override beginMap(size: number): void {
    this.beginObject(size);
  }

  override beginEntry(): void {}

  beginObject(size: number): void {
    this.out.head(Major.Map, size);
  }

  key(key: string): void {
    this.out.text(key);
  }

  endObject(): void {}

  override beginRecord(shape: RecordShape): void {
    const { shapes, out } = this;
    let id = (shape as CborShape).lastId;
    if (id >= shapes.length || shapes[id] !== shape) id = shapes.indexOf(shape);
    if (id < 0) return this.define(shape as CborShape);
    out.recordTag(Tag.FirstRecord + id);
    out.head(Major.Array, shape.keys.length);
  }

  override field(shape: RecordShape, index: number): void;
  override field(): void {}

  override absent(): void {
    this.out.byte(Byte.Undefined);
  }

  override endRecord(): void {}

  override writeReference(id: number): void {
    this.out.head(Major.Tag, Tag.Reference);
    this.out.head(Major.Unsigned, id);
  }

  override beginShared(): void {
    this.out.head(Major.Tag, Tag.Shareable);
  }

  override endShared(): void {}

  override beginSharedObject(_: number, size: number): void {
    this.beginShared();
    this.beginObject(size);
  }

  override beginSharedRecord(_: number, shape: RecordShape): void {
    this.beginShared();
    this.beginRecord(shape);
  }

  finish(): Uint8Array {
    return this.out.release();
  }

  /** When the ids run out, the oldest is given a new meaning. */
  private define(shape: CborShape): void {
    const { out } = this;
    const id = (shape.lastId = this.definitions++ % RECORD_IDS);
    this.shapes[id] = shape;
    out.recordTag(Tag.InlineRecord);
    out.head(Major.Array, shape.keys.length + 2);
    out.head(Major.Unsigned, Tag.FirstRecord + id);
    out.raw(shape.encodedKeys);
  }
}

/** Writes an instance as a plain map, which every CBOR library reads. */
export class PlainMapWriter extends CborWriter {
  private readonly open: { readonly start: number; readonly size: number; absent: number }[] = [];

  override beginRecord({ keys }: RecordShape): void {
    this.open.push({ start: this.out.at, size: keys.length, absent: 0 });
    this.beginObject(keys.length);
  }

  override field(shape: RecordShape, index: number): void {
    this.key(shape.keys[index]);
  }

  override absent(): void {
    this.open.at(-1)!.absent++;
  }

  override endRecord(): void {
    const { start, size, absent } = this.open.pop()!;
    if (absent > 0) this.out.correctHead(start, Major.Map, size, size - absent);
  }
}
