import { type Dictionary, setOwn } from '../../base/objects';
import type { RecordShape } from '../shape';
import { specialFloatText } from '../text/special-floats';
import { Writer } from '../writer';
import { buildRecord, PlainShape } from './plain-shape';

/** Puts values on one stack, and replaces those of a container with the container when it ends. */
export class PlainWriter extends Writer<unknown> {
  private readonly values = new Array<unknown>(32);
  private size = 0;
  /** Where the innermost open container's values start. Before them is the next one's start. */
  private first = 0;

  constructor(
    private readonly specialFloats: boolean,
    private readonly jit: boolean,
  ) {
    super();
  }

  writeNull(): void {
    this.push(null);
  }

  writeBoolean(value: boolean): void {
    this.push(value);
  }

  writeNumber(value: number): void {
    this.push(Number.isFinite(value) ? value : specialFloatText(value, this.specialFloats, false));
  }

  writeUntypedNumber(value: number | bigint): void {
    const isUsable = typeof value === 'bigint' || Number.isFinite(value);
    this.push(isUsable ? value : specialFloatText(value, this.specialFloats, true));
  }

  writeString(value: string): void {
    this.push(value);
  }

  override writeNumbers(values: ArrayLike<number | bigint>): void {
    if (Array.isArray(values) && values.every(Number.isFinite)) this.push(values.slice());
    else super.writeNumbers(values);
  }

  beginArray(): void {
    this.push(this.first);
    this.first = this.size;
  }

  endArray(): void {
    this.end(this.values.slice(this.first, this.size));
  }

  beginObject(): void {
    this.beginArray();
  }

  key(key: string): void {
    this.push(key);
  }

  endObject(): void {
    const { values, size } = this;
    const object: Dictionary = {};
    for (let at = this.first; at < size; at += 2)
      setOwn(object, values[at] as string, values[at + 1]);
    this.end(object);
  }

  override beginRecord(shape: RecordShape): void {
    this.beginArray();
    this.push(shape);
  }

  /** A shared record is an object, since it starts with `$id`. Any other needs no keys yet. */
  override field(shape: RecordShape, index: number): void {
    if (!this.isInRecord()) this.key(shape.keys[index]);
  }

  override absent(): void {
    if (this.isInRecord()) this.push(undefined);
  }

  override endRecord(): void {
    if (!this.isInRecord()) return this.endObject();
    const { values, first } = this;
    const shape = values[first] as RecordShape;
    this.end(
      this.jit && shape instanceof PlainShape
        ? shape.build(values, first + 1)
        : buildRecord(shape.keys, values, first + 1),
    );
  }

  finish(): unknown {
    return this.values[0];
  }

  private isInRecord(): boolean {
    return typeof this.values[this.first] !== 'string';
  }

  private push(value: unknown): void {
    this.values[this.size++] = value;
  }

  private end(container: object): void {
    const { values, first } = this;
    this.first = values[first - 1] as number;
    values[first - 1] = container;
    this.size = first;
  }
}
