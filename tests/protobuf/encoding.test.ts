import { Serialize, Serializer, t, Type } from '@satsuma/core';
import { Proto, ProtobufArchive, ProtoScalar } from '@satsuma/protobuf';
import assert from 'node:assert/strict';
import { refusal } from '../support/refusal';
import { extremes, Line, line, make, Order, sampleOrder, Scalars, Status } from './models';
import { bytes, hexOf, holder, protobuf } from './support';

// The expected bytes follow from the rules at https://protobuf.dev/programming-guides/encoding/.

describe('Protocol Buffers: the bytes of each type', () => {
  const cases: [Type, ProtoScalar | undefined, unknown, string][] = [
    [t.int, 'int32', 150, '08 9601'],
    [t.int, 'int32', -2, '08 feffffffffffffffff01'],
    [t.int, undefined, 2 ** 53 - 1, '08 ffffffffffffff0f'],
    [t.int, undefined, -(2 ** 53) + 1, '08 81808080808080f0ff01'],
    [t.int, 'uint32', 2 ** 32 - 1, '08 ffffffff0f'],
    [t.int, 'sint32', -1, '08 01'],
    [t.int, 'sint32', 1, '08 02'],
    [t.int, 'sint32', 2 ** 31 - 1, '08 feffffff0f'],
    [t.int, 'sint32', -(2 ** 31), '08 ffffffff0f'],
    [BigInt, 'sint64', -(2n ** 63n), '08 ffffffffffffffffff01'],
    [BigInt, 'uint64', 2n ** 63n, '08 80808080808080808001'],
    [BigInt, 'int32', 1n, '08 01'],
    [t.int, 'fixed32', 2 ** 32 - 2, '0d feffffff'],
    [t.int, 'sfixed32', -2, '0d feffffff'],
    [t.int, 'fixed64', 2 ** 32, '09 0000000001000000'],
    [Number, 'sfixed64', -1, '09 ffffffffffffffff'],
    [Number, undefined, 1, '09 000000000000f03f'],
    [Number, undefined, -0, '09 0000000000000080'],
    [Number, 'float', -0, '0d 00000080'],
    [Number, 'float', NaN, '0d 0000c07f'],
    [Boolean, undefined, true, '08 01'],
    [String, 'string', 'testing', '0a 07 74657374696e67'],
    [String, undefined, 'a'.repeat(128), '0a 8001' + '61'.repeat(128)],
    [Uint8Array, undefined, Uint8Array.of(255), '0a 01 ff'],
    [t.enum(Status), undefined, Status.Refunded, '08 ffffffffffffffffff01'],
    [t.enum({ Open: 'o' }, { by: 'value' }), undefined, 'o', '0a 01 6f'],
    [t.union(t.literal(1), t.literal(2)), undefined, 2, '08 02'],
    [t.literal(true), undefined, true, '08 01'],
    [t.literal('a', null), undefined, null, ''],
    [Date, undefined, new Date(0), '0a 00'],
    [Date, undefined, new Date(-1), '0a 11 08ffffffffffffffffff01 10c08fae dc03'],
    [Line, undefined, line('', 150), '0a 03 109601'],
    [[t.int], undefined, [3, 270, 86942], '0a 06 03 8e02 9ea705'],
    [[Boolean], undefined, [false, true], '0a 02 0001'],
    [[String], undefined, ['', 'a'], '0a00 0a0161'],
    [Float32Array, 'float', Float32Array.of(1), '0a 04 0000803f'],
    [t.record(t.int), 'sint32', { a: -1, '': 0 }, '0a05 0a0161 1001  0a04 0a00 1000'],
    [t.map(t.int, String), 'sint32', new Map([[-1, 'a']]), '0a05 0801 120161'],
    [t.map(Boolean, Boolean), undefined, new Map([[true, false]]), '0a04 0801 1000'],
    [t.optional(t.int), undefined, 0, '08 00'],
    [t.nullable(String), undefined, '', '0a 00'],
  ];
  for (const [index, [type, scalar, value, hex]] of cases.entries()) {
    it(`case ${index}: ${scalar ?? typeof value} as ${hex.slice(0, 30) || 'nothing'}`, () => {
      const { save, load } = holder(type, scalar);
      assert.equal(save(value), hexOf(bytes(hex)));
      assert.deepEqual(load(hex), value);
    });
  }

  it('has tags of one to five bytes', () => {
    const tags = { 15: '78', 16: '8001', 2048: '808001', 536870911: 'f8ffffff0f' };
    for (const [number, tag] of Object.entries(tags)) {
      const { save, load } = holder(t.int, undefined, +number);
      assert.equal(save(1), tag + '01');
      assert.equal(load(tag + '01'), 1);
    }
  });

  it('keeps the extremes of every scalar, and a whole order, with and without generated code', () => {
    for (const jit of [true, false]) {
      const serializer = new Serializer(new ProtobufArchive(), { jit });
      for (const value of [extremes(true), extremes(false)])
        assert.deepEqual(serializer.load(Scalars, serializer.save(value).buffer), value);
      assert.deepEqual(serializer.load(Order, serializer.save(sampleOrder())), sampleOrder());
    }
  });
});

describe('Protocol Buffers: absent fields', () => {
  @Serialize()
  class Settings {
    @Proto(1) port = 8080;
    @Proto(2) host = 'localhost';
    @Proto(3) secure = true;
    @Proto(4) @Serialize([String]) paths = ['/'];
    @Proto(5) @Serialize(t.nullable(t.int)) limit: number | null = 10;
    @Proto(6) @Serialize(t.enum(Status)) status = Status.Paid;
    @Proto(7) @Serialize(String, { groups: ['admin'] }) key = 'initial';
  }
  const zeros = { port: 0, host: '', secure: false, paths: [], limit: null, status: Status.Draft };

  it('leaves out zeros, and loads them in place of initial values', () => {
    assert.equal(protobuf.save(make(Settings, zeros)).length, 0);
    assert.deepEqual(protobuf.load(Settings, bytes('')), make(Settings, zeros));
  });

  it('keeps the initial value of a member that the call does not load', () => {
    assert.equal(protobuf.load(Settings, bytes('3a0161')).key, 'initial');
    assert.equal(protobuf.load(Settings, bytes(''), { groups: ['admin'] }).key, '');
  });

  it('ignores omitDefaults, and refuses loadInto and omitIf', () => {
    const omitting = new Serializer(new ProtobufArchive(), { omitDefaults: true });
    assert.deepEqual(omitting.save(new Settings()), protobuf.save(new Settings()));
    refusal(() => protobuf.loadInto(new Settings(), bytes('')), { message: 'loadInto' });
    const { save } = holder(t.optional(String), undefined, 1, { omitIf: () => true });
    refusal(() => save('a'), { code: 'annotation', message: 'omitIf' });
  });

  it('takes an absent message or date for a missing key', () => {
    for (const type of [Line, Date]) {
      refusal(() => holder(type).load(''), { code: 'missing-key', path: '$.value' });
      assert.equal(holder(t.optional(type)).load(''), undefined);
      assert.equal(holder(t.nullable(type)).load(''), null);
    }
  });

  it('writes a getter and does not load it', () => {
    @Serialize()
    class Square {
      @Proto(1) @Serialize(t.int) side!: number;
      @Proto(2) @Serialize(t.int) get area() {
        return this.side ** 2;
      }
    }
    const strict = new Serializer(new ProtobufArchive(), { unknownKeys: 'error' });
    assert.equal(hexOf(strict.save(make(Square, { side: 3 }))), '08031009');
    assert.deepEqual(strict.load(Square, bytes('0803 1007')), make(Square, { side: 3 }));
  });
});

describe('Protocol Buffers: what other writers may do', () => {
  it('takes fields in any order, and the last of a scalar', () => {
    assert.deepEqual(protobuf.load(Line, bytes('1001 0a0161 1002 0a0162')), line('b', 2));
  });

  it('takes numbers packed, unpacked or both, with other fields between them', () => {
    assert.deepEqual(holder([t.int]).load('0801 0a020203 1009 0a00 0804 0a0105'), [1, 2, 3, 4, 5]);
    const [one, two] = ['000000000000f03f', '0000000000000040'];
    assert.deepEqual(holder([Number]).load(`09${one} 0a08${two}`), [1, 2]);
    assert.deepEqual(holder([Number]).load(`0a08${one} 0a08${two}`), [1, 2]);
  });

  it('merges a message that comes twice, at every level', () => {
    const { Holder: Inner } = holder(Line);
    assert.deepEqual(holder(Inner).load('0a05 0a030a0161  0a04 0a021002').value, line('a', 2));
    assert.deepEqual(holder(holder([t.int]).Holder).load('0a020801 0a030a0102').value, [1, 2]);
    assert.deepEqual(holder(Date).load('0a020801 0a0410c0843d'), new Date(1001));
  });

  it('reads two messages in a row as one', () => {
    const saved = protobuf.save(make(Order, { ...sampleOrder(), tags: new Set() }));
    const { lines, labels, id } = protobuf.load(Order, Buffer.concat([saved, saved]));
    assert.deepEqual([lines.length, labels, id], [4, { größe: 'L' }, 2 ** 40]);
  });

  it("takes the last entry for a map's key, and zeros for an entry's absent parts", () => {
    const { load } = holder(t.record(Line));
    const entries = '0a07 0a0161 12021001  0a00  0a08 12030a0162 0a0161';
    assert.deepEqual(load(entries), { a: line('b', 0), '': line('', 0) });
    const proto = load('0a0b 0a09' + Buffer.from('__proto__').toString('hex'));
    assert.deepEqual(Object.entries(proto), [['__proto__', line('', 0)]]);
  });

  it('takes varints that are longer than they need be, and any that is not zero as true', () => {
    assert.equal(holder(t.int).load('8800 818000'), 1);
    assert.equal(holder(String).load('0a 818000 61'), 'a');
    assert.deepEqual(holder([Boolean]).load('0802 088000 08808080808001'), [true, false, true]);
  });

  it('skips unknown fields of every wire type, groups included', () => {
    const unknown = '18ff01 210000000000000000 2a02ffff 3500000000 3b 0801 43 44 3c';
    assert.deepEqual(protobuf.load(Line, bytes(`${unknown} 1002`)), line('', 2));
  });

  it("refuses an unknown field by its number with unknownKeys: 'error'", () => {
    const strict = new Serializer(new ProtobufArchive(), { unknownKeys: 'error' });
    const { Holder } = holder([Line]);
    const error = refusal(() => strict.load(Holder, bytes('0a00 0a04 1001 3801')), {
      code: 'unknown-key',
      path: '$.value[1]["7"]',
    });
    assert.equal(error.offset, 6);
  });

  it('drops the digits of a timestamp that a Date does not have', () => {
    assert.deepEqual(holder(Date).load('0a04 10ff887a'), new Date(1));
  });
});

describe('Protocol Buffers: bad input', () => {
  const cases: [string, Type, ProtoScalar | undefined, string, string][] = [
    ['a cut varint', t.int, undefined, '08 80', 'unexpected-end'],
    ['a tag alone', t.int, undefined, '08', 'unexpected-end'],
    ['a cut double', Number, undefined, '09 0000', 'unexpected-end'],
    ['a length past the end', String, undefined, '0a 02 61', 'unexpected-end'],
    ['a field that leaves its message', Line, undefined, '0a02 0a02 1801', 'syntax'],
    ['a cut item of a packed run', [Number], undefined, '0a03 000000 1801', 'syntax'],
    ['a varint of 11 bytes', t.int, undefined, '08 8080808080808080808001', 'syntax'],
    ['a varint of 65 bits', BigInt, undefined, '08 80808080808080808002', 'syntax'],
    ['the field number 0', t.int, undefined, '00 01', 'syntax'],
    ['a field number beyond 2^29', t.int, undefined, '8880808010 01', 'syntax'],
    ['the wire type 7', t.int, undefined, '1f', 'syntax'],
    ['the end of no group', t.int, undefined, '1c', 'syntax'],
    ['the end of another group', t.int, undefined, '1b 24', 'syntax'],
    ['a group with no end', t.int, undefined, '1b', 'unexpected-end'],
    ['groups beyond maxDepth', t.int, undefined, '1b'.repeat(100_000), 'limit'],
    ['text that is not UTF-8', String, undefined, '0a03 eda080', 'encoding'],
    ['an integer too wide for int32', t.int, 'int32', '08 8080808008', 'invalid-value'],
    ['a negative uint32', t.int, 'uint32', '08 ffffffffffffffffff01', 'invalid-value'],
    ['an integer beyond 2^53', Number, 'int64', '08 8180808080808010', 'invalid-value'],
    ['a number that the enum lacks', t.enum(Status), undefined, '08 07', 'invalid-value'],
    ['an absent literal', t.literal('a'), undefined, '', 'invalid-value'],
    ['a second after 9999', Date, undefined, '0a07 088083d1ffaf07', 'invalid-value'],
    ['a whole second of nanos', Date, undefined, '0a06 108094ebdc03', 'invalid-value'],
    ['an item twice in a set', t.set(t.int), undefined, '0a02 0101', 'repeated-key'],
    ['a float for a double', Number, undefined, '0d 00000000', 'type-mismatch'],
    ['a wrong wire type that is then replaced', t.int, undefined, '0a00 0801', 'type-mismatch'],
  ];
  for (const [name, type, scalar, hex, code] of cases) {
    it(`refuses ${name}, with its offset`, () => {
      const error = refusal(() => holder(type, scalar).load(hex), { code: code as 'syntax' });
      assert.ok(error.offset! <= bytes(hex).length);
    });
  }

  it('refuses a group for a value of any type', () => {
    const types = [String, Boolean, BigInt, Date, Uint8Array, Line, t.enum(Status), [Line]];
    for (const type of [...types, [Number], t.record(Line), t.map(t.int, Line)]) {
      const expected = { code: 'type-mismatch', path: '$.value', message: 'a group' } as const;
      refusal(() => holder(type as Type).load('0b0c'), expected);
    }
  });

  it('allocates nothing for a length that the input does not have', () => {
    const before = process.memoryUsage().arrayBuffers;
    for (const type of [String, Uint8Array, [Number], Line, t.record(String)]) {
      for (const length of ['ffffffff07', 'ffffffff0f', '8080808010', 'ffffffffffffffffff01'])
        refusal(() => holder(type as Type).load(`0a${length}00`), { code: 'unexpected-end' });
    }
    assert.ok(process.memoryUsage().arrayBuffers - before < 2 ** 20);
  });

  it('gives tryLoad every mismatch', () => {
    const result = protobuf.tryLoad(holder([Line]).Holder, bytes('0a02 0801 0a00 0a02 1200'));
    assert.deepEqual(!result.ok && result.issues.map(({ path, offset }) => [path, offset]), [
      ['$.value[0].sku', 3],
      ['$.value[2].quantity', 9],
    ]);
  });

  it('names JSON and an error page', () => {
    refusal(() => protobuf.load(Line, Buffer.from('{"sku":"a"}')), { message: 'is JSON' });
    refusal(() => protobuf.load(Line, Buffer.from('<html>')), { message: 'error page' });
  });

  it('refuses input that is not bytes', () => {
    refusal(() => protobuf.load(Line, '{}' as never), { code: 'usage', message: 'Uint8Array' });
  });
});
