import { Key, Serialize, Serializer, t } from '@satsuma/core';
import { Proto, ProtobufArchive, protoFile } from '@satsuma/protobuf';
import assert from 'node:assert/strict';
import { Temporal } from 'temporal-polyfill';
import { refusal } from '../support/refusal';
import { Card, Line, line, make, Payment, Status } from './models';
import { parseProto } from './protobufjs';
import { bytes, hexOf, holder, protobuf } from './support';

describe("Protocol Buffers: the types and options for other people's data", () => {
  it('checks bounds, also on the zero of an absent field', () => {
    const { save, load } = holder(t.number({ min: 1, integer: true }));
    assert.equal(load(save(2)), 2);
    refusal(() => load(''), { code: 'invalid-value', path: '$.value' });
    refusal(() => holder(t.array(String, { min: 1 })).load(''), { code: 'invalid-value' });
    refusal(() => holder(t.string({ max: 1 })).load('0a026162'), { code: 'invalid-value' });
  });

  it('falls back from an unknown number of an enum, and from another wire type', () => {
    const statuses = holder([t.fallback(t.enum(Status), Status.Draft)]);
    assert.deepEqual(statuses.load('0a03 010701'), [Status.Paid, Status.Draft, Status.Paid]);
    const lines = holder([t.fallback(Line, () => line('?', 0))]);
    assert.deepEqual(lines.load('0a021200 0a021001'), [line('?', 0), line('', 1)]);
    refusal(() => lines.load('0a0110'), { code: 'unexpected-end' });
  });

  it("keeps a fallback's own value, or refuses it", () => {
    for (const own of [null, undefined]) {
      const { save, load } = holder(t.fallback(t.int, own));
      assert.deepEqual([load(save(own)), load(save(0)), load('0a00')], [own, 0, own]);
    }
    refusal(() => holder(t.fallback(t.int, 'none')).save('none'), { code: 'invalid-value' });
    refusal(() => holder(t.fallback(String, 0)).save(0), { code: 'invalid-value' });
  });

  it('writes flags as names or as a number, and a Temporal value as text', () => {
    const Access = { R: 1, W: 2 };
    const day = Temporal.PlainDate.from('2024-03-10');
    for (const [type, value, hex] of [
      [t.enum(Access, { flags: true }), 3, '0a01520a0157'],
      [t.enum(Access, { flags: true, by: 'value' }), 3, '0803'],
      [Temporal.PlainDate, day, '0a0a' + Buffer.from('2024-03-10').toString('hex')],
    ] as const) {
      assert.equal(holder(type).save(value), hex);
      assert.equal(String(holder(type).load(hex)), String(value));
    }
  });

  it("gives a derived type its class's numbers", () => {
    const saved = protobuf.save(line('a', 2));
    assert.deepEqual(protobuf.load(t.pick(Line, 'quantity'), saved), { quantity: 2 });
    assert.equal(hexOf(protobuf.save(line('a', 2), t.omit(Line, 'quantity'))), '0a0161');
    const patch = protobuf.save({ quantity: 0 }, t.partial(Line));
    assert.deepEqual(protobuf.load(t.partial(Line), patch), { quantity: 0 });
    assert.match(protoFile(protobuf, t.partial(Line)), /optional int32 quantity = 2;/);
  });

  it('does not load a subtype as a derived type full of zeros', () => {
    const saved = protobuf.save(make(Card, { amount: 1, last4: '1' }));
    refusal(() => protobuf.load(t.pick(Card, 'last4'), saved));
    refusal(() => protobuf.load(t.pick(Payment, 'amount'), saved));
  });

  it('loads a loadOnly member and saves a saveOnly one', () => {
    @Serialize()
    class Account {
      @Proto(1) @Serialize(t.int, { saveOnly: true }) id = 7;
      @Proto(2) @Serialize(String, { loadOnly: true }) password = 'secret';
      @Proto(3) @Serialize(String) name = '';
    }
    assert.equal(hexOf(protobuf.save(make(Account, { name: 'a' }))), '08071a0161');
    assert.deepEqual(
      protobuf.load(Account, bytes('0801 120162 1a0161')),
      make(Account, { password: 'b', name: 'a' }),
    );
    const { fields } = parseProto(protoFile(protobuf, Account)).lookupType('Account');
    assert.deepEqual(Object.keys(fields), ['id', 'password', 'name']);
  });

  it('takes tags that are not text, and lists of tags', () => {
    @Serialize({ abstract: true, discriminator: 'kind' })
    abstract class Reply {}
    @Proto(1)
    @Serialize({ tag: 404 })
    class Missing extends Reply {}
    @Proto(2)
    @Serialize({ tag: true })
    class Done extends Reply {}
    @Proto(3)
    @Serialize({ tag: ['paid', 'settled'] })
    class Paid extends Reply {}
    const { save, load } = holder([Reply]);
    const replies = [new Missing(), new Done(), new Paid()];
    assert.equal(save(replies), '0a020a000a0212000a021a00');
    assert.deepEqual(load(save(replies)), replies);
  });

  it('works with create, args, flatten, nulls and structural', () => {
    @Serialize({ create: (members: any) => new Money(members.cents), nulls: 'absent' })
    class Money {
      @Proto(1) @Serialize(t.int) readonly cents: number;
      constructor(cents: number) {
        this.cents = cents;
      }
    }
    @Serialize({ args: { price: Money } })
    class Offer {
      @Proto(3) price: Money;
      @Serialize(Line, { flatten: true }) line!: Line;
      constructor(price: Money) {
        this.price = price;
      }
    }
    const offer = Object.assign(new Offer(new Money(5)), { line: line('a', 0) });
    assert.equal(hexOf(protobuf.save(offer)), '1a0208050a0161');
    assert.deepEqual(protobuf.load(Offer, protobuf.save(offer)), offer);
    const structural = new Serializer(new ProtobufArchive(), { structural: true });
    assert.equal(hexOf(structural.save({ sku: 'a', quantity: 0, other: 1 }, Line)), '0a0161');
  });

  it('refuses key paths, wrap, catchAll, errors and unions with no tag, by name', () => {
    @Serialize()
    class Address {
      @Proto(1) @Key(['address', 'city']) @Serialize(String) city!: string;
    }
    @Serialize({ abstract: true, wrap: true })
    abstract class Wrapped {}
    @Proto(1)
    @Serialize({ tag: 'a' })
    class Inside extends Wrapped {}
    @Serialize({ abstract: true })
    abstract class Open {}
    @Proto(1)
    @Serialize({ catchAll: true })
    class Other extends Open {}
    @Serialize()
    class Bank {
      @Proto(1) @Serialize(String) iban!: string;
    }
    for (const [type, message] of [
      [Address, 'key path'],
      [Wrapped, 'wrap'],
      [Inside, 'wrap'],
      [Open, 'catchAll'],
      [Other, 'catchAll'],
      [Error, 'Error has no field numbers'],
      [t.union(Line, Bank), 'tagged classes'],
    ] as const) {
      refusal(() => holder(type).load(''), { code: 'annotation', message });
    }
  });

  it('throws a fault of the model from tryLoad too', () => {
    refusal(() => protobuf.tryLoad(holder(t.any).Holder, bytes('')), { code: 'annotation' });
  });

  it('carries descriptions into the file as comments, whatever they say', () => {
    @Serialize({ description: 'One\n} message Injected {', deprecated: true })
    class Old {
      @Proto(1) @Serialize(String, { description: '*/ a\rb\0', deprecated: true }) fax!: string;
    }
    const text = protoFile(protobuf, Old);
    assert.match(text, /^\/\/ } message Injected {\nmessage Old {\n {2}option deprecated = true;/m);
    assert.match(text, /\/\/ b\n {2}string fax = 1 \[deprecated = true\];/);
    assert.equal(parseProto(text).lookup('Injected'), null);
  });
});
