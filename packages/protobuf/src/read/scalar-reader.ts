import { TextCutter } from '@satsuma/bytes';
import {
  type ArchiveSettings,
  type Bookmark,
  type Position,
  Reader,
  type SerializationError,
  type ValueKind,
} from '@satsuma/core';
import { type Field, type FieldKind, NOTHING, NULL } from '../schema/field';
import type { Schema } from '../schema/schema';
import type { Input } from './input';
import { integerAt } from './numbers';
import { WHOLE_INPUT } from './scanner';
import { CELL, END, ID, NEXT, OFFSET, Tape } from './tape';

const VALUE_KINDS: Partial<Record<FieldKind, ValueKind>> = {
  bool: 'boolean',
  string: 'string',
  bytes: 'bytes',
  timestamp: 'date',
  message: 'object',
  repeated: 'array',
  map: 'map',
  nothing: 'undefined',
  null: 'null',
  mismatch: 'other',
};

/** By wire type. */
const WIRE_NAMES = ['a varint', '64 bits', 'text, bytes or a message', 'a group', '', '32 bits'];

/** The reader's place, and the values that are not containers. An absent one reads as its zero. */
export abstract class ScalarReader extends Reader {
  protected readonly tape = new Tape();
  protected readonly fields: readonly Field[];
  /** The cell of the next value, with its field and its offset. */
  protected cell: number;
  protected field: Field;
  protected offset = WHOLE_INPUT;
  /** The cell that `readAbsent` steps to. If that ends a record, it goes on in the outer one. */
  protected following = 0;
  private readonly texts: TextCutter;

  /** @param isItem Whether it is an item of a stream, whose strings must keep no input alive. */
  constructor(
    protected readonly input: Input,
    { fields, root }: Schema,
    settings: ArchiveSettings,
    isItem: boolean,
  ) {
    super(settings);
    this.fields = fields;
    this.field = root;
    this.cell = this.tape.single(root.id, WHOLE_INPUT);
    this.texts = new TextCutter(input.bytes, input.view, isItem);
  }

  peek(): ValueKind {
    const { kind, token } = this.field;
    if (kind === 'subtype') return typeof token as ValueKind;
    // A number that has no name stays a number, for the core to refuse or fall back from.
    if (kind === 'enum') return this.nameInEnum() === undefined ? 'number' : 'string';
    return VALUE_KINDS[kind] ?? 'number';
  }

  readNull(): boolean {
    return this.field === NULL;
  }

  readBoolean(): boolean {
    const { input, offset } = this;
    if (this.field.kind !== 'bool') return this.token('boolean', 'a boolean') as boolean;
    if (offset < 0) return false;
    if (input.bytes[offset] < 0x80) return input.bytes[offset] !== 0;
    input.at = offset;
    return (input.varint(input.bytes.length) | input.high) !== 0;
  }

  readNumber(): number {
    const { input, field, offset } = this;
    if (offset > 0 && field.kind === 'double') return input.view.getFloat64(offset, true);
    if (offset > 0 && field.kind === 'varint') {
      input.at = offset;
      const low = input.varint(input.bytes.length);
      if (low >= 0 && input.high === 0) return low;
    }
    return this.readOtherNumber();
  }

  override readInteger(): number {
    return this.readNumber();
  }

  readUntypedNumber(): number | bigint {
    const { input, field, offset } = this;
    if (field.isInteger) return offset < 0 ? 0 : integerAt(input, field, offset);
    if (field.kind === 'double') return offset < 0 ? 0 : input.view.getFloat64(offset, true);
    if (field.kind === 'float') return offset < 0 ? 0 : input.view.getFloat32(offset, true);
    return this.token('number', 'a number') as number;
  }

  override readBigInt(): bigint {
    return BigInt(this.readUntypedNumber());
  }

  readString(): string {
    const { input, field, offset } = this;
    if (field.kind !== 'string') {
      return (
        (field.kind === 'enum' ? this.nameInEnum() : undefined) ??
        (this.token('string', 'a string') as string)
      );
    }
    if (offset < 0) return '';
    input.at = offset;
    const end = input.contentEnd(input.bytes.length);
    const text = this.texts.decode(input.at, end);
    if (text !== undefined) return text;
    throw this.error('encoding', 'The text is not valid UTF-8');
  }

  override readBytes(): Uint8Array {
    const { input, offset } = this;
    if (this.field.kind !== 'bytes') throw this.mismatch('bytes');
    if (offset < 0) return new Uint8Array(0);
    input.at = offset;
    const end = input.contentEnd(input.bytes.length);
    return new Uint8Array(input.bytes.subarray(input.at, end));
  }

  /** The scan has already passed over each value, so reading one never moves the reader. */
  override skip(): void {}

  mark(): Bookmark {
    return this.cell;
  }

  seek(bookmark: Bookmark): void {
    const { cells } = this.tape;
    const cell = (this.cell = bookmark as number);
    const id = cells[cell + ID];
    const field = id === END ? NOTHING : this.fields[id];
    this.offset = cells[cell + OFFSET];
    this.field = this.offset < 0 && field.presence === 'null' ? NULL : field;
    this.following = cell + CELL;
  }

  locate(bookmark: Bookmark): Position {
    const offset = this.tape.cells[(bookmark as number) + OFFSET];
    return { offset: this.input.origin + (offset < 0 ? ~offset : offset) };
  }

  finish(): void {
    this.tape.release();
  }

  override mismatch(expected: string): SerializationError {
    const isOnWire = this.field.kind === 'mismatch';
    const found = isOnWire
      ? WIRE_NAMES[this.tape.cells[this.cell + NEXT]]
      : this.describeNext(this.peek());
    const hint = isOnWire ? 'Check the number and the scalar of its @Proto.' : undefined;
    return this.error('type-mismatch', `Expected ${expected}, found ${found}`, this.cell, hint);
  }

  private readOtherNumber(): number {
    const value = this.readUntypedNumber();
    if (typeof value === 'number') return value;
    const reason = 'The integer is beyond 2^53';
    throw this.error('invalid-value', reason, this.cell, 'Declare it as BigInt.');
  }

  private nameInEnum(): string | undefined {
    return this.field.enumeration!.names.get(this.readUntypedNumber() as number);
  }

  /** The tag of a class, if that is what comes next and is of this kind. */
  private token(kind: ValueKind, expected: string): unknown {
    if (typeof this.field.token === kind) return this.field.token;
    throw this.mismatch(expected);
  }
}
