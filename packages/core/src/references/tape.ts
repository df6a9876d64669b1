import type { RecordShape } from '../archive/shape';
import { Writer } from '../archive/writer';
import type { Binary } from '../codecs/binary';
import { culpritIn } from '../codecs/sequences';
import type { PathSegment } from '../errors/error';
import { within } from '../errors/unwind';
import { type ViewLayout, ViewWriter } from './views';

/** A value on the tape that may turn out to be shared. */
export interface Mark {
  isShared: boolean;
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

/** Records tokens, to be played to an archive's writer once it is known what is shared. */
export class Tape extends Writer<void> {
  readonly views: Binary[] = [];
  /** An op, then its argument. */
  private readonly tokens: unknown[] = [];

  writeNull(): void {
    this.add(Op.Null);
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
    this.add(Op.BeginArray, length);
  }
  endArray(): void {
    this.add(Op.EndArray);
  }
  override beginSet(size: number): void {
    this.add(Op.BeginSet, size);
  }
  override beginMap(size: number): void {
    this.add(Op.BeginMap, size);
  }
  override beginEntry(): void {
    this.add(Op.BeginEntry);
  }
  override endEntry(): void {
    this.add(Op.EndEntry);
  }
  override endMap(): void {
    this.add(Op.EndMap);
  }
  beginObject(size: number): void {
    this.add(Op.BeginObject, size);
  }
  key(key: string): void {
    this.add(Op.Key, key);
  }
  endObject(): void {
    this.add(Op.EndObject);
  }
  override beginRecord(shape: RecordShape): void {
    this.add(Op.BeginRecord, shape);
  }
  override field(_: RecordShape, index: number): void {
    this.add(Op.Field, index);
  }
  override absent(): void {
    this.add(Op.Absent);
  }
  override endRecord(): void {
    this.add(Op.EndRecord);
  }
  finish(): void {}

  writeView(view: Binary): void {
    this.views.push(view);
    this.add(Op.View, view);
  }

  beginMark(mark: Mark): void {
    this.add(Op.Mark, mark);
  }

  endMark(mark: Mark): void {
    mark.end = this.tokens.length;
  }

  refer(mark: Mark): void {
    mark.isShared = true;
    this.add(Op.Reference, mark);
  }

  /** Writes the tokens. Marks count from `firstId`; gives the id after the last. */
  play(writer: Writer, firstId: number, layout: ViewLayout): number {
    const { tokens } = this;
    let nextId = firstId;
    const views = new ViewWriter(this.views, layout, () => nextId++);
    const shapes: RecordShape[] = [];
    /** Where each value inside a `beginShared` ends. */
    const ends: number[] = [];
    let shape: RecordShape | undefined;
    let at = 0;
    try {
      for (; at < tokens.length; at += 2) {
        const argument = tokens[at + 1] as never;
        switch (tokens[at] as Op) {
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
            writer.writeReference((argument as Mark).id);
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
            const mark = argument as Mark;
            if (!mark.isShared) break;
            mark.id = nextId++;
            if (tokens[at + 2] === Op.BeginRecord) {
              shapes.push(shape!);
              writer.beginSharedRecord(mark.id, (shape = tokens[(at += 2) + 1] as RecordShape));
            } else if (tokens[at + 2] === Op.BeginObject) {
              writer.beginSharedObject(mark.id, tokens[(at += 2) + 1] as number);
            } else {
              writer.beginShared(mark.id);
              ends.push(mark.end);
            }
          }
        }
        for (; ends.length > 0 && ends[ends.length - 1] === at + 2; ends.pop()) writer.endShared();
      }
    } catch (error) {
      throw this.pathTo(at).reduceRight<unknown>((inner, step) => within(inner, step), error);
    }
    return nextId;
  }

  private add(op: Op, argument?: unknown): void {
    this.tokens.push(op, argument);
  }

  /** The path of the token that an archive refused. */
  private pathTo(end: number): (PathSegment | undefined)[] {
    const { tokens } = this;
    const open: { step?: PathSegment; shape?: RecordShape }[] = [{}];
    for (let at = 0; at <= end; at += 2) {
      const [op, argument] = [tokens[at] as Op, tokens[at + 1] as never];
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
