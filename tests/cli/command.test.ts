import { CborArchive, JsonArchive, Serialize, Serializer, t } from '@satsuma/all';
import { checksum, gzip, saveFile } from '@satsuma/io';
import { expect } from 'chai';
import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { gunzipSync } from 'node:zlib';
import { joined } from '../streams/support';
import { command, hex, root, useCommand } from './support';

@Serialize()
class Everything {
  date = new Date(1234);
  pattern = /a/g;
  url = new URL('https://example.com/');
  bytes = Uint8Array.of(1, 2);
  floats = Float32Array.of(0.5);
  @Serialize(BigInt) big = 2n ** 70n;
  @Serialize(t.set(String)) set = new Set(['\ud800']);
  @Serialize(t.map(Number, Boolean)) map = new Map([[1, true]]);
  @Serialize(t.optional(String)) absent?: string;
  @Serialize(t.any) shared: unknown = null;
}

describe('the satsuma command', () => {
  const { at, list, succeed, fail, run, start } = useCommand();

  it('shows help and its version', () => {
    expect(succeed('--help').out).to.include('satsuma convert');
    expect(succeed('--version').out.trim()).to.equal(require(join(root, 'package.json')).version);
  });

  for (const [args, message] of [
    ['', 'Say convert or check'],
    ['convert --nope', "Unknown option '--nope'"],
    ['convert --to toml', "Unknown format 'toml'"],
    ['convert a b c', 'one input and one output'],
    ['convert - out.bin', 'Add --to'],
    ['convert --indent x', '--indent must be'],
    ['convert --from jsonl --path a', '--path needs one document'],
    ['check --to json', 'an option of convert'],
    ['check --encoding nope', 'is unknown'],
  ])
    it(`exits with 2 for "${args}"`, () => fail(args, '', message, 2));

  describe('convert', () => {
    it('goes through every format by extension, and keeps digits and key order', () => {
      const text = '[{"2":12345678901234567890123,"1":-0,"__proto__":0.1},"ñ🚲",[null,true]]\n';
      writeFileSync(at('a.json'), text);
      succeed('convert a.json b.cbor');
      succeed('convert b.cbor -o c.jsonl.gz');
      expect(String(gunzipSync(readFileSync(at('c.jsonl.gz')))).split('\n')).to.have.length(4);
      succeed('convert c.jsonl.gz d.cborseq');
      expect(succeed('convert d.cborseq').out).to.equal(text);
    });

    for (const [input, output] of [
      ['{"a":1.10}\r\n\r\n{"a":1e400}\r\n', '[{"a":1.10},{"a":1e400}]'],
      ['\n{\n"a":\n1}', '{"a":1}'],
      [Buffer.from('\ufeff["é"]', 'utf16le'), '["é"]'],
      [hex('62 6869'), '"hi"'],
      [hex('d9d9f7 81 a2 6161 01 02 03'), '[[["a",1],[2,3]]]'],
      [
        hex('c0 781b' + Buffer.from('2024-01-01T00:00:00.000001Z').toString('hex')),
        '"2024-01-01T00:00:00.000001Z"',
      ],
    ] as const) {
      it(`tells the format of what gives ${output}`, () => {
        expect(succeed('convert', input).out).to.equal(output + '\n');
      });
    }

    it("gives CBOR's own values the form that JsonArchive gives them", () => {
      const [list, cycle] = [[1], { $ref: 'data' } as any];
      cycle.self = cycle;
      const value = Object.assign(new Everything(), { shared: [list, list, cycle] });
      const json = new Serializer(new JsonArchive({ bigints: 'number' }), { references: true });
      const cbor = json.withArchive(new CborArchive());
      expect(succeed('convert', cbor.save(value)).out).to.equal(json.save(value) + '\n');
      const again = succeed('convert --to cbor', cbor.save(value)).bytes;
      expect(cbor.load(Everything, again)).to.deep.equal(value);
    });

    it('renumbers references between an array and a sequence', () => {
      const sequence = hex('82 d81c80 d81d00 82 d81c80 d81d00');
      const array = hex('9f 82 d81c80 d81d00 82 d81c80 d81d01 ff');
      expect(succeed('convert -f cbor-seq -t cbor', sequence).bytes).to.deep.equal(array);
      expect(succeed('convert -t cbor-seq', array).bytes).to.deep.equal(sequence);
    });

    it('opens files with filters, selects a path and indents', async () => {
      const cbor = new Serializer(new CborArchive());
      await saveFile(cbor, at('a'), { data: [{ rows: [1] }] }, { filters: [gzip(), checksum()] });
      expect(succeed('convert a --path data.0.rows --indent 1').out).to.equal('[\n 1\n]\n');
    });

    for (const [args, input, message] of [
      ['-t cbor', '[0.12345678901234567890123]', '1:2: The number has more digits'],
      ['', hex('81 f97e00'), '--special-floats'],
      ['', hex('c1 fb3ff0001000000000'), 'finer than a millisecond'],
      ['', hex('a1 6161 c4 820102'), 'offset 3: Cannot convert a value with tag 4'],
      ['', hex('81 f7'), 'Cannot convert undefined'],
      ['', hex('81 d81d00'), 'no earlier value'],
      ['-t jsonl', hex('82 d81c80 d81d00'), 'into an earlier item'],
      ['', hex('a2 63246964 01 6161 d81c80'), 'a key such as $id'],
      ['', hex('a0 a0'), '--from cbor-seq'],
      ['-f json', '[1]\n[2]', '--from jsonl'],
      ['', '{"a":1,"a":2}', 'The key is repeated at $.a'],
      ['missing.json', '', 'missing.json: no such file'],
    ] as const)
      it(`refuses by name: ${message}`, () => fail(`convert ${args}`, input, message));

    it('takes the 17 digits that C prints for a float as that float', () => {
      const { bytes } = succeed(
        'convert -t cbor',
        '[-65.613616999999977,0.10000000000000001,1.50]',
      );
      expect(succeed('convert', bytes).out).to.equal('[-65.61361699999998,0.1,1.5]\n');
    });

    it('rounds, and writes special floats, when it is told to', () => {
      const { bytes } = succeed(
        'convert -t cbor --round --lenient',
        '[0.50000000000000000001,NaN,]',
      );
      expect(succeed('convert --special-floats', bytes).out).to.equal('[0.5,"NaN"]\n');
    });

    it('leaves an existing output whole when it fails, and may replace its input', () => {
      writeFileSync(at('a.json'), '[ 1 ]');
      fail('convert - a.json', `[${'1,'.repeat(99_999)}x]`, '<stdin>:1:200000:');
      expect(list()).to.deep.equal(['a.json']);
      succeed('convert a.json a.json');
      expect(readFileSync(at('a.json'), 'utf8')).to.equal('[1]\n');
    });

    it('streams, and ends quietly when its reader goes away', async () => {
      const child = start('convert', '-f', 'json', '-t', 'jsonl');
      const errors = joined(child.stderr);
      child.stdin.write('[1,');
      expect(String(await once(child.stdout, 'data'))).to.equal('1\n');
      await once(child.stdout.destroy(), 'close');
      child.stdin.write('2,');
      expect(await once(child, 'exit')).to.deep.equal([0, null]);
      expect(String(await errors)).to.equal('');
    });

    it('leaves no temporary file when it is interrupted', async function () {
      if (process.platform === 'win32') this.skip();
      const child = start('convert', '-f', 'json', '-', 'a.cbor');
      child.stdin.write('[1,');
      while (list().length === 0) await sleep(10);
      child.kill('SIGINT');
      expect(await once(child, 'exit')).to.deep.equal([null, 'SIGINT']);
      expect(list()).to.deep.equal([]);
    });
  });

  describe('check', () => {
    it('says for each file whether it is valid', () => {
      writeFileSync(at('a.json'), '{\r\n\t"日本": [1, 2,]\r\n}');
      writeFileSync(at('b.cbor'), hex('83 f7 f97e00 c4820102'));
      writeFileSync(at('c.cbor'), hex('82 01 61ff'));
      const { status, out, err } = run('check a.json b.cbor c.cbor');
      expect([status, out]).to.deep.equal([1, 'b.cbor: valid CBOR\n']);
      expect(err.split('\n')).to.deep.equal([
        'a.json:2:14: A trailing comma is not JSON. To allow this, add --lenient. At $.日本[2]',
        '   "日本": [1, 2,]',
        '                 ^',
        'c.cbor: offset 2: The text is not valid UTF-8 at $[1]',
        '',
      ]);
    });

    it('shows a short and harmless excerpt of a long line in a pipe', () => {
      const { err } = run('check', `[${'1,'.repeat(200_000)}\x1b[2J${',1'.repeat(99)}]`);
      const [message, text, caret] = err.split('\n');
      expect(message).to.include('<stdin>:1:400002:');
      expect(text.length).to.be.at.most(80);
      expect(text[caret.indexOf('^')]).to.equal('\ufffd');
    });

    it('names an empty input and another encoding', () => {
      fail('check', '', 'it is empty');
      fail('check', Buffer.from('["é"]', 'latin1'), '--encoding windows-1252');
      succeed('check --encoding windows-1252', Buffer.from('["é"]', 'latin1'));
    });
  });

  describe('on a terminal', () => {
    before(function () {
      if (!String(spawnSync('script', ['--version']).stdout).includes('util-linux')) this.skip();
    });

    function onTerminal(line: string) {
      const script = line.replace('satsuma', '"$NODE" "$COMMAND"');
      const env = { ...process.env, TERM: 'xterm', NODE: process.execPath, COMMAND: command };
      return String(spawnSync('script', ['-qc', script, '/dev/null'], { cwd: at(), env }).stdout);
    }

    it('indents JSON, and writes no CBOR', () => {
      expect(onTerminal('echo [1] | satsuma convert')).to.equal('[\r\n  1\r\n]\r\n');
      expect(onTerminal('echo [1] | satsuma convert -t cbor')).to.include('not for a terminal');
    });

    it('shows progress for long work, and clears it', () => {
      const slowly =
        '(echo [1,; until ls .a.cbor.* >/dev/null 2>&1; do sleep 0.1; done; sleep 0.6; echo 2])';
      expect(onTerminal(`${slowly} | satsuma convert -f json - a.cbor`)).to.include(
        '\rRead 0.0 MB\x1b[K\r\x1b[K',
      );
    });
  });
});
