import { Serializer, t } from '@satsuma/all';
import { checksum, gzip, saveFile } from '@satsuma/io';
import { MsgpackArchive } from '@satsuma/msgpack';
import { decode, decodeMulti } from '@msgpack/msgpack';
import { expect } from 'chai';
import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { AGREED, REFUSED } from '../cbor/one-reader';
import { hex, root, useCommand } from './support';

describe('the formats of the command', () => {
  const { at, run, succeed, fail } = useCommand();

  describe('CBOR', () => {
    it('gives the items that load gives', () => {
      for (const [what, input, items] of AGREED)
        expect(JSON.parse(succeed('convert --path a', hex(input)).out), what).to.deep.equal(items);
    });

    it('refuses what load refuses', () => {
      for (const [index, [, input]] of REFUSED.slice(0, -1).entries())
        writeFileSync(at(`${index}.cbor`), hex(input));
      const { out, err } = run('check 0.cbor 1.cbor 2.cbor 3.cbor');
      expect([out, err.trim().split('\n').length]).to.deep.equal(['', 4]);
    });

    it('reads a date whatever comes before it, and however long its tag is', () => {
      expect(succeed('convert', hex('83 d80105 d9d9f7c105 d864 01')).out).to.equal(
        '["1970-01-01T00:00:05.000Z","1970-01-01T00:00:05.000Z","1970-01-02"]\n',
      );
    });

    it('makes lines of an array that has tags', () => {
      expect(succeed('convert -t jsonl', hex('d90100 d81c d829 82 636f6e65 d81900')).out).to.equal(
        '"one"\n"one"\n',
      );
    });

    it('writes a decimal in the form that it is told', () => {
      const input = hex('81 c482211904e2');
      expect(succeed('convert --decimals number', input).out).to.equal('[12.50]\n');
      expect(succeed('convert --decimals text', input).out).to.equal('["12.50"]\n');
    });
  });

  describe('MessagePack and YAML', () => {
    it('keep digits and key order through every format', () => {
      const text = '[{"2":12345678901234567890123,"1":-0,"no":0.1},"ñ🚲",[null,true],{}]\n';
      writeFileSync(at('a.json'), text);
      succeed('convert a.json b.msgpack.gz');
      succeed('convert b.msgpack.gz c.yml');
      succeed('convert c.yml d.msgpackseq');
      succeed('convert d.msgpackseq e.yaml.gz');
      expect(succeed('convert e.yaml.gz').out).to.equal(text);
      expect(succeed('check b.msgpack.gz d.msgpackseq e.yaml.gz').out).to.equal(
        'b.msgpack.gz: valid MessagePack\nd.msgpackseq: valid MessagePack sequence\ne.yaml.gz: valid YAML\n',
      );
    });

    it('write what another library reads', async () => {
      const rows = [{ at: new Date(1234), bytes: Buffer.of(1) }, { at: new Date(0) }];
      const type = t.object({ rows: [t.object({ at: Date, bytes: t.optional(Buffer) })] });
      await saveFile(new Serializer(new MsgpackArchive()), at('a.mpk'), { rows }, {
        type,
        filters: [gzip(), checksum()],
      } as any);
      expect(decode(succeed('convert a.mpk -t msgpack').bytes)).to.deep.equal({ rows });
      expect([
        ...decodeMulti(succeed('convert a.mpk --path rows -t msgpack-seq').bytes),
      ]).to.deep.equal(rows);
    });

    it('keep a map of MessagePack a map', () => {
      expect(succeed('convert -f msgpack -t msgpack', hex('81 01 02')).bytes).to.deep.equal(
        hex('81 01 02'),
      );
    });

    it('keep every digit of a timestamp, in each of its forms', () => {
      const input = hex('93 d6ff 00000001 d7ff 00000fa0 00000001 c70cff 00000001 ffffffffffffffff');
      expect(JSON.parse(succeed('convert -f msgpack', input).out)).to.deep.equal([
        '1970-01-01T00:00:01.000Z',
        '1970-01-01T00:00:01.000001Z',
        '1969-12-31T23:59:59.000000001Z',
      ]);
    });

    it('expand the anchors of YAML, and follow a path in it', () => {
      const yaml = 'base: &b { a: 1.10 } # note\nlist:\n  - rows: [*b, { <<: *b, c: x }]\n';
      expect(succeed('convert -f yaml --path list.0.rows -t jsonl', yaml).out).to.equal(
        '{"a":1.10}\n{"a":1.10,"c":"x"}\n',
      );
      fail('convert -f yaml --path list.1', yaml, 'no such path. Check --path. At $.list[1]');
      fail('convert -f yaml --path base', yaml, 'Expected an array, found an object');
    });

    it('show the place of a mistake', () => {
      fail('check -f yaml', 'a:\n\tb: 1\n', '<stdin>:2:1: The YAML is malformed');
      fail('check -f msgpack', hex('92 01'), 'cut off');
      fail(
        'convert -f msgpack',
        hex('91 d40700'),
        'offset 1: Cannot convert an extension of type 7',
      );
    });
  });

  describe('check', () => {
    it('holds JSON Lines to one value on each line', () => {
      fail('check -f jsonl', '1\n [\n  1\n]\n', '<stdin>:2:2: The value does not end on its line');
      fail('check -f jsonl', '1\r\n{} {}\r\n', '<stdin>:2:4: A second value');
      fail('check -f jsonl', '1\n{"a":', 'cut off');
      fail(
        'check -f jsonl',
        Buffer.from('1\n"é"\n', 'latin1'),
        '<stdin>:2:2: The input is not valid UTF-8',
      );
      succeed(
        'check -f jsonl --lenient',
        Buffer.from(`\ufeff// note\r\n1\r\n\r\n"${'é'.repeat(99_999)}"\r\n2`, 'utf16le'),
      );
    });

    it('holds a file to its name .gz', () => {
      writeFileSync(at('empty.jsonl.gz'), '');
      writeFileSync(at('plain.json.gz'), '1');
      writeFileSync(at('none.jsonl.gz'), gzipSync(''));
      const { status, out, err } = run('check empty.jsonl.gz plain.json.gz none.jsonl.gz');
      expect([status, out]).to.deep.equal([1, 'none.jsonl.gz: valid JSON Lines\n']);
      expect(err).to.match(/^empty.*is empty.*\nplain.*not compressed/);
      fail('convert empty.jsonl.gz', '', 'is empty');
    });
  });

  describe('without the optional packages', () => {
    it('converts the other formats, and says what YAML needs', () => {
      cpSync(join(root, 'dist'), at('dist'), { recursive: true });
      mkdirSync(at('node_modules'));
      symlinkSync(
        join(root, 'node_modules/reflect-metadata'),
        at('node_modules/reflect-metadata'),
        'junction',
      );
      writeFileSync(at('a.json'), '[1]');
      const convert = (output: string) =>
        spawnSync(process.execPath, ['dist/cli/index.js', 'convert', 'a.json', output], {
          cwd: at(),
          env: { ...process.env, NODE_PATH: '' },
        });
      expect(convert('a.msgpack').status).to.equal(0);
      expect(readFileSync(at('a.msgpack'))).to.deep.equal(hex('9101'));
      const { status, stderr } = convert('a.yaml');
      expect([status, String(stderr)]).to.deep.equal([
        1,
        "satsuma: YAML needs the package 'yaml', which is not installed. Run npm install yaml.\n",
      ]);
    });
  });

  it('hands annotate its own arguments', () => {
    expect(succeed('annotate --help').out).to.include('Usage: satsuma annotate');
    fail('annotate --nope', '', 'satsuma annotate:', 2);
  });
});
