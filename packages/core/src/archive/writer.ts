import { invalidValue } from '../base/wording';
import type { RecordShape } from './shape';
import { toBase64 } from './text/base64';
import { exactNumber } from './text/numbers';
import { formatDate } from './text/quick-dates';
import type { TypedArray } from './typed-arrays';

/**
 * Turns tokens into a document. The abstract methods are all that a format needs; the rest
 * fall back on them, in the way that JSON spells each value.
 */
export abstract class Writer<Output = unknown> {
  abstract writeNull(): void;
  abstract writeBoolean(value: boolean): void;
  /** Any double. Throw a `SerializationError` for one that the format cannot hold. */
  abstract writeNumber(value: number): void;
  /** Any string, lone surrogates included. */
  abstract writeString(value: string): void;
  /** A value for which `readUntypedNumber` must give the same type back: bigints are beyond 2^53. */
  abstract writeUntypedNumber(value: number | bigint): void;

  /** Exactly `length` values follow. */
  abstract beginArray(length: number): void;
  abstract endArray(): void;

  /** `size` pairs of a key and a value follow; fewer only if `absent` is called for some. */
  abstract beginObject(size: number): void;
  abstract key(key: string): void;
  abstract endObject(): void;

  /** Ends the document, after its one root value. */
  abstract finish(): Output;

  writeBigInt(value: bigint): void {
    this.writeString(String(value));
  }

  /** A number in JSON's spelling. A text format overrides this to keep every digit. */
  writeNumberText(text: string): void {
    const value = exactNumber(text);
    if (value !== undefined) return this.writeUntypedNumber(value);
    throw invalidValue(
      'This archive would round the number, which has more digits or range than a double',
      'Save it as JSON, or as a string.',
    );
  }

  /** A valid time, in milliseconds since 1970. */
  writeDate(time: number): void {
    this.writeString(formatDate(time));
  }

  writeRegExp(source: string, flags: string): void {
    this.writeString(`/${source}/${flags}`);
  }

  writeUrl(href: string): void {
    this.writeString(href);
  }

  /** Copy what you keep: the bytes are the user's. */
  writeBytes(bytes: Uint8Array): void {
    this.writeString(toBase64(bytes));
  }

  /** Any typed array but `Uint8Array`. */
  writeTypedArray(values: TypedArray): void {
    this.writeNumbers(values);
  }

  /** A whole array of numbers. Bigints come only from `writeTypedArray`. */
  writeNumbers(values: ArrayLike<number | bigint>): void {
    this.beginArray(values.length);
    for (let index = 0; index < values.length; index++) {
      const value = values[index];
      if (typeof value === 'number') this.writeNumber(value);
      else this.writeBigInt(value);
    }
    this.endArray();
  }

  /** Ended by `endArray`. */
  beginSet(size: number): void {
    this.beginArray(size);
  }

  /** A map whose keys are not text. Each entry is `beginEntry`, a key, a value and `endEntry`. */
  beginMap(size: number): void {
    this.beginArray(size);
  }

  beginEntry(): void {
    this.beginArray(2);
  }

  endEntry(): void {
    this.endArray();
  }

  endMap(): void {
    this.endArray();
  }

  /** For each key of the shape, in order, there follows `field` and a value, or `absent`. */
  beginRecord(shape: RecordShape): void {
    this.beginObject(shape.keys.length);
  }

  field(shape: RecordShape, index: number): void {
    this.key(shape.keys[index]);
  }

  absent(): void {}

  endRecord(): void {
    this.endObject();
  }

  /** Stands for the value that was marked with `id`. Ids count from 0, in the order of the marks. */
  writeReference(id: number): void {
    this.beginObject(1);
    this.key('$ref');
    this.writeString(String(id + 1));
    this.endObject();
  }

  /** In place of `beginObject`, for an object that is referred to later. */
  beginSharedObject(id: number, size: number): void {
    this.beginObject(size + 1);
    this.key('$id');
    this.writeString(String(id + 1));
  }

  /** In place of `beginRecord`, for a record that is referred to later. */
  beginSharedRecord(id: number, shape: RecordShape): void {
    this.beginSharedObject(id, shape.keys.length);
  }

  /** Comes before any other value that is referred to later, and `endShared` after it. */
  beginShared(id: number): void {
    this.beginSharedObject(id, 1);
    this.key('$values');
  }

  endShared(): void {
    this.endObject();
  }
}
