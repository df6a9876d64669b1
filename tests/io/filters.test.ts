import { CborArchive, JsonArchive, Serializer } from '@satsuma/all';
import {
  buffered,
  checksum,
  Filter,
  gzip,
  loadEachFile,
  loadFile,
  saveEachFile,
  saveFile,
} from '@satsuma/io';
import { expect } from 'chai';
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { Readable, Transform } from 'node:stream';
import { createDeflate, createInflate, gzipSync } from 'node:zlib';
import { collect } from '../streams/support';
import { Expected, expectError, refusal, rejection } from '../support/refusal';
import { useFolder } from './support';

const json = new Serializer(new JsonArchive());
const cbor = new Serializer(new CborArchive());
const sha256 = (...parts: (string | Buffer)[]) =>
  parts.reduce((hash, part) => hash.update(part), createHash('sha256')).digest();
const many = Array.from({ length: 3000 }, (_, index) => sha256(String(index)).toString('hex'));

async function* invert(chunks: AsyncIterable<Uint8Array>) {
  for await (const chunk of chunks) yield chunk.map((byte) => ~byte);
}

const kinds: Record<string, Filter> = {
  gzip: gzip(),
  checksum: checksum(),
  buffered: buffered(1000),
  'Node transforms': { save: createDeflate, load: createInflate },
  'web transforms': {
    save: () => new CompressionStream('deflate'),
    load: () => new DecompressionStream('deflate'),
  },
  generators: { save: () => invert, load: () => invert },
};

describe('filters', () => {
  const { at, list } = useFolder();

  /** Checks that both ways of loading refuse the file, and gives the items that came first. */
  async function refused(filters: Filter[], expected: Expected, serializer: any = json) {
    await rejection(() => loadFile(serializer, [String], at('a'), { filters }), expected);
    const { items, error } = await collect(loadEachFile(serializer, String, at('a'), { filters }));
    expectError(error, expected);
    return items;
  }

  async function saved(value: unknown, ...filters: Filter[]) {
    await saveFile(json, at('a'), value, { filters });
    return readFileSync(at('a'));
  }

  for (const [name, first] of Object.entries(kinds)) {
    it(`combine ${name} with every other kind`, async () => {
      for (const second of Object.values(kinds)) {
        const filters = [first, second];
        await saved(many, ...filters);
        const { items } = await collect(loadEachFile(json, String, at('a'), { filters }));
        expect(items.join()).to.equal(many.join());
        await saveEachFile(cbor, at('a'), many, { filters });
        expect((await loadFile(cbor, [String], at('a'), { filters })).join()).to.equal(many.join());
        await saveEachFile(json, at('a'), [], { filters, framing: 'sequence' });
        const none = loadEachFile(json, String, at('a'), { filters, framing: 'sequence' });
        expect(await collect(none)).to.deep.equal({ items: [] });
      }
    });
  }

  it('say which one is missing, not wanted or out of order', async () => {
    const cases: [Filter[], Filter[], string][] = [
      [[gzip()], [], 'is compressed with gzip. Add gzip()'],
      [[checksum()], [buffered(1)], 'has a checksum. Add checksum()'],
      [[checksum(), gzip()], [gzip()], 'Add checksum()'],
      [[gzip(), checksum()], [checksum()], 'Add gzip()'],
      [[], [gzip()], 'is not compressed with gzip'],
      [[], [checksum()], 'has no checksum'],
      [[gzip(), checksum()], [checksum(), gzip()], 'a checksum where gzip() was expected'],
      [[checksum(), gzip()], [gzip(), checksum()], 'gzip where checksum() was expected'],
    ];
    for (const serializer of [json, cbor]) {
      for (const [filters, onLoad, message] of cases) {
        await saveFile(serializer, at('a'), ['x'], { filters });
        await refused(onLoad, { code: 'encoding', message }, serializer);
      }
    }
  });

  describe('gzip', () => {
    it('writes what gunzip opens', async () => {
      const input = await saved(many, gzip());
      expect(String(execFileSync('gunzip', { input }))).to.equal(json.save(many));
    });

    it('reads several members, and the padding that tapes add', async () => {
      writeFileSync(at('a'), Buffer.concat([gzipSync('[1,'), gzipSync('2]'), Buffer.alloc(2e5)]));
      expect(await loadFile(json, [Number], at('a'), { filters: [gzip()] })).to.deep.equal([1, 2]);
    });

    it('says that a file is cut off, wherever it is, after the items that it has', async () => {
      const small = await saved(['x'], gzip());
      const expected = { code: 'corrupt', message: 'gzip data is cut off' } as const;
      for (let length = 0; length < small.length; length++) {
        writeFileSync(at('a'), small.subarray(0, length));
        await refused([gzip()], expected);
      }
      writeFileSync(at('a'), (await saved(many, gzip())).subarray(0, -4));
      expect(await refused([buffered(), gzip()], expected)).to.have.length(many.length);
    });

    it('says that a file is damaged', async () => {
      const bytes = await saved(['x'], gzip());
      bytes[bytes.length - 5] ^= 1;
      writeFileSync(at('a'), bytes);
      await refused([gzip()], { code: 'corrupt', message: 'gzip data is damaged' });
    });

    it('takes a level', async () => {
      // The header says whether the quickest or the smallest was asked for.
      expect((await saved(1, gzip({ level: 1 })))[8]).to.equal(4);
      expect((await saved(1, gzip({ level: 9 })))[8]).to.equal(2);
      refusal(() => gzip({ level: 0 }), { code: 'usage' });
    });

    it('stops at maxDecompressedSize', async () => {
      await saved(['x'.repeat(996)], gzip());
      const options = (size: number) => ({ filters: [gzip()], maxDecompressedSize: size });
      expect(await loadFile(json, [String], at('a'), options(1000))).to.have.length(1);
      const expected = { code: 'limit', message: 'raise maxDecompressedSize' } as const;
      await rejection(() => loadFile(json, [String], at('a'), options(999)), expected);
      expectError(
        (await collect(loadEachFile(json, String, at('a'), options(999)))).error,
        expected,
      );
    });

    it('refuses by default what a small heap cannot hold, unless it is streamed', () => {
      const spaces = Array(12).fill(gzipSync(Buffer.alloc(2 ** 22, ' ')));
      writeFileSync(at('a'), Buffer.concat([gzipSync('['), ...spaces, gzipSync('7]')]));
      const program = `
        const { serializer } = require('satsuma');
        const { gzip, loadEachFile, loadFile } = require('satsuma/io');
        const rest = [process.argv[1], { filters: [gzip()] }];
        loadFile(serializer, [Number], ...rest).catch(async ({ code }) => {
          for await (const item of loadEachFile(serializer, Number, ...rest)) console.log(code + item);
        });`;
      const heap = ['--max-old-space-size=32', '--max-semi-space-size=4'];
      // A precaution: with so small a heap, Node 20.0 has been seen to hang on exit.
      const args = [...heap, '--no-concurrent-recompilation', '-e', program, at('a')];
      expect(String(execFileSync(process.execPath, args, { timeout: 60_000 }))).to.equal(
        'limit7\n',
      );
    });
  });

  describe('checksum', () => {
    it('has the documented layout', async () => {
      const header = Buffer.from('fc53554d0d0a1a01', 'hex');
      const [block, end] = [Buffer.from('\0\0\0\x03[7]'), Buffer.alloc(4)];
      const digest = sha256(header, block);
      const expected = Buffer.concat([header, block, digest, end, sha256(digest, end)]);
      expect(await saved([7], checksum())).to.deep.equal(expected);
    });

    it('notices any changed byte, any cut and any addition', async () => {
      const bytes = await saved(['x'], checksum());
      for (let index = 0; index < bytes.length; index++) {
        writeFileSync(
          at('a'),
          bytes.map((byte, place) => (place === index ? byte ^ 1 : byte)),
        );
        await refused([checksum()], { message: /checksum/i });
        writeFileSync(at('a'), bytes.subarray(0, index));
        await refused([checksum()], { code: 'corrupt', message: 'cut off' });
      }
      writeFileSync(at('a'), Buffer.concat([bytes, Buffer.from('\n')]));
      await refused([checksum()], { code: 'corrupt', message: 'more data follows' });
    });

    it('delivers no item from a damaged block, and notices a dropped one', async () => {
      const bytes = await saved(many, checksum());
      const blockEnd = (count: number) => 8 + count * (2 ** 16 + 36);
      const expected = { code: 'corrupt', message: /Checksum mismatch.* 65580/ } as const;
      writeFileSync(
        at('a'),
        Buffer.concat([bytes.subarray(0, blockEnd(1)), bytes.subarray(blockEnd(2))]),
      );
      await refused([checksum()], expected);
      bytes[blockEnd(2) - 100] ^= 1;
      writeFileSync(at('a'), bytes);
      expect(await refused([checksum()], expected)).to.deep.equal(many.slice(0, 978));
    });
  });

  describe('buffered', () => {
    it('regroups chunks and changes no byte', async () => {
      const { items } = await collect(
        buffered(3).save()(Readable.from(['a', 'bcdefg', 'h'].map((text) => Buffer.from(text)))),
      );
      expect(items.map(String)).to.deep.equal(['abc', 'def', 'gh']);
      refusal(() => buffered(0), { code: 'usage' });
    });
  });

  describe("of the user's", () => {
    const both = (create: () => any): Filter => ({ save: create, load: create });

    it('are the cause of the error when they fail, and leave the file whole', async () => {
      const failure = new Error('no key');
      const failing = both(() => new Transform({ transform: (_, __, done) => done(failure) }));
      await saved(['old']);
      const error = await rejection(() => saved(many, failing, gzip()), { code: 'user-code' });
      expect(error.cause).to.equal(failure);
      await refused([failing], { code: 'user-code' });
      expect(await loadFile(json, [String], at('a'))).to.deep.equal(['old']);
      expect(list()).to.deep.equal(['a']);
    });

    it('cannot hide an error that passes through them', async () => {
      const swallowing = both(
        () =>
          async function* (chunks: AsyncIterable<Uint8Array>) {
            yield* (await collect(chunks)).items;
          },
      );
      await rejection(() => saveEachFile(json, at('a'), [1, NaN], { filters: [swallowing] }), {
        path: '$[1]',
      });
    });

    it('must make transforms of bytes', async () => {
      const numbers = both(() => () => Readable.from([1]));
      for (const filter of [both(() => undefined), numbers])
        await rejection(() => saved(1, filter), { code: 'usage' });
    });
  });
});
