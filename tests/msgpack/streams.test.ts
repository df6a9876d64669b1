import { LoadEachOptions, Serializer, t, Type } from '@satsuma/core';
import { MsgpackArchive } from '@satsuma/msgpack';
import { encode } from '@msgpack/msgpack';
import assert from 'node:assert/strict';
import { rejection } from '../support/refusal';
import { fromHex, toHex } from '../cbor/hex';

const msgpack = new Serializer(new MsgpackArchive());

async function collect<T>(items: AsyncIterable<T>) {
  const all: T[] = [];
  for await (const item of items) all.push(item);
  return all;
}

/** One byte at a time. */
const load = (input: Uint8Array, options?: LoadEachOptions, type: Type = t.any) =>
  collect(
    msgpack.loadEach(
      type,
      Array.from(input, (byte) => Uint8Array.of(byte)),
      options,
    ),
  );

describe('MessagePack streams', () => {
  const rows = Array.from({ length: 3000 }, (_, id) => ({ id, text: 'x'.repeat(60) }));

  it('write a sequence as it comes', async () => {
    const chunks = await collect(msgpack.saveEach(rows, t.any, { framing: 'sequence' }));
    assert.ok(chunks.length > 2);
    assert.deepEqual(Buffer.concat(chunks), Buffer.concat(rows.map((row) => encode(row))));
  });

  it('write an array once its length is known', async () => {
    for (const items of [[], rows.slice(0, 2), rows])
      assert.deepEqual((await collect(msgpack.saveEach(items, t.any))).map(toHex), [
        toHex(encode(items)),
      ]);
  });

  it('follow a path past values of every kind, and through keys that are numbers', async () => {
    const input = encode({
      a: [new Date(1), fromHex('c1'), { b: 1.5 }, 'text'],
      rows: [1, 2],
      z: null,
    });
    assert.deepEqual(await load(input, { path: ['rows'] }), [1, 2]);
    assert.deepEqual(await load(fromHex('82 c0 90 05 91 07'), { path: [5] }), [7]);
  });

  it('do not hold a value that is passed over', async () => {
    const input = encode({ big: 'x'.repeat(5000), rows: [1] });
    assert.deepEqual(await load(input, { path: ['rows'], maxItemSize: 10 }), [1]);
  });

  it('refuse an item as soon as it promises too much', async () => {
    for (const head of ['dd', 'df', 'db', 'c6'])
      await rejection(() => load(fromHex(`91 ${head} ffffffff`)), {
        code: 'limit',
        message: 'maxItemSize',
      });
  });

  it('refuse what is wrong around the items', async () => {
    await rejection(() => load(fromHex('')), { code: 'unexpected-end', message: 'empty' });
    await rejection(() => load(fromHex('dd ffffffff 01')), { code: 'unexpected-end' });
    await rejection(() => load(fromHex('90 90')), { code: 'syntax', message: 'sequence' });
    await rejection(() => load(fromHex('91 c1')), { code: 'syntax', message: 'offset 1' });
    await rejection(() => load(fromHex('80')), {
      code: 'type-mismatch',
      message: 'found an object',
    });
    await rejection(() => load(fromHex('90'), { path: ['a'] }), { message: 'Expected an object' });
    await rejection(() => load(fromHex('82 a161 90 a161 90'), { path: ['a'] }), {
      code: 'repeated-key',
    });
  });

  it('give the offset in the whole stream', async () => {
    await rejection(() => load(fromHex('92 01 a0'), {}, Number), { message: 'item 1, offset 2' });
  });

  it('name JSON that is given by mistake', async () => {
    const json = [Buffer.from('{"a":1}\n')];
    for (const framing of ['array', 'sequence'] as const)
      await rejection(() => collect(msgpack.loadEach(t.object({}), json, { framing })), {
        message: 'JsonArchive',
      });
  });
});
