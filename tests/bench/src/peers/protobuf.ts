import assert from 'node:assert/strict';
import protobuf from 'protobufjs';
import { Serializer, serializer } from 'satsuma';
import { ProtobufArchive, protoFile } from 'satsuma/protobuf';
import { Order, Orders, Rows } from '../models/messages';
import { Row } from '../models/rows';
import type { Workload } from '../workloads';
import type { Contender } from './contender';
import { satsuma } from './satsuma';

/** The same data as one message, since a list cannot be the root. */
function asMessage({ value, text }: Workload) {
  const isList = Array.isArray(value);
  const type: new () => object = !isList ? Order : value[0] instanceof Row ? Rows : Orders;
  const wrapped = isList ? `{"items":${text}}` : text;
  return { type, value: serializer.load(type, wrapped), text: wrapped };
}

export const satsumaProtobuf = (workload: Workload) =>
  satsuma(new ProtobufArchive(), asMessage(workload));

/** It saves the messages that it loaded itself, in which a date stays seconds and nanoseconds. */
export function protobufjs(workload: Workload): Contender {
  const { type, value } = asMessage(workload);
  const ours = new Serializer(new ProtobufArchive());
  const root = protobuf.Root.fromJSON(protobuf.common.get('google/protobuf/timestamp.proto')!);
  protobuf.parse(protoFile(ours, type), root);
  const Message = root.lookupType(type.name);
  const message = Message.decode(Buffer.from(ours.save(value, type)));
  return {
    save: () => Message.encode(message).finish(),
    load: (bytes) => Message.decode(bytes),
    check: (loaded) =>
      assert.deepEqual(ours.load(type, Message.encode(loaded as object).finish()), value),
  };
}
