import { Serialize, Serializer, t } from '@satsuma/core';
import { Proto, ProtobufArchive } from '@satsuma/protobuf';
import assert from 'node:assert/strict';
import { refusal } from '../support/refusal';
import { Card, Cash, make, Payment } from './models';
import { bytes, hexOf, holder, protobuf } from './support';

describe('Protocol Buffers: subtypes', () => {
  const card = make(Card, { amount: 0, last4: '1' });

  it('writes a subclass the same way, whatever type its place has', () => {
    for (const type of [Payment, Card, t.union(Card, Cash), undefined]) {
      assert.equal(hexOf(protobuf.save(card, type)), '5203120131');
      assert.deepEqual(protobuf.load(type ?? Payment, bytes('5203120131')), card);
    }
  });

  it('takes the last subtype, merged with its parts since another came', () => {
    const amount = '5209 09000000000000f03f';
    assert.deepEqual(protobuf.load(Payment, bytes(`${amount} 5a00 5203120131`)), card);
    const merged = make(Card, { amount: 1, last4: '1' });
    assert.deepEqual(protobuf.load(Payment, bytes(`5a00 ${amount} 5203120131`)), merged);
    assert.deepEqual(holder(Payment).load(`0a0b ${amount} 0a05 5203120131`), merged);
  });

  it('refuses another subtype, an unknown one, and none', () => {
    refusal(() => protobuf.load(Cash, protobuf.save(card)), { code: 'subtype' });
    refusal(() => protobuf.load(Payment, bytes('6200')), { code: 'subtype', message: 'Field 12' });
    for (const type of [Payment, Card])
      refusal(() => protobuf.load(type, bytes('')), { code: 'subtype' });
    refusal(() => holder(t.record(Card)).load('0a00'), { code: 'subtype' });
    refusal(() => protobuf.load(Payment, bytes('5001')), { code: 'type-mismatch' });
  });

  it("refuses a member that stands beside the subtype's message", () => {
    const input = bytes('09000000000000f03f 5200');
    refusal(() => protobuf.load(Payment, input), { code: 'subtype', message: 'would be lost' });
  });

  it('skips another field beside it, unless asked not to', () => {
    const input = bytes('7801 5203120131');
    assert.deepEqual(protobuf.load(Payment, input), card);
    const strict = new Serializer(new ProtobufArchive(), { unknownKeys: 'error' });
    refusal(() => strict.load(Payment, input), { code: 'unknown-key' });
  });

  it('does not take an unknown subtype for an empty instance of the base', () => {
    @Serialize()
    class Event {
      @Proto(1) name = '';
    }
    @Proto(2)
    @Serialize({ tag: 'click' })
    class Click extends Event {}
    assert.deepEqual(protobuf.load(Event, bytes('1200')), new Click());
    assert.deepEqual(protobuf.load(Event, bytes('')), new Event());
    assert.deepEqual(protobuf.load(Event, bytes('0a0161 1a00')), make(Event, { name: 'a' }));
    refusal(() => protobuf.load(Event, bytes('1a030a0161')), { code: 'subtype' });
  });

  it('gives a member that holds the tag no field', () => {
    @Serialize({ discriminator: 'kind' })
    abstract class Pet {
      abstract kind: string;
    }
    @Proto(1)
    @Serialize({ tag: 'cat' })
    class Cat extends Pet {
      kind = 'cat';
      @Proto(1, 'int32') lives = 9;
    }
    assert.equal(hexOf(protobuf.save(new Cat())), '0a020809');
    assert.deepEqual(protobuf.load(Pet, bytes('0a020809')), new Cat());
  });

  it('needs a number of its own for each subclass', () => {
    @Serialize()
    class Shape {
      @Proto(1) name = '';
    }
    @Serialize({ tag: 'dot' })
    class Dot extends Shape {}
    @Proto(1)
    @Serialize({ tag: 'ring' })
    class Ring extends Shape {}
    refusal(() => protobuf.save(new Dot()), { message: 'Dot: It has no field number' });
    refusal(() => protobuf.save(new Ring(), Shape), { message: 'Ring: In Shape, name has' });
  });
});
