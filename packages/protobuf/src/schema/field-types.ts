import type { FieldDescription, TypeDescription } from '@satsuma/core';
import { LEN } from '../wire';
import type { Field, FieldType, Presence } from './field';
import { formsOf } from './forms';
import { Message } from './message';
import { markOf, Problem } from './problem';
import { areNumbers, MIXED_UNION, scalarType, simpleTypeOf } from './scalar-types';
import type { ProtoScalar } from './scalars';

/** What a field needs from the schema that it is part of. */
export interface Builder {
  add(number: number, type: FieldType, presence: Presence): Field;
  /** The message that holds any of these types, if they are classes or objects. */
  messageFor(types: readonly TypeDescription[]): Message | undefined;
}

/** The keys of the two messages that the core never sees as records. */
export const ENTRY = { keys: ['key', 'value'] };
export const TIMESTAMP = { keys: ['seconds', 'nanos'] };

type Collection = Extract<TypeDescription, { item: TypeDescription }>;

const isCollection = (type: TypeDescription): type is Collection => 'item' in type;

/** The field of one member. */
export function fieldFor(builder: Builder, member: FieldDescription): Field {
  const { number, scalar } = markOf(member.meta);
  if (member.path)
    throw new Problem('A key path has no message to be in. Use a nested class, or a plain key.');
  const { types, mayBeNull, mayBeLeftOut } = formsOf(member.type);
  const isOptional = member.optional || mayBeLeftOut;
  if (types.length === 1 && isCollection(types[0])) {
    const type = collectionType(builder, number, types[0], scalar);
    if (!isOptional && !mayBeNull) return builder.add(number, type, 'zero');
    throw new Problem(
      'An optional or nullable collection cannot be told from an empty one. Make it required, or put it in a class of its own.',
    );
  }
  const type = singleType(builder, types, scalar);
  if (isOptional && mayBeNull) {
    throw new Problem(
      'It is both optional and nullable, and an absent field can mean only one. Choose one.',
    );
  }
  const usual = type.message ? 'missing' : 'zero';
  return builder.add(number, type, mayBeNull ? 'null' : isOptional ? 'optional' : usual);
}

function singleType(
  builder: Builder,
  types: readonly TypeDescription[],
  scalar: ProtoScalar | undefined,
): FieldType {
  if (types.some(isCollection)) throw new Problem(MIXED_UNION);
  const isDate = types.length === 1 && types[0].kind === 'date';
  const message = isDate
    ? pairOf(builder, TIMESTAMP.keys, scalarType('int64'), scalarType('int32'))
    : builder.messageFor(types);
  if (!message) return simpleTypeOf(types, scalar);
  if (scalar) throw new Problem(`A message cannot be written as ${scalar}. Remove the scalar.`);
  return { kind: isDate ? 'timestamp' : 'message', wire: LEN, message };
}

function collectionType(
  builder: Builder,
  number: number,
  type: Collection,
  scalar: ProtoScalar | undefined,
): FieldType {
  const items = partsOf(type.item);
  if (type.kind !== 'map' && type.kind !== 'record') {
    const itemType = singleType(builder, items, scalar);
    const item = builder.add(itemType.wire === LEN ? number : 0, itemType, 'item');
    return { kind: 'repeated', wire: LEN, item };
  }
  const keys = partsOf(type.kind === 'map' ? type.key : { kind: 'string' });
  const isForKeys = areNumbers(keys) && !areNumbers(items);
  const key = singleType(builder, keys, isForKeys ? scalar : undefined);
  if (key.enumeration || !(key.limit || key.kind === 'string' || key.kind === 'bool'))
    throw new Problem('The keys of a map must be text, booleans, t.int or BigInt.');
  const value = singleType(builder, items, isForKeys ? undefined : scalar);
  return { kind: 'map', wire: LEN, message: pairOf(builder, ENTRY.keys, key, value) };
}

/** What the items or keys of a collection may be. */
function partsOf(type: TypeDescription): readonly TypeDescription[] {
  const { types, mayBeNull, mayBeLeftOut } = formsOf(type);
  if (types.some(isCollection))
    throw new Problem('A collection cannot hold collections. Put the inner one in a class.');
  if (mayBeNull || mayBeLeftOut)
    throw new Problem('A collection cannot hold null or undefined. Put the item in a class.');
  return types;
}

function pairOf(builder: Builder, keys: readonly string[], ...types: FieldType[]): Message {
  const message = new Message('');
  types.forEach((type, index) => {
    const field = builder.add(index + 1, type, 'item');
    message.members.push({ key: keys[index], field, isLoaded: true });
  });
  return message;
}
