import type { OwnBytes } from '@satsuma/bytes';
import { type RecordShape, Writer } from '@satsuma/core';
import { fits64Bits, toTwosComplement } from '../big-integers';
import { Byte, Extension } from '../codes';
import type { MsgpackShape } from '../shape';
import { Encoder } from './encoder';

/** Writes MessagePack. What the format has no type for is written as JSON spells it. */
export class MsgpackWriter extends Writer<OwnBytes> {
  readonly out = new Encoder();
  /** Of the innermost object: where its head is, and how many of its keys turned out absent. */
  private start = 0;
  private missing = 0;
  /** The same two numbers for each object around it. */
  private readonly outer: number[] = [];

  writeNull(): void {
    this.out.byte(Byte.Nil);
  }

  writeBoolean(value: boolean): void {
    this.out.byte(value ? Byte.True : Byte.False);
  }

  writeNumber(value: number): void {
    this.out.number(value);
  }

  writeUntypedNumber(value: number | bigint): void {
    if (typeof value === 'number') return this.out.number(value);
    if (fits64Bits(value)) return this.out.bigint(value);
    // With no type to say otherwise, digits in a string would load as a string.
    const bytes = toTwosComplement(value);
    this.out.extensionHead(Extension.BigInt, bytes.length);
    this.out.raw(bytes);
  }

  override writeBigInt(value: bigint): void {
    if (fits64Bits(value)) this.out.bigint(value);
    else super.writeBigInt(value);
  }

  writeString(value: string): void {
    this.out.text(value);
  }

  override writeDate(time: number): void {
    this.out.timestamp(time);
  }

  override writeBytes(bytes: Uint8Array): void {
    this.out.binary(bytes);
  }

  beginArray(length: number): void {
    this.out.arrayHead(length);
  }

  endArray(): void {}

  beginObject(size: number): void {
    this.outer.push(this.start, this.missing);
    this.start = this.out.at;
    this.missing = 0;
    this.out.mapHead(size);
  }

  key(key: string): void {
    this.out.text(key);
  }

  override field(shape: RecordShape, index: number): void {
    this.out.key((shape as MsgpackShape).encodedKeys[index]);
  }

  override absent(): void {
    this.missing++;
  }

  endObject(): void {
    if (this.missing > 0) this.out.shortenMap(this.start, this.missing);
    this.missing = this.outer.pop()!;
    this.start = this.outer.pop()!;
  }

  finish(): OwnBytes {
    return this.out.release();
  }
}

/** Writes a `Map` as a MessagePack map whatever its keys are, and not as an array of pairs. */
export class NativeMapWriter extends MsgpackWriter {
  override beginMap(size: number): void {
    this.out.mapHead(size);
  }

  override beginEntry(): void {}
}
