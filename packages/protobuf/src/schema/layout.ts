import type { RecordShape } from '@satsuma/core';
import { type Field, NOTHING } from './field';
import type { Message } from './message';

/** From `actionFor`: the message has no field with this number. */
export const UNKNOWN = -1;

/** From `actionFor`: the field is known, and is not asked for. */
export const PASS_OVER = -2;

/** The low two bits of any other action. The bits above them are the index of the field's key. */
export const REPLACE = 0;
export const APPEND = 1;
export const REFUSE = 2;

/** Tags below this, which are those of one or two bytes with a small number, are kept in a table. */
const TABLE_SIZE = 1024;

/** A message's fields in the order of a shape's keys, and the way from a tag to a key's index. */
export class Layout {
  /** The field that each key is written to. */
  readonly fields: readonly Field[];
  /** The id of the field that each key is read from. */
  readonly ids: Int32Array;
  /** `actionFor` of each small tag. */
  readonly actions: Int32Array;
  private readonly indexes = new Map<number, number>();

  constructor(
    readonly message: Message,
    readonly shape: Pick<RecordShape, 'keys'>,
  ) {
    const byKey = new Map(message.members.map((member) => [member.key, member]));
    for (const { field } of message.members) this.indexes.set(field.number, PASS_OVER);
    this.fields = shape.keys.map((key) =>
      key === message.discriminator ? message.subtype : (byKey.get(key)?.field ?? NOTHING),
    );
    this.ids = Int32Array.from(this.fields, (field, index) => {
      if (byKey.get(shape.keys[index])?.isLoaded === false) return NOTHING.id;
      if (field.number > 0) this.indexes.set(field.number, index);
      return field.id;
    });
    const highest = message.members.reduce((most, { field }) => Math.max(most, field.number), 0);
    const length = Math.min(8 * (highest + 1), TABLE_SIZE);
    this.actions = Int32Array.from({ length }, (_, tag) => this.actionFor(tag));
  }

  /** What to do with a value that has this tag. */
  actionFor(tag: number): number {
    const index = this.indexes.get(tag >>> 3) ?? UNKNOWN;
    if (index < 0) return index;
    const { wire, item, message } = this.fields[index];
    // A repeated number may come packed or not, whichever way it is written here.
    if ((tag & 7) !== wire && (tag & 7) !== item?.wire) return (index << 2) | REFUSE;
    return (index << 2) | (item || message ? APPEND : REPLACE);
  }
}
