import { Serializer, Type } from '@satsuma/core';
import { loadEachFile, loadFile, saveEachFile, saveFile } from '@satsuma/io';
import { ProtobufArchive, protoFile } from '@satsuma/protobuf';
import assert from 'node:assert/strict';
import { readFile, writeFile } from 'node:fs/promises';
import { Card, extremes, make, Order, sampleOrder, Scalars } from '../protobuf/models';
import { parseProto } from '../protobuf/protobufjs';
import { pin } from './pin';

const protobuf = new Serializer(new ProtobufArchive());

describe('golden files of Protocol Buffers', () => {
  const samples: Record<string, [Type, unknown]> = {
    order: [Order, sampleOrder()],
    least: [Scalars, extremes(true)],
    greatest: [Scalars, extremes(false)],
    subclass: [Card, make(Card, { amount: 1.5, last4: '4242' })],
  };
  for (const [name, [type, value]] of Object.entries(samples)) {
    pin(`${name}.binpb`, {
      save: (path) => saveFile(protobuf, path, value, { type }),
      check: async (path) => assert.deepEqual(await loadFile(protobuf, type, path), value),
    });
  }

  const orders = [sampleOrder(), sampleOrder().replaces];
  pin('stream.binpb', {
    save: (path) => saveEachFile(protobuf, path, orders, { type: Order }),
    async check(path) {
      const items = [];
      for await (const item of loadEachFile(protobuf, Order, path)) items.push(item);
      assert.deepEqual(items, orders);
    },
  });

  pin('order.proto', {
    save: (path) => writeFile(path, protoFile(protobuf, Order)),
    async check(path) {
      const Message = parseProto(await readFile(path, 'utf8')).lookupType('Order');
      const rewritten = Message.encode(Message.decode(protobuf.save(sampleOrder()))).finish();
      assert.deepEqual(protobuf.load(Order, rewritten), sampleOrder());
    },
  });
});
