import { SerializationError, Serializer, Type } from '@satsuma/core';
import { ProtobufArchive, protoFile } from '@satsuma/protobuf';
import assert from 'node:assert/strict';
import { extremes, Order, Payment, sampleOrder, Scalars } from '../protobuf/models';
import { parseProto } from '../protobuf/protobufjs';
import { mutate, pick, Random, Vocabulary } from './mutate';

const PIECES = `00 01 7f 80 ff01 ffffffff0f ffffffffffffffffff01 8080808080808080808001
  0800 0801 0a00 0a0161 1000 1200 12020801 1801 1807 2200 22021001 2a0162 3200 3801 3a020102
  310000000000000000 4200 42030a0161 4a00 4a020801 5200 5a00 62025200 62025a00 6a00 6a020801
  7001 7d00000000 8301 8401 83018401 0affffffff07`;

const PROTOBUF_WORDS: Vocabulary = {
  words: PIECES.split(/\s+/).map((hex) => Buffer.from(hex, 'hex').toString('latin1')),
  // A tag of one byte with a varint, or else any byte.
  token: /[\x08\x10\x18\x20\x28\x30\x38\x40][\x80-\xff]*[^]|[^]/g, // eslint-disable-line no-control-regex
};

function outcome(call: () => unknown) {
  try {
    return { value: call() };
  } catch (error) {
    if (!(error instanceof SerializationError) || error.code === 'user-code') throw error;
    return { error };
  }
}

/** Makes one input, and a check of it that says whether it was accepted and throws at a fault. */
export function protobufTarget() {
  const [serializer, plainLoop] = [true, false].map(
    (jit) => new Serializer(new ProtobufArchive(), { jit }),
  );
  const strict = new Serializer(new ProtobufArchive(), { unknownKeys: 'error' });
  const samples: [Type, string, unknown][] = [
    [Order, 'Order', sampleOrder()],
    [Order, 'Order', sampleOrder().replaces],
    [Scalars, 'Scalars', extremes(true)],
    [Scalars, 'Scalars', extremes(false)],
    [Payment, 'Payment', sampleOrder().payments[0]],
  ];
  const seeds = samples.map(([type, name, value]) => ({
    type,
    document: serializer.save(value, type),
    Peer: parseProto(protoFile(serializer, type)).lookupType(name),
  }));
  return (random: Random) => {
    const { type, document, Peer } = pick(random, seeds);
    let input = mutate(
      random,
      random(10) ? document : pick(random, seeds).document,
      PROTOBUF_WORDS,
    );
    // Two messages in a row are merged.
    if (random(4) === 0) input = Buffer.concat(random(2) ? [document, input] : [input, document]);
    const thorough = random(4) === 0;
    const check = () => {
      const { value, error } = outcome(() => serializer.load(type, input));
      if (!error) assert.deepEqual(serializer.load(type, serializer.save(value, type)), value);
      if (!thorough) return !error;
      const plain = outcome(() => plainLoop.load(type, input));
      assert.equal(plain.error?.message, error?.message, 'The engines disagree');
      assert.equal(serializer.tryLoad(type, input).ok, !error, 'tryLoad disagrees');
      const checked = outcome(() => strict.load(type, input));
      if (!checked.error) assert.deepEqual(checked.value, value, 'unknownKeys changes the value');
      if (error) return false;
      let rewritten: Uint8Array;
      try {
        rewritten = Peer.encode(Peer.decode(input)).finish();
      } catch {
        // It also refuses a fault inside a value that a later one replaces, where we do not look.
        return true;
      }
      assert.deepEqual(serializer.load(type, rewritten), value, 'protobufjs reads something else');
      return true;
    };
    return { input, check };
  };
}
