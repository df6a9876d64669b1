import {
  checkOptions,
  describeType,
  SerializationError,
  type Serializer,
  type Type,
} from '@satsuma/core';
import { schemaOf } from '../schema/schema';
import { Printer } from './printer';

/** The options of `protoFile`. */
export interface ProtoFileOptions {
  /** The file's package, such as `shop.v1`. */
  readonly package?: string;
  /** The groups of the calls that the file describes. */
  readonly groups?: readonly string[];
}

/**
 * The text of a proto3 file with the messages that a serializer reads and writes for a type. The
 * first message is that of the type itself.
 *
 * @example
 * await writeFile('order.proto', protoFile(serializer, Order, { package: 'shop.v1' }));
 */
export function protoFile(
  serializer: Serializer<unknown, never>,
  type: Type,
  options?: ProtoFileOptions,
): string {
  checkOptions(options, { package: 'string', groups: 'strings' });
  const { package: name, groups } = options ?? {};
  if (name !== undefined && !/^[A-Za-z]\w*(\.[A-Za-z]\w*)*$/.test(name))
    throw new SerializationError('usage', "The option package must be a name like 'shop.v1'.");
  const { root } = schemaOf(describeType(serializer, type, { groups }));
  const printer = new Printer(root.message!);
  const definitions = printer.definitions();
  const blocks = [
    'syntax = "proto3";',
    ...(name === undefined ? [] : [`package ${name};`]),
    ...(printer.usesTimestamp ? ['import "google/protobuf/timestamp.proto";'] : []),
    ...definitions,
  ];
  return blocks.join('\n\n') + '\n';
}
