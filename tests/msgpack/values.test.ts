import { Key, Serialize, Serializer, t } from '@satsuma/core';
import { MsgpackArchive } from '@satsuma/msgpack';
import { encode } from '@msgpack/msgpack';
import assert from 'node:assert/strict';
import { gzipSync } from 'node:zlib';
import { refusal } from '../support/refusal';
import { fromHex, toHex } from '../cbor/hex';

const msgpack = new Serializer(new MsgpackArchive());

describe('MessagePack records', () => {
  it('leave absent keys out, under the shortest head', () => {
    const keys = Array.from({ length: 20 }, (_, index) => `k${index}`);
    const inner = t.object(Object.fromEntries(keys.map((key) => [key, t.optional(Number)])));
    const type = t.object({ before: t.optional(String), inner, after: t.optional(String) });
    for (const count of [0, 15, 16, 20]) {
      const value = {
        inner: Object.fromEntries(keys.slice(0, count).map((key) => [key, 1])),
        after: 'x',
      };
      assert.equal(toHex(msgpack.save(value, type)), toHex(encode(value)));
    }
  });

  it('tell apart keys that differ in one byte, at every length and in any order', () => {
    for (let length = 1; length < 40; length++) {
      const stem = 'a'.repeat(length);
      const keys = [
        stem,
        stem + 'a',
        ...[...stem].map((_, at) => stem.slice(0, at) + 'b' + stem.slice(at + 1)),
      ];
      const type = t.object(Object.fromEntries(keys.map((key) => [key, Number])));
      const entries = keys.map((key, index) => [key, index]);
      const input = Object.fromEntries([[stem.slice(1) + 'c', -1], ...[...entries].reverse()]);
      assert.deepEqual(msgpack.load(type, encode(input)), Object.fromEntries(entries));
    }
  });

  it('are read by an alias, and refuse a repeated key', () => {
    @Serialize()
    class User {
      @Key('name', { aliases: ['n'] }) @Serialize(String) name = '';
    }
    assert.equal(msgpack.load(User, encode({ n: 'Ada' })).name, 'Ada');
    refusal(() => msgpack.load(User, encode({ n: 'a', name: 'b' })), { code: 'repeated-key' });
  });

  it("take msgpackr's undefined for an absent key, and name its records", () => {
    const type = t.object({ a: t.optional(Number), b: Number });
    assert.deepEqual(msgpack.load(type, fromHex('82 a161 d40000 a162 01')), { b: 1 });
    refusal(() => msgpack.load(type, fromHex('82 a161 d40001 a162 01')), { message: 'type 0' });
    refusal(() => msgpack.load(type, fromHex('d47240 91a162 01')), { message: 'useRecords' });
  });
});

describe('MessagePack maps whose keys are not text', () => {
  const type = t.map(Number, String);
  const value = new Map([[1, 'a']]);

  it('are pairs, or maps with nativeMaps', () => {
    assert.equal(toHex(msgpack.save(value, type)), '919201a161');
    assert.equal(
      toHex(new Serializer(new MsgpackArchive({ nativeMaps: true })).save(value, type)),
      '8101a161',
    );
  });

  it('load from pairs, from a map, and from digits in text keys', () => {
    for (const input of ['91 92 01 a161', '81 01 a161', '81 a131 a161'])
      assert.deepEqual(msgpack.load(type, fromHex(input)), value);
    const mixed = msgpack.load(t.map(t.union(Number, String), Number), fromHex('82 a131 01 01 02'));
    assert.deepEqual(
      [...mixed],
      [
        ['1', 1],
        [1, 2],
      ],
    );
  });

  it('are refused as an object', () => {
    refusal(() => msgpack.load(t.record(String), fromHex('81 01 a161')), { message: 'use t.map' });
    refusal(() => msgpack.load(String, fromHex('81 01 a161')), { message: 'keys are not text' });
  });

  it('may hold references', () => {
    const input = fromHex(
      `82 01 ${toHex(encode({ $id: '1', a: 5 }))} 02 ${toHex(encode({ $ref: '1' }))}`,
    );
    const sharing = new Serializer(new MsgpackArchive(), { references: true });
    const map = sharing.load(t.map(Number, t.object({ a: Number })), input);
    assert.deepEqual(map.get(1), { a: 5 });
    assert.equal(map.get(2), map.get(1));
  });
});

describe('values that MessagePack has no type for', () => {
  it('a bigint past 64 bits is digits, or an extension where it has no type', () => {
    assert.equal(toHex(msgpack.save(2n ** 64n, BigInt)), toHex(encode('18446744073709551616')));
    assert.equal(toHex(msgpack.save(2n ** 64n, t.any)), 'c70942010000000000000000');
    for (const value of [
      2n ** 71n,
      2n ** 71n - 1n,
      -(2n ** 71n),
      -(2n ** 71n) - 1n,
      -(2n ** 63n) - 1n,
    ])
      assert.equal(msgpack.load(t.any, msgpack.save(value, t.any)), value);
    assert.equal(msgpack.load(t.any, fromHex('d642 ffffff7f')), -129);
    refusal(() => msgpack.load(BigInt, fromHex('c70042')), { code: 'invalid-value' });
  });

  it('a lone surrogate is WTF-8, and other bad text is refused', () => {
    assert.equal(toHex(msgpack.save('\ud800', String)), 'a3eda080');
    for (const input of ['a1 ff', 'a2 c080', 'a2 e282', 'a4 f4908080'])
      refusal(() => msgpack.load(String, fromHex(input)), { code: 'encoding' });
  });
});

describe('bad MessagePack', () => {
  it('is refused wherever it is cut off', () => {
    const type = t.object({
      text: String,
      at: Date,
      data: Uint8Array,
      numbers: [Number],
      id: BigInt,
    });
    const value = {
      text: 'x'.repeat(40),
      at: new Date(-1),
      data: fromHex('0102'),
      numbers: [1.5, 300, -200, 2 ** 40],
      id: 2n ** 60n,
    };
    const whole = msgpack.save(value, type);
    for (let size = 0; size < whole.length; size++)
      for (const as of [type, t.object({})])
        refusal(() => msgpack.load(as, whole.subarray(0, size)), { code: 'unexpected-end' });
  });

  it('allocates nothing for a length that the input cannot hold', () => {
    const before = process.memoryUsage().arrayBuffers;
    const types = {
      db: String,
      c6: Uint8Array,
      dd: [Number],
      df: t.record(Number),
      c9: Date,
    } as const;
    for (const [first, type] of Object.entries(types))
      refusal(() => msgpack.load(type, fromHex(first + '7fffffff ff 0000')), {
        code: 'unexpected-end',
      });
    assert.ok(process.memoryUsage().arrayBuffers - before < 2 ** 20);
  });

  it('is refused when more follows, or when it nests without end', () => {
    refusal(() => msgpack.load(Number, fromHex('01 02')), { code: 'syntax', message: 'sequence' });
    const deep = fromHex('81 a178' + '91'.repeat(100_000) + '00');
    for (const type of [t.any, t.object({})])
      refusal(() => msgpack.load(type, deep), { code: 'limit' });
  });

  it('is named if it is another format', () => {
    const load = (input: any) => () => msgpack.load(t.any, input);
    refusal(load(Buffer.from('{"a":1}')), { code: 'syntax', message: 'JsonArchive' });
    refusal(load(Buffer.from('\ufeff[1]', 'utf16le')), { message: 'JsonArchive' });
    refusal(load(Buffer.from('<!doctype html>')), { message: 'error page' });
    refusal(load(gzipSync('x')), { message: 'gzip()' });
    refusal(load('{}'), { code: 'usage', message: 'JsonArchive' });
  });
});

describe('a MessagePack look-ahead', () => {
  it('takes linear work for nested tags that come last', () => {
    @Serialize({ tag: 'link', discriminator: 'type' })
    class Link {
      @Serialize(t.nullable(() => Link)) next: Link | null = null;
    }
    const workAt = (depth: number) => {
      let value = null;
      for (let level = 0; level < depth; level++) value = { next: value, type: 'link' };
      const archive = new MsgpackArchive();
      const createReader = archive.createReader;
      let heads = 0;
      archive.createReader = (input, settings) => {
        const reader: any = createReader(input, settings);
        const { takeHead } = reader;
        reader.takeHead = () => (heads++, takeHead.call(reader));
        return reader;
      };
      new Serializer(archive).load(Link, encode(value, { maxDepth: 1000 }));
      assert.ok(heads > depth);
      return heads;
    };
    assert.ok(workAt(400) < 5 * workAt(100));
  });
});
