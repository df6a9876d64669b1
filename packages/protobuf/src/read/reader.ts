import {
  ABSENT_FIELD,
  type Cursor,
  END_OF_RECORD,
  type RecordShape,
  UNKNOWN_FIELD,
} from '@satsuma/core';
import { NULL } from '../schema/field';
import type { Message } from '../schema/message';
import { CollectionReader } from './collection-reader';
import { findSubtype } from './oneof';
import { CELL, END, ID, OFFSET, OWNER } from './tape';

/** Reads one message, as a record with one value for each key that the core asks for. */
export class ProtobufReader extends CollectionReader {
  /** Whether the record that was begun last has an unknown field that the core must be shown. */
  private showsUnknown = false;

  override beginRecord(shape: RecordShape): Cursor {
    const { cell, field, scanner, tape } = this;
    if (field.kind !== 'message') throw this.mismatch('a message');
    let message: Message = field.message!;
    let source = cell;
    if (message.discriminator !== undefined) {
      source = findSubtype(this.input, tape, scanner, cell, message) || cell;
      if (source === cell && message.isAbstract) {
        const reason = `The message has no subtype, so it is not known which ${message.name} it is`;
        throw this.error('subtype', reason);
      }
      message = this.fields[tape.cells[source + ID]].message!;
    }
    const record = scanner.record(source, message.layoutFor(shape), cell);
    const end = record + shape.keys.length * CELL;
    this.showsUnknown = message.unknownKeys === 'error' && tape.cells[end + OFFSET] >= 0;
    return (this.following = record);
  }

  override isPositional(): boolean {
    return !this.showsUnknown;
  }

  override readAbsent(): boolean {
    const { cells } = this.tape;
    let cell = this.following;
    while (cells[cell + ID] === END) cell = cells[cell + OWNER] + CELL;
    const field = (this.field = this.fields[cells[cell + ID]]);
    const offset = (this.offset = cells[cell + OFFSET]);
    this.cell = cell;
    this.following = cell + CELL;
    if (offset >= 0) return false;
    if (field.presence === 'null') this.field = NULL;
    return field.mayBeAbsent;
  }

  override nextField(record: Cursor, shape: RecordShape, index: number): number {
    const { length } = shape.keys;
    this.seek((record as number) + Math.min(index, length) * CELL);
    if (index < length) return this.offset < 0 && this.field.mayBeAbsent ? ABSENT_FIELD : index;
    const { input } = this;
    if (index === length && this.offset >= 0) {
      input.at = this.offset;
      this.unknownKey = String(input.tag(input.bytes.length) >>> 3);
      return UNKNOWN_FIELD;
    }
    this.seek(this.tape.cells[this.cell + OWNER]);
    return END_OF_RECORD;
  }
}
