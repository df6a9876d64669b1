import type { OwnBytes } from '@satsuma/bytes';
import { type RecordShape, SerializationError, Writer } from '@satsuma/core';
import { type Field, MAP_KEY } from '../schema/field';
import { LONGEST_MESSAGE, TOO_LONG } from '../wire';
import { writeBigInt, writeNumber, writeTimestamp } from './numbers';
import type { Output } from './output';

/** In place of a start: no length is waiting to be written. */
const NO_LENGTH = -1;

/** A record or a collection that is being written, with what to go back to after it. */
interface Frame {
  readonly parent: Frame | undefined;
  readonly field: Field;
  readonly fields: readonly Field[];
  readonly shape: RecordShape | undefined;
  /** Where its content starts. */
  start: number;
  /** Where the content of its subtype's message starts. */
  innerStart: number;
}

/** Writes one message. The schema says which field each token is for. */
export class ProtobufWriter extends Writer<OwnBytes> {
  private frame: Frame | undefined = undefined;
  /** Those of the record that is being written, by the index of their keys. */
  private fields: readonly Field[] = [];

  /** @param current The field that the next value is for. */
  constructor(
    private readonly output: Output,
    private current: Field,
  ) {
    super();
  }

  writeNull(): void {
    if (this.current.presence !== 'null') throw this.misfit('null');
  }

  writeBoolean(value: boolean): void {
    const field = this.current;
    if (field.kind !== 'bool') this.writeOther(value);
    else if (value || !field.omitsZero) this.output.small(field.tag, value ? 1 : 0);
  }

  writeNumber(value: number): void {
    const field = this.current;
    if (field.kind === 'varint' && value > 0 && (value | 0) === value)
      this.output.small(field.tag, value | 0);
    else if (field.kind === 'double' && value !== 0) this.output.double(field.tag, value);
    else if (field.isNumeric) writeNumber(this.output, field, value);
    else this.writeOther(value);
  }

  writeUntypedNumber(value: number | bigint): void {
    if (typeof value === 'number') this.writeNumber(value);
    else this.writeBigInt(value);
  }

  override writeBigInt(value: bigint): void {
    if (this.current === MAP_KEY) this.writeKey(value);
    else writeBigInt(this.output, this.current, value);
  }

  writeString(value: string): void {
    const field = this.current;
    if (field.kind !== 'string') return this.writeOther(value);
    if ((value.length === 0 && field.omitsZero) || this.output.text(field.tag, value)) return;
    throw new SerializationError(
      'invalid-value',
      'The text has a lone surrogate, which the UTF-8 of Protocol Buffers cannot hold',
      { hint: 'Mend it with toWellFormed(), or save it as bytes.' },
    );
  }

  override writeBytes(bytes: Uint8Array): void {
    if (bytes.length === 0 && this.current.omitsZero) return;
    this.output.small(this.current.tag, bytes.length);
    this.output.raw(bytes);
  }

  override writeDate(time: number): void {
    writeTimestamp(this.output, this.current, time);
  }

  override writeNumbers(values: ArrayLike<number | bigint>): void {
    this.beginArray(values.length);
    let index = 0;
    try {
      for (; index < values.length; index++) this.writeUntypedNumber(values[index]);
    } catch (error) {
      if (!(error instanceof SerializationError)) throw error;
      throw new SerializationError(error.code, error.reason, {
        hint: error.hint,
        segments: [index],
      });
    }
    this.endArray();
  }

  beginArray(length: number): void {
    const { item, tag } = this.current;
    this.enter(length > 0 && item!.tag === 0 ? this.output.open(tag) : NO_LENGTH);
    this.current = item!;
  }

  endArray(): void {
    this.leave();
  }

  beginObject(): void {
    if (this.current.kind !== 'map') throw this.misfit('an object');
    this.enter(NO_LENGTH);
  }

  key(key: string): void {
    this.beginEntry();
    this.writeKey(key);
  }

  endObject(): void {
    this.leave();
  }

  override beginMap(): void {
    this.beginObject();
  }

  /** An entry ends where the next one starts, or with its map. */
  override beginEntry(): void {
    const frame = this.frame!;
    if (frame.start !== NO_LENGTH) this.output.close(frame.start);
    frame.start = this.output.open(frame.field.tag);
    this.current = MAP_KEY;
  }

  override endEntry(): void {}

  override beginRecord(shape: RecordShape): void {
    const { tag, message } = this.current;
    this.enter(tag === 0 ? NO_LENGTH : this.output.open(tag), shape);
    this.fields = message!.layoutFor(shape).fields;
  }

  override field(_: RecordShape, index: number): void {
    this.current = this.fields[index];
  }

  override endRecord(): void {
    const { innerStart } = this.frame!;
    if (innerStart !== NO_LENGTH) this.output.close(innerStart);
    this.leave();
  }

  finish(): OwnBytes {
    if (this.output.at > LONGEST_MESSAGE) throw new SerializationError('limit', TOO_LONG);
    return this.output.release();
  }

  private writeKey(key: string | number | bigint | boolean): void {
    const { members } = this.frame!.field.message!;
    this.current = members[0].field;
    if (typeof key === 'string') this.writeString(key);
    else if (typeof key === 'boolean') this.writeBoolean(key);
    else this.writeUntypedNumber(key);
    this.current = members[1].field;
  }

  private enter(start: number, shape?: RecordShape): void {
    const { frame: parent, current: field, fields } = this;
    this.frame = { parent, field, fields, shape, start, innerStart: NO_LENGTH };
  }

  private leave(): void {
    const { parent, field, fields, start } = this.frame!;
    if (start !== NO_LENGTH) this.output.close(start);
    this.frame = parent;
    this.current = field;
    this.fields = fields;
  }

  /** A token that is not written as it is: a map's key, a name in an enum, or a class's tag. */
  private writeOther(token: string | number | boolean): void {
    const { current, output } = this;
    if (current === MAP_KEY) return this.writeKey(token);
    const number = current.enumeration?.numbers.get(token as string);
    if (number !== undefined && current.kind === 'enum')
      return writeNumber(output, current, number);
    const frame = this.frame!;
    const subtype = current.kind === 'subtype' && frame.field.message!.subtypes.get(String(token));
    if (!subtype) throw this.misfit(`this ${typeof token}`);
    frame.innerStart = output.open(subtype.tag);
    this.fields = subtype.message!.layoutFor(frame.shape!).fields;
  }

  /** Only the value of a `t.fallback` can be of another type than its field. */
  private misfit(what: string): SerializationError {
    const { enumeration, scalar, kind } = this.current;
    const reason = `A field of type ${enumeration ? 'enum' : (scalar ?? kind)} cannot hold ${what}`;
    return new SerializationError('invalid-value', reason);
  }
}
