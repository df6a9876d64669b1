import {
  type ClassDescription,
  type RecordDescription,
  SerializationError,
  type TypeDescription,
} from '@satsuma/core';
import { LEN } from '../wire';
import { ANY_SUBTYPE, Field, type FieldType, type Presence, STAND_INS } from './field';
import { type Builder, fieldFor } from './field-types';
import { formsOf } from './forms';
import { Message } from './message';
import { markOf, Problem } from './problem';
import { MIXED_UNION } from './scalar-types';

type ClassPlace = Extract<TypeDescription, { kind: 'class' }>;

const schemas = /* @__PURE__ */ new WeakMap<TypeDescription, Schema>();

/** The messages for a root type. Throws one error with all that proto3 cannot hold. */
export function schemaOf(type: TypeDescription): Schema {
  let schema = schemas.get(type);
  if (!schema) schemas.set(type, (schema = new Schema(type)));
  return schema;
}

/** The messages and fields that one root type leads to. */
export class Schema implements Builder {
  /** By id. */
  readonly fields: Field[] = [...STAND_INS];
  /** Stands for the whole document. */
  readonly root: Field;
  private readonly messages = new Map<object | string, Message>();
  private readonly ids = new Map<object, number>();
  /** Messages are filled once they have been handed out, so that one can contain itself. */
  private readonly waiting: (() => void)[] = [];
  private readonly problems = new Set<string>();

  constructor(type: TypeDescription) {
    let message: Message | undefined;
    this.attempt('The root', () => {
      const { types, mayBeNull, mayBeLeftOut } = formsOf(type);
      message = mayBeNull || mayBeLeftOut ? undefined : this.messageFor(types);
      if (message) return;
      throw new Problem(
        'It must be a message. Make the value a member of a class, or use saveEach for a list.',
      );
    });
    for (const fill of this.waiting) fill();
    if (this.problems.size > 0) {
      const lines = ['Protocol Buffers cannot hold this type.', ...this.problems];
      throw new SerializationError('annotation', lines.join(lines.length > 2 ? '\n' : ' '));
    }
    this.root = this.add(0, { kind: 'message', wire: LEN, message }, 'item');
  }

  add(number: number, type: FieldType, presence: Presence): Field {
    const field = new Field(this.fields.length, number, type, presence);
    this.fields.push(field);
    return field;
  }

  messageFor(types: readonly TypeDescription[]): Message | undefined {
    const [first] = types;
    if (types.length === 1 && first.kind === 'object') return this.recordMessage(checked(first));
    if (!first || !types.every((type) => type.kind === 'class')) return undefined;
    if (types.length === 1 && first.kind === 'class' && first.discriminator === undefined)
      return this.recordMessage(first.untagged!);
    if (types.length > 1 && types.some(({ tagged }) => tagged.length === 0))
      throw new Problem(MIXED_UNION);
    for (const type of types) if (!this.ids.has(type)) this.ids.set(type, this.ids.size);
    const key = types.map((type) => this.ids.get(type)).join();
    return this.once(key, types.map(nameOf).join('Or'), (all) => this.fillHierarchy(all, types));
  }

  private recordMessage(record: RecordDescription): Message {
    return this.once(record, nameOf(record), (message) => this.fillRecord(message, record));
  }

  private once(key: object | string, name: string, fill: (message: Message) => void): Message {
    const known = this.messages.get(key);
    if (known) return known;
    const message = new Message(name);
    this.messages.set(key, message);
    this.waiting.push(() => this.attempt(name, () => fill(message)));
    return message;
  }

  private fillRecord(message: Message, record: RecordDescription): void {
    const owner: Partial<ClassDescription> = record;
    message.unknownKeys = record.unknownKeys;
    message.description = owner.description;
    message.deprecated = !!owner.deprecated;
    message.discriminator = owner.discriminator;
    if (owner.tag !== undefined) {
      const token = owner.tags?.[0] ?? owner.tag;
      message.subtype = this.add(0, { kind: 'subtype', wire: LEN, token }, 'item');
    }
    for (const member of record.fields) {
      // A member for the tag of a class that has none is never saved.
      if (member.key === owner.discriminator) continue;
      this.attempt(`${message.name}.${member.name ?? member.key}`, () => {
        const field = fieldFor(this, member);
        checkUnused(message, field.number);
        const { key, description, deprecated, readOnly } = member;
        message.members.push({ key, field, isLoaded: !readOnly, description, deprecated });
      });
    }
    if (record.hasRest)
      throw new Problem('The keys of a rest member have no field numbers. Use a t.record member.');
    if ((owner.version ?? 1) > 1) {
      throw new Problem(
        'A message has no version, so older data could not be told apart. Remove version and upgrade, and give each new member a new number.',
      );
    }
  }

  private fillHierarchy(message: Message, places: readonly ClassPlace[]): void {
    const base = places.find(({ untagged }) => untagged && untagged.tag === undefined)?.untagged;
    if (base) this.fillRecord(message, base);
    message.isAbstract = !base;
    message.discriminator = places[0].discriminator;
    message.subtype = ANY_SUBTYPE;
    for (const subtype of new Set(places.flatMap(({ tagged }) => tagged))) {
      this.attempt(subtype.name, () => {
        const type = { kind: 'message', wire: LEN, message: this.recordMessage(subtype) } as const;
        const { number, scalar } = markOf(subtype.meta);
        if (scalar) throw new Problem('On a class, @Proto takes no scalar.');
        checkUnused(message, number);
        const field = this.add(number, type, 'item');
        message.subtypes.set(subtype.tag!, field);
        message.subtypesByNumber.set(number, field);
      });
    }
    if (places.some(({ wrap }) => wrap !== undefined))
      throw new Problem('A oneof already wraps each subtype. Remove wrap.');
    if (places.some(({ catchAll }) => catchAll))
      throw new Problem('An unknown subtype has a number and no tag to keep. Remove catchAll.');
  }

  private attempt(where: string, step: () => void): void {
    try {
      step();
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
      this.problems.add(`${where}: ${error.message}`);
    }
  }
}

/** Of the plain objects, only those that are derived from a class have its numbers. */
function checked(type: Extract<RecordDescription, { kind: 'object' }>): RecordDescription {
  const name = type.title ?? 'A t.object';
  if (type.fields.length > 0 && !type.fields.some(({ meta }) => meta?.proto))
    throw new Problem(`${name} has no field numbers. Use a class whose members have @Proto(n).`);
  if ('discriminator' in type) {
    throw new Problem(
      `${name} has no place in the oneof that its class's subtypes are written in. Use the class itself.`,
    );
  }
  return type;
}

function checkUnused({ name, members, subtypesByNumber }: Message, number: number): void {
  const rival =
    members.find(({ field }) => field.number === number)?.key ??
    subtypesByNumber.get(number)?.message!.name;
  if (rival !== undefined)
    throw new Problem(`In ${name}, ${rival} has the number ${number} too. Give each its own.`);
}

function nameOf(type: TypeDescription | ClassDescription): string {
  if ('typeArguments' in type) {
    const names = type.typeArguments.map(nameOf).filter((name) => name !== '');
    return names.length > 0 ? `${type.name}Of${names.join('And')}` : type.name;
  }
  return type.kind === 'object' ? (type.title ?? 'Object') : '';
}
