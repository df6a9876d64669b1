import { JsonArchive, Serializer } from '@satsuma/all';
import { gzip, loadEachFile, loadFile, saveEachFile, saveFile } from '@satsuma/io';
import { expect } from 'chai';
import { execFileSync, spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { collect } from '../streams/support';
import { rejection } from '../support/refusal';
import { useFolder } from './support';

const json = new Serializer(new JsonArchive());
const describeOnLinux = process.platform === 'linux' ? describe : describe.skip;
const countOpen = () => fs.readdirSync('/dev/fd').length;

describe('saves to one file that overlap', () => {
  const { at, list } = useFolder();

  it('leave the value of the last call', async () => {
    const values = ['x'.repeat(2_000_000), 'y'.repeat(200_000), 'last'];
    await Promise.all(values.map((value) => saveFile(json, at('a'), value)));
    expect(await loadFile(json, String, at('a'))).to.equal('last');
    expect(list()).to.deep.equal(['a']);
  });

  it('do not wait for a slow earlier one, also under another name', async () => {
    fs.symlinkSync('a', at('link'));
    let release!: (item: string) => void;
    async function* items() {
      yield await new Promise<string>((resolve) => (release = resolve));
    }
    const earlier = saveEachFile(json, at('link'), items());
    await saveFile(json, at('a'), ['later']);
    release('earlier');
    await earlier;
    expect(await loadFile(json, [String], at('a'))).to.deep.equal(['later']);
    expect(list()).to.deep.equal(['a', 'link']);
  });

  it('leave the earlier value if the later call fails', async () => {
    const earlier = saveFile(json, at('a'), 'x'.repeat(200_000));
    await rejection(() => saveEachFile(json, at('a'), [NaN]));
    await earlier;
    expect(await loadFile(json, String, at('a'))).to.have.length(200_000);
  });
});

describeOnLinux('special files', () => {
  const { at, list } = useFolder();

  it('refuse a URL that is no local path', async () => {
    const url = new URL('file://host/a');
    await rejection(() => saveFile(json, url, 1), { code: 'usage', message: 'names the host' });
    await rejection(() => loadFile(json, Number, url), { code: 'usage' });
    await rejection(() => loadFile(json, Number, new URL('file:///a%2Fb')), { code: 'usage' });
  });

  it('keep a read-only file', async () => {
    fs.writeFileSync(at('a'), '1', { mode: 0o444 });
    const error = await rejection(() => saveFile(json, at('a'), 2), { message: 'read-only' });
    expect([error.code, (error.cause as any).code]).to.deep.equal(['io', 'EACCES']);
    expect([fs.readFileSync(at('a'), 'utf8'), list()]).to.deep.equal(['1', ['a']]);
  });

  for (const [method, code, message] of [
    ['rename', 'EBUSY', 'bind-mounted'],
    ['open', 'EROFS', 'folder is read-only'],
  ] as const) {
    it(`explain ${code}, which only a mount would give`, async () => {
      await saveFile(json, at('a'), 1);
      const real = fs.promises[method];
      const failure = Object.assign(new Error(code), { code, syscall: method });
      Object.assign(fs.promises, { [method]: () => Promise.reject(failure) });
      const error = await rejection(() => saveFile(json, at('a'), 2), { message }).finally(() =>
        Object.assign(fs.promises, { [method]: real }),
      );
      expect([error.code, error.cause, list()]).to.deep.equal(['io', failure, ['a']]);
      expect(error.hint).to.include('folder');
    });
  }

  it('go on where an open file stands, in the order of the calls', async () => {
    fs.writeFileSync(at('log'), 'old ');
    const descriptor = fs.openSync(at('log'), 'a');
    fs.symlinkSync(`/dev/fd/${descriptor}`, at('link'));
    await Promise.all([1, 2, 3].map((value) => saveFile(json, at('link'), value)));
    await saveFile(json, `/proc/self/fd/${descriptor}`, 4);
    fs.writeSync(descriptor, ' new');
    fs.closeSync(descriptor);
    expect(fs.readFileSync(at('log'), 'utf8')).to.equal('old 1234 new');
  });

  it('include the standard streams, whatever they are connected to', () => {
    const program = `const { loadFile, saveFile } = require('satsuma/io'), { serializer } = require('satsuma');
      loadFile(serializer, Number, '/dev/stdin').then((n) => saveFile(serializer, '/dev/stdout', n + 1))`;
    expect(String(spawnSync(process.execPath, ['-e', program], { input: '1' }).stdout)).to.equal(
      '2',
    );
    const script = 'echo old > "$2"; echo 1 | "$0" -e "$1" >> "$2"';
    execFileSync('sh', ['-c', script, process.execPath, program, at('log')]);
    expect(fs.readFileSync(at('log'), 'utf8')).to.equal('old\n2');
  });

  it('pass more than a named pipe holds, whoever comes first', async () => {
    execFileSync('mkfifo', [at('a')]);
    const text = 'x'.repeat(500_000);
    const [, late] = await Promise.all([
      saveFile(json, at('a'), text),
      sleep(20).then(() => loadFile(json, String, at('a'))),
    ]);
    const [early] = await Promise.all([
      collect(loadEachFile(json, String, at('a'), { framing: 'sequence' })),
      sleep(20).then(() => saveEachFile(json, at('a'), [], { framing: 'sequence' })),
    ]);
    expect([late === text, early]).to.deep.equal([true, { items: [] }]);
  });

  for (const filters of [[], [gzip()]]) {
    it(`stop waiting for a named pipe on an abort, with ${filters.length} filters`, async () => {
      execFileSync('mkfifo', [at('a')]);
      const before = countOpen();
      const aborts = (call: (options: object) => Promise<unknown>) => {
        const controller = new AbortController();
        setTimeout(() => controller.abort(), 20);
        return rejection(() => call({ filters, signal: controller.signal }), { code: 'aborted' });
      };
      await aborts((options) => saveFile(json, at('a'), 1, options));
      await aborts((options) => saveEachFile(json, at('a'), [1], options));
      await aborts((options) => loadFile(json, Number, at('a'), options));
      // A reader that reads nothing.
      const reader = fs.openSync(at('a'), fs.constants.O_RDONLY | fs.constants.O_NONBLOCK);
      const numbers = Array.from({ length: 50_000 }, (_, index) => Math.sqrt(index));
      await aborts((options) => saveFile(json, at('a'), numbers, options));
      fs.closeSync(reader);
      await sleep(20);
      expect(countOpen()).to.equal(before);
    });
  }
});
