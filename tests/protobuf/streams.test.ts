import { checksum, gzip, loadEachFile, loadFile, saveEachFile, saveFile } from '@satsuma/io';
import assert from 'node:assert/strict';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { refusal, rejection } from '../support/refusal';
import { Line, line, Order, sampleOrder } from './models';
import { bytes, hexOf, protobuf } from './support';

async function all<T>(items: AsyncIterable<T>, found: T[] = []) {
  for await (const item of items) found.push(item);
  return found;
}

describe('Protocol Buffers: streams and files', () => {
  it('puts its length before each message, an empty one too', async () => {
    const lines = [line('', 1), line('', 0), line('a'.repeat(126), 0)];
    const saved = await buffer(protobuf.saveEach(lines, Line));
    assert.equal(hexOf(saved), '021001' + '00' + '80010a7e' + '61'.repeat(126));
    assert.deepEqual(await all(protobuf.loadEach(Line, [saved])), lines);
  });

  it('hands over the items before one that is refused, and nothing of that one', async () => {
    const chunks: Uint8Array[] = [];
    const items = protobuf.saveEach([line('', 1), line('a', 2 ** 31)], Line);
    await rejection(() => all(items, chunks), { code: 'invalid-value', path: '$[1].quantity' });
    assert.equal(hexOf(Buffer.concat(chunks)), '021001');
  });

  it('places an error in the whole stream', async () => {
    const load = () => all(protobuf.loadEach(Line, [bytes('021001'), bytes('021200')]));
    const { index, offset } = await rejection(load, { path: '$[1].quantity' });
    assert.deepEqual([index, offset], [1, 5]);
  });

  it('refuses a bad length before it waits for the item', async () => {
    const codes = {
      ffffffff0f: 'limit',
      80: 'unexpected-end',
      ['ff'.repeat(11)]: 'syntax',
    } as const;
    for (const [hex, code] of Object.entries(codes))
      await rejection(() => all(protobuf.loadEach(Line, [bytes(hex)])), { code });
  });

  it('refuses a path, and text', async () => {
    refusal(() => protobuf.loadEach(Line, [], { path: ['lines'] }), { code: 'usage' });
    await rejection(() => all(protobuf.loadEach(Line, ['text'])), { code: 'usage' });
  });

  it('goes through files, with and without filters', async () => {
    const folder = mkdtempSync(join(tmpdir(), 'satsuma-protobuf-'));
    const path = join(folder, 'order.binpb');
    try {
      for (const filters of [[], [gzip(), checksum()]]) {
        // The second is an empty file.
        for (const value of [line('a', 1), line('', 0)]) {
          await saveFile(protobuf, path, value, { filters });
          assert.deepEqual(await loadFile(protobuf, Line, path, { filters }), value);
        }
        for (const orders of [Array.from({ length: 500 }, sampleOrder), []]) {
          await saveEachFile(protobuf, path, orders, { type: Order, filters });
          assert.deepEqual(await all(loadEachFile(protobuf, Order, path, { filters })), orders);
        }
      }
    } finally {
      rmSync(folder, { recursive: true });
    }
  });
});
