import { CborArchive, JsonArchive, PlainArchive, Serialize, Serializer, t } from '@satsuma/all';
import { gzip, loadEachFile, loadFile, replaceFile, saveEachFile, saveFile } from '@satsuma/io';
import { XmlArchive } from '@satsuma/xml';
import { expect } from 'chai';
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { collect } from '../streams/support';
import { expectError, rejection } from '../support/refusal';
import { useFolder } from './support';

@Serialize()
class Note {
  text = 'ñ€🚲';
  @Serialize(String, { groups: ['admin'] }) secret = '';
}

const json = new Serializer(new JsonArchive());
const describeOnUnix = process.platform === 'win32' ? describe.skip : describe;

/** As many a small archive does, it takes text only. */
class TextOnlyArchive extends JsonArchive {
  override createReader(input: string, settings: any) {
    return super.createReader(String(input), settings);
  }
}

describe('files', () => {
  const { at, list } = useFolder();

  for (const archive of [
    new JsonArchive(),
    new JsonArchive({ encoding: 'windows-1252' }),
    new CborArchive(),
    new XmlArchive(),
    new TextOnlyArchive(),
  ]) {
    it(`save and load with ${archive.constructor.name}`, async () => {
      const serializer = new Serializer<any, any>(archive);
      await saveFile(serializer, at('a'), new Note());
      expect(await loadFile(serializer, Note, pathToFileURL(at('a')))).to.deep.equal(new Note());
      expect(list()).to.deep.equal(['a']);
    });
  }

  it('leave decoding to an archive that does it', async () => {
    fs.writeFileSync(at('a'), Buffer.from('"é"', 'latin1'));
    const legacy = new Serializer(new JsonArchive({ encoding: 'windows-1252' }));
    expect(await loadFile(legacy, String, at('a'))).to.equal('é');
    fs.writeFileSync(at('a'), '\ufeff"é"\r\n', 'utf16le');
    expect(await loadFile(new Serializer(new TextOnlyArchive()), String, at('a'))).to.equal('é');
  });

  it('pass on the type, groups and stream options', async () => {
    const note = Object.assign(new Note(), { secret: 's' });
    const groups = ['admin'];
    await saveFile(json, at('a'), { rows: [note] }, { type: t.record([Note]), groups });
    expect((await loadFile(json, t.record([Note]), at('a'), { groups })).rows).to.deep.equal([
      note,
    ]);
    const loaded = await collect(loadEachFile(json, Note, at('a'), { path: ['rows'], groups }));
    expect(loaded).to.deep.equal({ items: [note] });
    await saveEachFile(json, at('a'), [255], { type: t.formatted('%x'), framing: 'sequence' });
    expect(fs.readFileSync(at('a'), 'utf8')).to.equal('"ff"\n');
    await saveEachFile(json, at('a'), [], { framing: 'sequence' });
    expect(fs.readFileSync(at('a'), 'utf8')).to.equal('');
  });

  it('are replaced with text that is split inside a character', async () => {
    await replaceFile(at('a'), ['a\ud83d', '\udeb2', Uint8Array.of(0x62)]);
    expect(fs.readFileSync(at('a'), 'utf8')).to.equal('a🚲b');
  });

  it('name the file and the cause that the system gave', async () => {
    const expected = { code: 'io', message: `${at('no', 'a')}: no such file` } as const;
    const error = await rejection(() => loadFile(json, Note, at('no', 'a')), expected);
    expect(error.cause).to.include({ code: 'ENOENT' });
    expectError((await collect(loadEachFile(json, Note, at('no', 'a')))).error, expected);
    const items = Readable.from(Array(999).fill('x'.repeat(999)));
    await rejection(() => saveEachFile(json, at('no', 'a'), items), expected);
    expect(items.destroyed).to.equal(true);
    await rejection(() => saveFile(json, at(), 1), { code: 'io', message: 'directory' });
    await rejection(() => saveFile(json, at('new') + '/', 1), { code: 'io' });
    expect(list()).to.deep.equal([]);
  });

  it('refuse calls that are wrong', async () => {
    const calls: (() => Promise<unknown>)[] = [
      () => saveFile(json, at('a'), 1, { filter: [] } as any),
      () => saveFile(json, at('a'), 1, { filters: [gzip] } as any),
      () => saveFile(json, at('a'), 1, Note as any),
      () => saveFile(json, 7 as any, 1),
      () => saveFile(at('a') as any, at('a'), 1),
      () => saveFile(new Serializer(new PlainArchive()) as any, at('a'), {}),
    ];
    for (const call of calls) await rejection(call, { code: 'usage' });
    expect(list()).to.deep.equal([]);
  });

  it('stop on an abort', async () => {
    const signal = AbortSignal.abort();
    await saveFile(json, at('a'), 1);
    await rejection(() => saveFile(json, at('a'), 2, { signal }), { code: 'aborted' });
    await rejection(() => loadFile(json, Number, at('a'), { signal }), { code: 'aborted' });
    expect(await loadFile(json, Number, at('a'))).to.equal(1);
  });

  for (const filters of [[], [gzip()]]) {
    it(`stay whole when a save with ${filters.length} filters fails half way`, async () => {
      await saveFile(json, at('a'), 'old');
      const failure = new Error('lost');
      const controller = new AbortController();
      async function* items(last: () => unknown) {
        for (let count = 0; count < 300; count++) yield 'x'.repeat(1000);
        yield last();
      }
      const save = (last: () => unknown) =>
        saveEachFile(json, at('a'), items(last), { filters, signal: controller.signal });
      await rejection(() => save(() => NaN), { path: '$[300]' });
      expect(await save(() => Promise.reject(failure)).catch((error) => error)).to.equal(failure);
      const hang = () => new Promise(() => setImmediate(() => controller.abort()));
      await rejection(() => save(hang), { code: 'aborted' });
      expect(await loadFile(json, String, at('a'))).to.equal('old');
      expect(list()).to.deep.equal(['a']);
    });
  }

  const saver = (items: string) => [
    '-e',
    `const { saveEachFile } = require('satsuma/io');
     async function* items() { for (let n = 0; n < 999; n++) yield 'x'.repeat(999); ${items} }
     saveEachFile(require('satsuma').serializer, process.argv[1], items())
       .catch((error) => console.log(error.message));`,
    at('a'),
  ];

  it('stay whole when the process is killed in the middle of a save', async () => {
    await saveFile(json, at('a'), ['old']);
    const child = spawn(
      process.execPath,
      saver(`console.log('half way'); await new Promise((go) => setTimeout(go, 60000));`),
    );
    await once(child.stdout, 'data');
    child.kill('SIGKILL');
    await once(child, 'exit');
    expect(fs.statSync(at(list()[0])).size).to.be.above(900_000);
    expect(await loadFile(json, [String], at('a'))).to.deep.equal(['old']);
  });

  describeOnUnix('on Unix', () => {
    it('stay whole when there is no room for the new one', async () => {
      await saveFile(json, at('a'), ['old']);
      const limited = ['-c', 'ulimit -f 64; exec "$@"', 'sh', process.execPath, ...saver('')];
      expect(String(spawnSync('sh', limited).stdout)).to.include('file too large');
      expect(await loadFile(json, [String], at('a'))).to.deep.equal(['old']);
      expect(list()).to.deep.equal(['a']);
    });

    it('keep their permissions, and new ones get the usual', async () => {
      fs.writeFileSync(at('usual'), '');
      await saveFile(json, at('a'), 1);
      expect(fs.statSync(at('a')).mode).to.equal(fs.statSync(at('usual')).mode);
      for (const mode of [0o600, 0o777, 0o640]) {
        fs.chmodSync(at('a'), mode);
        await saveFile(json, at('a'), mode);
        expect(fs.statSync(at('a')).mode & 0o777).to.equal(mode);
      }
    });

    it('are saved through a chain of links, also a dangling one', async () => {
      fs.mkdirSync(at('deep', 'er'), { recursive: true });
      fs.symlinkSync('deep/er', at('folder'));
      fs.symlinkSync('folder/../real', at('second'));
      fs.symlinkSync(at('second'), at('first'));
      for (const value of [1, 2]) {
        await saveFile(json, at('first'), value);
        expect(fs.readFileSync(at('deep', 'real'), 'utf8')).to.equal(String(value));
      }
      expect(fs.readlinkSync(at('first'))).to.equal(at('second'));
      fs.symlinkSync('loop', at('loop'));
      await rejection(() => saveFile(json, at('loop'), 1), { message: 'ELOOP' });
    });

    it('may have the longest name', async () => {
      await saveFile(json, at('€'.repeat(85)), 1);
      expect(list()).to.deep.equal(['€'.repeat(85)]);
    });

    it('may be a named pipe, which stays one', async () => {
      execFileSync('mkfifo', [at('a')]);
      const [value] = await Promise.all([
        loadFile(json, Number, at('a')),
        saveFile(json, at('a'), 7),
      ]);
      expect([value, fs.statSync(at('a')).isFIFO()]).to.deep.equal([7, true]);
    });

    for (const filters of [[], [gzip()]]) {
      it(`are closed when a loop over ${filters.length} filters is left`, async () => {
        const items = Array.from({ length: 2000 }, () => randomBytes(750).toString('base64'));
        await saveEachFile(json, at('a'), items, { filters });
        const countOpen = () => fs.readdirSync('/dev/fd').length;
        const before = countOpen();
        for await (const item of loadEachFile(json, String, at('a'), { filters })) {
          await sleep(5);
          expect([item.length, countOpen()]).to.deep.equal([1000, before + 1]);
          break;
        }
        expect(countOpen()).to.equal(before);
      });
    }
  });
});
