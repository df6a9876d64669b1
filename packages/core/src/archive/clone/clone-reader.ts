import type { Bookmark, Cursor, ReferenceId } from '../reader';
import { ABSENT_FIELD, END_OF_RECORD, type RecordShape, UNKNOWN_FIELD } from '../shape';
import type { TypedArray, TypedArrayClass } from '../typed-arrays';
import { CloneWriter } from './clone-writer';
import { ScalarReader } from './scalar-reader';
import { Token } from './tape';

/** A record that is read as an object, whose entries are only the fields that are present. */
interface PresentKeys {
  readonly keys: readonly string[];
  readonly record: number;
}

/** Reads a tape. A cursor is the place of its container. */
export class CloneReader extends ScalarReader {
  /** From the place of a `Numbers` token to that of its items, once they have been read one by one. */
  private unpacked: Map<number, number> | undefined = undefined;
  private readonly documentEnd = this.tape.length;

  beginArray(): Cursor {
    let array = this.pastMarks();
    if (this.tokenAt(array) === Token.Numbers) array = this.unpack(array);
    else if (this.tokenAt(array) !== Token.Array) throw this.mismatch('an array');
    this.at = array + 1;
    return array;
  }

  hasItem(array: Cursor): boolean {
    const end = this.argumentAt(array as number);
    if (this.at < end) return true;
    if (end > this.documentEnd) this.at = this.tape.words[end];
    return false;
  }

  override readTypedArray(Class?: TypedArrayClass): TypedArray | undefined {
    return Class && this.nextNumbers() instanceof Class
      ? (this.takeCopy() as TypedArray)
      : undefined;
  }

  override readNumbers(): number[] | undefined {
    return Array.isArray(this.nextNumbers()) ? (this.takeCopy() as number[]) : undefined;
  }

  beginObject(): Cursor {
    const record = this.beginRecord() as number;
    if (this.tokenAt(record) === Token.Object) return record;
    const keys = this.shapeAt(record).keys.filter(() => {
      const isPresent = !this.isNext(Token.Absent);
      this.skipAhead();
      return isPresent;
    });
    this.at = record + 2;
    return { keys, record } satisfies PresentKeys;
  }

  nextKey(object: Cursor, index: number): string | undefined {
    if (typeof object === 'number')
      return this.at < this.argumentAt(object) ? (this.takeKept() as string) : undefined;
    const { keys, record } = object as PresentKeys;
    while (this.at < this.argumentAt(record) && this.isNext(Token.Absent)) this.at++;
    return keys[index];
  }

  override beginRecord(): Cursor {
    const record = this.pastMarks();
    if (this.tokenAt(record) === Token.Record) this.at = record + 2;
    else if (this.tokenAt(record) === Token.Object) this.at = record + 1;
    else throw this.mismatch('an object');
    return record;
  }

  override isPositional(record: Cursor, shape: RecordShape): boolean {
    const place = record as number;
    return this.tokenAt(place) === Token.Record && this.shapeAt(place) === shape;
  }

  override readAbsent(): boolean {
    if (!this.isNext(Token.Absent)) return false;
    this.at++;
    return true;
  }

  override nextField(record: Cursor, shape: RecordShape, index: number): number {
    const place = record as number;
    if (this.at >= this.argumentAt(place)) return END_OF_RECORD;
    if (this.readAbsent()) return ABSENT_FIELD;
    const isRecord = this.tokenAt(place) === Token.Record;
    const key = isRecord ? this.shapeAt(place).keys[index] : (this.takeKept() as string);
    if (index < shape.keys.length && key === shape.keys[index]) return index;
    this.unknownKey = key;
    return shape.indexes.get(key) ?? UNKNOWN_FIELD;
  }

  override prepareReferences(): void {}

  override readReference(): ReferenceId | undefined {
    return this.isNext(Token.Reference) ? this.takeArgument() : undefined;
  }

  override beginShared(): ReferenceId | undefined {
    return this.isNext(Token.Shared) ? this.takeArgument() : undefined;
  }

  override endShared(): void {}

  override findShared(id: ReferenceId): Bookmark | undefined {
    return this.tape.shared[id as number];
  }

  private nextNumbers(): unknown {
    return this.isNext(Token.Numbers) ? this.tape.kept(this.argumentAt(this.at)) : undefined;
  }

  private shapeAt(record: number): RecordShape {
    return this.tape.kept(this.tape.words[record + 1]) as RecordShape;
  }

  /** Writes a `Numbers` token as an array after the document, followed by the place to go on from. */
  private unpack(place: number): number {
    const { tape } = this;
    let array = (this.unpacked ??= new Map()).get(place);
    if (array === undefined) {
      this.unpacked.set(place, (array = tape.length));
      new CloneWriter(tape).writeItems(tape.kept(this.argumentAt(place)) as TypedArray);
      tape.addWord(place + 1);
    }
    return array;
  }
}
