import { JsonArchive, Serialize, Serializer } from '@satsuma/all';
import {
  applyFilters,
  checksum,
  gzip,
  loadEachFile,
  loadFile,
  saveEachFile,
  saveFile,
  undoFilters,
} from '@satsuma/io';
import { Proto, ProtobufArchive } from '@satsuma/protobuf';
import { XmlArchive } from '@satsuma/xml';
import { expect } from 'chai';
import { spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import * as fs from 'node:fs';
import { PassThrough, Readable } from 'node:stream';
import { buffer, text } from 'node:stream/consumers';
import { setImmediate as tick } from 'node:timers/promises';
import { gunzipSync, gzipSync } from 'node:zlib';
import { collect } from '../streams/support';
import { refusal, rejection } from '../support/refusal';
import { useFolder } from './support';

const json = new Serializer(new JsonArchive());

function* inPieces(bytes: Uint8Array, size: number) {
  for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
}

describe('filters on any stream', () => {
  it('carry items from saveEach to loadEach', async () => {
    const filters = [gzip(), checksum()];
    const sent = Readable.toWeb(Readable.from(applyFilters(json.saveEach(['a', 'é']), filters)));
    const loaded = await collect(json.loadEach(String, undoFilters(sent as any, filters)));
    expect(loaded).to.deep.equal({ items: ['a', 'é'] });
  });

  it('take text as UTF-8', async () => {
    const bytes = await buffer(applyFilters(['a\ud83d', '\udeb2'], [gzip()]));
    expect(String(gunzipSync(bytes))).to.equal('a🚲');
  });

  it('refuse wrong calls at once', () => {
    refusal(() => applyFilters('', [gzip] as any), { code: 'usage' });
    refusal(() => undoFilters('', [], { level: 1 } as any), { code: 'usage' });
  });

  it('close the source on a limit, an abort and a filter that cannot start', async () => {
    const broken = { save: () => expect.fail('no key'), load: () => expect.fail('no key') };
    const controller = new AbortController();
    for (const [code, filter, options] of [
      ['limit', gzip(), { maxDecompressedSize: 99 }],
      ['user-code', broken, {}],
      ['aborted', gzip(), { signal: AbortSignal.abort() }],
      ['aborted', gzip(), { signal: controller.signal }],
    ] as const) {
      const source = new PassThrough();
      source.write(gzipSync('x'.repeat(100)));
      if ('signal' in options && !options.signal.aborted) setTimeout(() => controller.abort(), 10);
      await rejection(() => buffer(undoFilters(source, [filter], options)), { code });
      await tick();
      expect(source.destroyed, code).to.equal(true);
    }
  });
});

describe('gzip members', () => {
  const long = randomBytes(100_000).toString('hex');
  const zeros = (count: number) => Buffer.alloc(count);
  const gunzip = (bytes: Uint8Array, size: number) =>
    text(undoFilters(inPieces(bytes, size), [gzip()]));

  it('are all read, whatever zeros lie between and wherever the chunks end', async () => {
    const [a, b] = [gzipSync('a'), gzipSync('b')];
    const bytes = Buffer.concat([a, zeros(8), b, a, zeros(1), gzipSync(''), b, zeros(30)]);
    for (let size = 1; size < 50; size++) expect(await gunzip(bytes, size)).to.equal('abab');
    const big = Buffer.concat([gzipSync(long), zeros(70_000), gzipSync(long)]);
    expect((await gunzip(big, 2 ** 16)) === long + long).to.equal(true);
  });

  it('may be followed by nothing else', async () => {
    const member = gzipSync('a');
    for (const rest of [
      Buffer.from('junk'),
      Buffer.from('j'),
      member.subarray(0, 1),
      member.subarray(0, -1),
    ]) {
      for (const bytes of [0, 3].map((count) => Buffer.concat([member, zeros(count), rest]))) {
        for (const size of [1, 99]) await rejection(() => gunzip(bytes, size), { code: 'corrupt' });
      }
    }
  });

  it('must number one at least', async () => {
    await rejection(() => gunzip(zeros(0), 1), { code: 'corrupt', message: 'empty' });
    await rejection(() => gunzip(zeros(8), 1), { code: 'encoding' });
  });
});

describe('files of a format that needs marks on every member', () => {
  const { at } = useFolder();

  it('load', async () => {
    @Serialize()
    class Note {
      @Proto(1) @Serialize(String) text = '';
    }
    const proto = new Serializer(new ProtobufArchive());
    await saveFile(proto, at('a'), Object.assign(new Note(), { text: 'é' }), { type: Note });
    expect((await loadFile(proto, Note, at('a'))).text).to.equal('é');
  });
});

describe('files of text', () => {
  const { at } = useFolder();

  for (const encoding of ['windows-1252', 'latin1', 'shift_jis', 'utf-16le', 'utf-32be']) {
    it(`come back from an archive that expects ${encoding}`, async () => {
      for (const Archive of [JsonArchive, XmlArchive]) {
        const serializer = new Serializer<string, Uint8Array>(new Archive({ encoding }));
        await saveFile(serializer, at('a'), 'café');
        expect(await loadFile(serializer, String, at('a'))).to.equal('café');
        expect(serializer.load(String, fs.readFileSync(at('a')))).to.equal('café');
      }
      const legacy = new Serializer(new JsonArchive({ encoding }));
      const items = { items: ['café 🚲'] };
      expect(await collect(legacy.loadEach(String, legacy.saveEach(items.items)))).to.deep.equal(
        items,
      );
      await saveEachFile(legacy, at('a'), items.items);
      expect(fs.readFileSync(at('a'), 'utf8')).to.equal('\ufeff["café 🚲"]');
      expect(await collect(loadEachFile(legacy, String, at('a')))).to.deep.equal(items);
    });
  }

  it('get no byte-order mark in a stream that needs none', async () => {
    const legacy = new Serializer(new JsonArchive({ encoding: 'windows-1252' }));
    expect(String(await buffer(legacy.saveEach(['a', 'é'])))).to.equal('["a","\\u00e9"]');
  });

  it('are decoded as the XML archive was told', async () => {
    fs.writeFileSync(at('a'), '<a>café</a>', 'latin1');
    const legacy = new Serializer(new XmlArchive({ encoding: 'windows-1252' }));
    expect(await loadFile(legacy, String, at('a'))).to.equal('café');
  });

  it('count double against the default limit where the engine keeps them so', () => {
    const firsts = ['a', 'Ж', '\\u0416'];
    for (const [index, first] of firsts.entries())
      fs.writeFileSync(at(String(index)), gzipSync(`"${first}${'a'.repeat(12 * 2 ** 20)}"`));
    const program = `const { loadFile, gzip } = require('satsuma/io'), { serializer } = require('satsuma');
      (async () => { for (const path of process.argv.slice(1))
        console.log(await loadFile(serializer, String, path, { filters: [gzip()] }).then(() => 'loaded', (error) => error.code)) })()`;
    const heap = [
      '--max-old-space-size=32',
      '--max-semi-space-size=4',
      '--no-concurrent-recompilation',
    ];
    const { stdout } = spawnSync(process.execPath, [
      ...heap,
      '-e',
      program,
      at('0'),
      at('1'),
      at('2'),
    ]);
    expect(String(stdout)).to.equal('loaded\nlimit\nlimit\n');
  });
});
