// Each row of the specification's format table, at both ends of its range.
import { Serializer, t, Type } from '@satsuma/core';
import { MsgpackArchive } from '@satsuma/msgpack';
import assert from 'node:assert/strict';
import { refusal } from '../support/refusal';
import { fromHex, toHex } from '../cbor/hex';

const msgpack = new Serializer(new MsgpackArchive());

function both(type: Type, value: unknown, encoded: string) {
  assert.equal(toHex(msgpack.save(value, type)), toHex(fromHex(encoded)));
  assert.deepEqual(msgpack.load(type, fromHex(encoded)), value);
}

describe('the MessagePack specification', () => {
  it('nil and booleans', () => both(t.any, [null, false, true], '93 c0 c2 c3'));

  it('integers, in the fewest bytes', () => {
    const rows: [number | bigint, string][] = [
      [0, '00'],
      [127, '7f'],
      [128, 'cc 80'],
      [255, 'cc ff'],
      [256, 'cd 0100'],
      [65535, 'cd ffff'],
      [65536, 'ce 00010000'],
      [2 ** 32 - 1, 'ce ffffffff'],
      [2 ** 32, 'cf 0000000100000000'],
      [2 ** 53 - 1, 'cf 001fffffffffffff'],
      [2n ** 53n, 'cf 0020000000000000'],
      [2n ** 64n - 1n, 'cf ffffffffffffffff'],
      [-1, 'ff'],
      [-32, 'e0'],
      [-33, 'd0 df'],
      [-128, 'd0 80'],
      [-129, 'd1 ff7f'],
      [-32768, 'd1 8000'],
      [-32769, 'd2 ffff7fff'],
      [-(2 ** 31), 'd2 80000000'],
      [-(2 ** 31) - 1, 'd3 ffffffff7fffffff'],
      [1 - 2 ** 53, 'd3 ffe0000000000001'],
      [-(2n ** 63n), 'd3 8000000000000000'],
    ];
    for (const [value, encoded] of rows) {
      both(t.any, value, encoded);
      both(BigInt, BigInt(value), encoded);
    }
  });

  it('floats', () => {
    both(Number, 1.5, 'cb 3ff8000000000000');
    both(Number, -0, 'cb 8000000000000000');
    both(Number, 2 ** 53, 'cb 4340000000000000');
    both(Number, NaN, 'cb 7ff8000000000000');
    both(Number, -Infinity, 'cb fff0000000000000');
    assert.equal(msgpack.load(Number, fromHex('ca 3fc00000')), 1.5);
  });

  const repeated = (heads: Record<number, string>, check: (size: number, head: string) => void) =>
    Object.entries(heads).forEach(([size, head]) => check(Number(size), head));

  it('strings, whose length counts bytes', () => {
    const heads = {
      0: 'a0',
      31: 'bf',
      32: 'd920',
      255: 'd9ff',
      256: 'da0100',
      65535: 'daffff',
      65536: 'db00010000',
    };
    repeated(heads, (size, head) => {
      both(String, 'a'.repeat(size), head + '61'.repeat(size));
      const [pairs, rest] = [size >> 1, size & 1];
      both(
        String,
        'é'.repeat(pairs) + 'a'.repeat(rest),
        head + 'c3a9'.repeat(pairs) + '61'.repeat(rest),
      );
    });
  });

  it('binary', () => {
    repeated(
      { 0: 'c400', 255: 'c4ff', 256: 'c50100', 65535: 'c5ffff', 65536: 'c600010000' },
      (size, head) => both(Uint8Array, new Uint8Array(size).fill(7), head + '07'.repeat(size)),
    );
  });

  it('arrays', () => {
    repeated(
      { 0: '90', 15: '9f', 16: 'dc0010', 65535: 'dcffff', 65536: 'dd00010000' },
      (size, head) => both([Number], Array(size).fill(1), head + '01'.repeat(size)),
    );
  });

  it('maps', () => {
    repeated(
      { 0: '80', 15: '8f', 16: 'de0010', 65535: 'deffff', 65536: 'df00010000' },
      (size, head) => {
        const keys = Array.from({ length: size }, (_, index) => String(100_000 + index));
        const body = keys.map((key) => `a6${toHex(Buffer.from(key))}01`).join('');
        both(t.map(String, Number), new Map(keys.map((key) => [key, 1])), head + body);
      },
    );
  });

  it('the three timestamps', () => {
    both(Date, new Date(0), 'd6ff 00000000');
    both(Date, new Date((2 ** 32 - 1) * 1000), 'd6ff ffffffff');
    both(Date, new Date(1), 'd7ff 003d0900 00000000');
    both(Date, new Date(2 ** 32 * 1000), 'd7ff 00000001 00000000');
    both(Date, new Date(2 ** 34 * 1000 - 1), 'd7ff ee2e1f03 ffffffff');
    both(Date, new Date(2 ** 34 * 1000), 'c70cff 00000000 0000000400000000');
    both(Date, new Date(-1), 'c70cff 3b8b87c0 ffffffffffffffff');
    assert.deepEqual(msgpack.load(Date, fromHex('d7ff ee6b27fc 00000000')), new Date(999));
  });

  it('refuses a timestamp of another size, with too many nanoseconds, or out of range', () => {
    const inputs = [
      'd5ff 0000',
      'd7ff ee6b2800 00000000',
      'c70cff 3b9aca00 0000000000000000',
      'c70cff 00000000 7fffffffffffffff',
    ];
    for (const input of inputs)
      refusal(() => msgpack.load(Date, fromHex(input)), { code: 'invalid-value' });
  });

  it('reads a longer form than was needed', () => {
    for (const one of [
      'cc01',
      'cd0001',
      'ce00000001',
      'cf0000000000000001',
      'd001',
      'd10001',
      'd200000001',
      'd30000000000000001',
    ])
      assert.equal(msgpack.load(t.any, fromHex(one)), 1);
    const type = t.object({ a: [String], b: Date });
    const input = 'df00000002 d90161 dd00000001 db0000000178 da000162 c900000004ff00000001';
    assert.deepEqual(msgpack.load(type, fromHex(input)), { a: ['x'], b: new Date(1000) });
  });

  it('skips every extension, and names one that is loaded', () => {
    const fixed = [1, 2, 4, 8, 16].map(
      (size, index) => (0xd4 + index).toString(16) + '05' + 'c1'.repeat(size),
    );
    for (const extension of [...fixed, 'c70005', 'c8000105c1', 'c90000000105c1']) {
      assert.deepEqual(
        msgpack.load(t.object({ a: Number }), fromHex(`82 a178 ${extension} a161 01`)),
        { a: 1 },
      );
      refusal(() => msgpack.load(t.any, fromHex(extension)), { message: 'an extension of type 5' });
    }
  });

  it('refuses the byte that is never used', () => {
    refusal(() => msgpack.load(t.any, fromHex('91 c1')), { code: 'syntax', message: 'offset 1' });
    refusal(() => msgpack.load(t.object({}), fromHex('81 a178 c1')), { code: 'syntax' });
  });
});
