import type { ValueKind } from '@satsuma/core';
import { fromTwosComplement, withinDigits } from '../big-integers';
import { Byte, Extension, Family, TWO_TO_32 } from '../codes';
import { ContainerReader } from './containers';

/** By family, as far as the family alone decides. */
const KINDS: Readonly<Partial<Record<Family, ValueKind>>> = {
  [Family.Nil]: 'null',
  [Family.Boolean]: 'boolean',
  [Family.Number]: 'number',
  [Family.Text]: 'string',
  [Family.Binary]: 'bytes',
  [Family.Array]: 'array',
};

/** Reads values straight from MessagePack. It also reads them as JSON spells them, in strings and arrays. */
export class MsgpackReader extends ContainerReader {
  peek(): ValueKind {
    const family = this.family();
    return KINDS[family] ?? (family === Family.Map ? this.kindOfMap() : this.kindOfExtension());
  }

  private kindOfExtension(): ValueKind {
    const type = this.extension();
    if (type === Extension.Timestamp) return 'date';
    if (type === Extension.BigInt) return 'number';
    const isOneZero = this.first() === Byte.FixExt1 && this.bytes[this.at + 2] === 0;
    return type === Extension.Undefined && isOneZero ? 'undefined' : 'other';
  }

  readNull(): boolean {
    if (this.first() !== Byte.Nil) return false;
    this.at++;
    return true;
  }

  readBoolean(): boolean {
    const first = this.first();
    if (first !== Byte.True && first !== Byte.False) throw this.mismatch('a boolean');
    this.at++;
    return first === Byte.True;
  }

  readNumber(): number {
    const { at } = this;
    return this.takeNumber() ?? this.numberFromText(String(this.readUntypedNumber()), at);
  }

  override readInteger(): number {
    return this.readNumber();
  }

  readUntypedNumber(): number | bigint {
    return this.takeNumber() ?? this.readWideInteger();
  }

  private readWideInteger(): number | bigint {
    if (this.peek() !== 'number') throw this.mismatch('a number');
    const value = this.readBigInt();
    return Number.isSafeInteger(Number(value)) ? Number(value) : value;
  }

  override readBigInt(): bigint {
    const { at, view } = this;
    const { maxBigIntDigits } = this.settings;
    const first = this.first();
    let value: bigint | undefined;
    if (first === Byte.Uint64 || first === Byte.Int64) {
      this.skip(0);
      value = first === Byte.Int64 ? view.getBigInt64(at + 1) : view.getBigUint64(at + 1);
      value = withinDigits(value, maxBigIntDigits);
    } else if (this.extension() === Extension.BigInt) {
      const bytes = this.takeBody();
      if (bytes.length === 0) throw this.error('invalid-value', 'The integer has no bytes', at);
      value = fromTwosComplement(bytes, maxBigIntDigits);
    } else {
      return super.readBigInt();
    }
    if (value === undefined) throw this.tooManyDigits(at);
    return value;
  }

  override readNumbers(): number[] | undefined {
    if ((this.first() ^ Byte.FixArray) >= 16 && this.family() !== Family.Array) return undefined;
    const { bytes, view, at: start } = this;
    const length = this.beginArray();
    // The length is at most 15 or the bytes that are left, and nothing nests while it is filled.
    const numbers = new Array<number>(length);
    for (let index = 0; index < length; index++) {
      const { at } = this;
      // A float is read here, since one that comes back from `takeNumber` is first put on the heap.
      if (at + 9 <= bytes.length && bytes[at] === Byte.Float64) {
        numbers[index] = view.getFloat64(at + 1);
        this.at = at + 9;
        continue;
      }
      const value = this.takeNumber();
      if (value === undefined) return void this.seek(start);
      numbers[index] = value;
    }
    return numbers;
  }

  readString(): string {
    const { at } = this;
    const length = this.first() ^ Byte.FixStr;
    if (length < 32) return this.text(this.at++, length);
    if (this.family() !== Family.Text) throw this.mismatch('a string');
    return this.text(at, this.takeHead());
  }

  override readBytes(): Uint8Array {
    return this.family() === Family.Binary ? this.takeBody().slice() : super.readBytes();
  }

  /** Digits past the millisecond are dropped, as they are from a date in text. */
  override readDate(assumeUtc: boolean): number {
    if (this.extension() !== Extension.Timestamp) return super.readDate(assumeUtc);
    const { view, at: start } = this;
    const size = this.takeHead();
    const body = this.at;
    if (size !== 4 && size !== 8 && size !== 12)
      throw this.error('invalid-value', 'A timestamp must have 4, 8 or 12 bytes', start);
    this.at += size;
    const word = size === 4 ? 0 : view.getUint32(body);
    const nanoseconds = size === 8 ? word >>> 2 : word;
    if (nanoseconds >= 1e9)
      throw this.error('invalid-value', 'The timestamp has over 999,999,999 nanoseconds', start);
    const high = size === 12 ? view.getInt32(body + 4) : word & 3;
    const seconds = high * TWO_TO_32 + view.getUint32(this.at - 4);
    return seconds * 1000 + Math.floor(nanoseconds / 1e6);
  }

  finish(): void {
    if (this.at === this.bytes.length) return;
    const hint = "For several documents, use loadEach with framing: 'sequence'.";
    throw this.error('syntax', 'More data follows the MessagePack document', this.at, hint);
  }

  protected override describeNext(kind: ValueKind): string {
    if (kind === 'map') return 'a map whose keys are not text';
    if (kind !== 'other') return super.describeNext(kind);
    const type = this.extension();
    const origin = type === Extension.Record ? ', which msgpackr writes with useRecords' : '';
    return `an extension of type ${type}${origin}`;
  }
}
