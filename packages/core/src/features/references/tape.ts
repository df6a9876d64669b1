import type { PathSegment } from '../../base/error';
import { within } from '../../base/unwind';
import type { RecordShape } from '../../archive/shape';
import type { TypedArray } from '../../archive/typed-arrays';
import { Writer } from '../../archive/writer';
import { culpritIn } from '../../kinds/shared/number-runs';
import { BlockList } from './block-list';
import { ViewWriter } from './views';

/** A value on the tape that may turn out to be shared. */
export interface TapeMark {
  readonly value: unknown;
  isShared: boolean;
  /** Of a converted value: the mark of its data. */
  data: TapeMark | undefined;
  /** Given when the tape is played. */
  id: number;
  /** Where the value's tokens end. */
  end: number;
}

/** In this order: tokens that are a whole value, those that begin one, those that end one, the rest. */
const enum Op {
  Null,
  Boolean,
  Number,
  UntypedNumber,
  NumberText,
  String,
  BigInt,
  Date,
  RegExp,
  Url,
  Numbers,
  View,
  Reference,
  BeginArray,
  BeginSet,
  BeginMap,
  BeginEntry,
  BeginObject,
  BeginRecord,
  EndArray,
  EndMap,
  EndEntry,
  EndObject,
  EndRecord,
  Key,
  Field,
  Absent,
  Mark,
}

const OP_BITS = 5;
const MOST_COUNT = 2 ** 25;

const opOf = (code: number): Op => code & ((1 << OP_BITS) - 1);

function isWritten({ isShared, data }: TapeMark): boolean {
  return isShared || (data !== undefined && isWritten(data));
}

/** Records tokens, to be played to an archive's writer once it is known what is shared. */
export class Tape extends Writer<void> {
  readonly views: TypedArray[] = [];
  /** For each token its op, and above that its count plus one, or 0 if its argument is in `values`. */
  private codes = new Int32Array(16);
  private length = 0;
  private readonly values = new BlockList();

  writeNull(): void {
    this.addCount(Op.Null, 0);
  }
  writeBoolean(value: boolean): void {
    this.add(Op.Boolean, value);
  }
  writeNumber(value: number): void {
    this.add(Op.Number, value);
  }
  writeUntypedNumber(value: number | bigint): void {
    this.add(Op.UntypedNumber, value);
  }
  override writeNumberText(text: string): void {
    this.add(Op.NumberText, text);
  }
  writeString(value: string): void {
    this.add(Op.String, value);
  }
  override writeBigInt(value: bigint): void {
    this.add(Op.BigInt, value);
  }
  override writeDate(time: number): void {
    this.add(Op.Date, time);
  }
  override writeRegExp(...parts: [string, string]): void {
    this.add(Op.RegExp, parts);
  }
  override writeUrl(href: string): void {
    this.add(Op.Url, href);
  }
  override writeNumbers(values: number[]): void {
    this.add(Op.Numbers, values.slice());
  }
  beginArray(length: number): void {
    this.addCount(Op.BeginArray, length);
  }
  endArray(): void {
    this.addCount(Op.EndArray, 0);
  }
  override beginSet(size: number): void {
    this.addCount(Op.BeginSet, size);
  }
  override beginMap(size: number): void {
    this.addCount(Op.BeginMap, size);
  }
  override beginEntry(): void {
    this.addCount(Op.BeginEntry, 0);
  }
  override endEntry(): void {
    this.addCount(Op.EndEntry, 0);
  }
  override endMap(): void {
    this.addCount(Op.EndMap, 0);
  }
  beginObject(size: number): void {
    this.addCount(Op.BeginObject, size);
  }
  key(key: string): void {
    this.add(Op.Key, key);
  }
  endObject(): void {
    this.addCount(Op.EndObject, 0);
  }
  override beginRecord(shape: RecordShape): void {
    this.add(Op.BeginRecord, shape);
  }
  override field(_: RecordShape, index: number): void {
    this.addCount(Op.Field, index);
  }
  override absent(): void {
    this.addCount(Op.Absent, 0);
  }
  override endRecord(): void {
    this.addCount(Op.EndRecord, 0);
  }
  finish(): void {}

  override writeBytes(view: Uint8Array): void {
    this.writeTypedArray(view);
  }

  override writeTypedArray(view: TypedArray): void {
    this.views.push(view);
    this.add(Op.View, view);
  }

  beginMark(mark: TapeMark): void {
    this.add(Op.Mark, mark);
  }

  /** The place of the next token, for `markAt`. */
  place(): readonly [code: number, value: number] {
    return [this.length, this.values.length];
  }

  /** The mark or the reference at a place, if one is there. */
  markAt([code, value]: readonly [number, number]): TapeMark | undefined {
    const op = opOf(this.codes[code]);
    return op === Op.Mark || op === Op.Reference ? (this.values.at(value) as TapeMark) : undefined;
  }

  endMark(mark: TapeMark): void {
    mark.end = this.length;
  }

  refer(mark: TapeMark): void {
    mark.isShared = true;
    this.add(Op.Reference, mark);
  }

  /** Writes the tokens. Marks count from `firstId`; gives the id after the last. */
  play(writer: Writer, firstId: number, layout: RecordShape): number {
    const { codes, length, values } = this;
    let nextId = firstId;
    const views = new ViewWriter(this.views, layout, () => nextId++);
    const shapes: RecordShape[] = [];
    /** Where each value inside a `beginShared` ends. */
    const ends: number[] = [];
    let shape: RecordShape | undefined;
    let at = 0;
    try {
      for (let taken = 0; at < length; at++) {
        const count = codes[at] >> OP_BITS;
        const argument = (count === 0 ? values.at(taken++) : count - 1) as never;
        switch (opOf(codes[at])) {
          case Op.Null:
            writer.writeNull();
            break;
          case Op.Boolean:
            writer.writeBoolean(argument);
            break;
          case Op.Number:
            writer.writeNumber(argument);
            break;
          case Op.UntypedNumber:
            writer.writeUntypedNumber(argument);
            break;
          case Op.NumberText:
            writer.writeNumberText(argument);
            break;
          case Op.String:
            writer.writeString(argument);
            break;
          case Op.BigInt:
            writer.writeBigInt(argument);
            break;
          case Op.Date:
            writer.writeDate(argument);
            break;
          case Op.RegExp:
            writer.writeRegExp(argument[0], argument[1]);
            break;
          case Op.Url:
            writer.writeUrl(argument);
            break;
          case Op.Numbers:
            writer.writeNumbers(argument);
            break;
          case Op.View:
            views.write(writer, argument);
            break;
          case Op.Reference:
            writer.writeReference((argument as TapeMark).id);
            break;
          case Op.BeginArray:
            writer.beginArray(argument);
            break;
          case Op.BeginSet:
            writer.beginSet(argument);
            break;
          case Op.BeginMap:
            writer.beginMap(argument);
            break;
          case Op.BeginEntry:
            writer.beginEntry();
            break;
          case Op.BeginObject:
            writer.beginObject(argument);
            break;
          case Op.BeginRecord:
            shapes.push(shape!);
            writer.beginRecord((shape = argument));
            break;
          case Op.EndArray:
            writer.endArray();
            break;
          case Op.EndMap:
            writer.endMap();
            break;
          case Op.EndEntry:
            writer.endEntry();
            break;
          case Op.EndObject:
            writer.endObject();
            break;
          case Op.EndRecord:
            writer.endRecord();
            shape = shapes.pop();
            break;
          case Op.Key:
            writer.key(argument);
            break;
          case Op.Field:
            writer.field(shape!, argument);
            break;
          case Op.Absent:
            writer.absent();
            break;
          case Op.Mark: {
            const mark = argument as TapeMark;
            if (!isWritten(mark)) break;
            mark.id = nextId++;
            if (opOf(codes[at + 1]) === Op.BeginRecord) {
              at++;
              shapes.push(shape!);
              writer.beginSharedRecord(mark.id, (shape = values.at(taken++) as RecordShape));
            } else if (opOf(codes[at + 1]) === Op.BeginObject) {
              const size = codes[++at] >> OP_BITS;
              writer.beginSharedObject(
                mark.id,
                size === 0 ? (values.at(taken++) as number) : size - 1,
              );
            } else {
              writer.beginShared(mark.id);
              ends.push(mark.end);
            }
          }
        }
        for (; ends.length > 0 && ends[ends.length - 1] === at + 1; ends.pop()) writer.endShared();
      }
    } catch (error) {
      throw this.pathTo(at).reduceRight<unknown>((inner, step) => within(inner, step), error);
    }
    return nextId;
  }

  private add(op: Op, argument: unknown): void {
    this.values.push(argument);
    this.addCode(op);
  }

  /** Most tokens have only a small number or nothing, which fits in their code. */
  private addCount(op: Op, count: number): void {
    if (count < MOST_COUNT) this.addCode(op | ((count + 1) << OP_BITS));
    else this.add(op, count);
  }

  private addCode(code: number): void {
    if (this.length === this.codes.length) {
      const longer = new Int32Array(4 * this.length);
      longer.set(this.codes);
      this.codes = longer;
    }
    this.codes[this.length++] = code;
  }

  /** The path of the token that an archive refused. */
  private pathTo(end: number): (PathSegment | undefined)[] {
    const { codes, values } = this;
    const open: { step?: PathSegment; shape?: RecordShape }[] = [{}];
    for (let at = 0, taken = 0; at <= end; at++) {
      const [op, count] = [opOf(codes[at]), codes[at] >> OP_BITS];
      const argument = (count === 0 ? values.at(taken++) : count - 1) as never;
      const container = open.at(-1)!;
      if (op <= Op.BeginRecord && typeof container.step === 'number') container.step++;
      if (op === Op.Key) container.step = argument;
      else if (op === Op.Field) container.step = container.shape!.keys[argument];
      else if (at === end) open.push({ step: op === Op.Numbers ? culpritIn(argument) : undefined });
      else if (op >= Op.BeginArray && op <= Op.BeginRecord)
        open.push(op < Op.BeginObject ? { step: -1 } : { shape: argument });
      else if (op >= Op.EndArray && op <= Op.EndRecord) open.pop();
    }
    return open.map(({ step }) => step);
  }
}
