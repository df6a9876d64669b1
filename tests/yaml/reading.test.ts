import { ErrorCode, Serializer, t } from '@satsuma/core';
import { YamlArchive } from '@satsuma/yaml';
import assert from 'node:assert/strict';
import { refusal } from '../support/refusal';

const yaml = new Serializer(new YamlArchive());
const load = (text: string) => yaml.load(t.any, text);

describe('YAML as people type it', () => {
  const Config = t.object({ name: String, port: Number, motd: String });
  const text = '# The shop\nname: café # a comment\n\nport:\t8080\nmotd: |\n  a\n  b\n';
  const forms: Record<string, string | Uint8Array> = {
    comments: text,
    CRLF: text.replaceAll('\n', '\r\n'),
    'CR alone': text.replaceAll('\n', '\r'),
    'a byte-order mark': Buffer.from('\ufeff' + text),
    'UTF-16': Buffer.from('\ufeff' + text, 'utf16le'),
    'big-endian UTF-16 with no mark': Buffer.from(text, 'utf16le').swap16(),
    'document marks': `%YAML 1.2\n---\n${text}...\n`,
    'empty documents around it': `---\n# none\n---\n${text}---\n`,
    'flow style': '{name: café, "port": 8080,\n  motd: "a\\nb\\n",}',
  };
  for (const [name, input] of Object.entries(forms))
    it(`loads with ${name}`, () =>
      assert.deepEqual(yaml.load(Config, input), { name: 'café', port: 8080, motd: 'a\nb\n' }));

  it('loads a code page once it is named', () => {
    const input = Buffer.from(text, 'latin1');
    refusal(() => yaml.load(Config, input), { code: 'encoding', message: 'line 2, column 10' });
    assert.equal(
      new Serializer(new YamlArchive({ encoding: 'windows-1252' })).load(Config, input).name,
      'café',
    );
    refusal(() => new YamlArchive({ encoding: 'klingon' }), { code: 'usage' });
  });

  it('takes an empty file for null, and says so where that does not fit', () => {
    for (const empty of ['', '\n', '# later\n', '---\n']) {
      assert.equal(yaml.load(t.nullable(Config), empty), null);
      refusal(() => yaml.load(Config, empty), {
        code: 'unexpected-end',
        message: /empty.*line 1, column 1/,
      });
    }
  });

  const slips: [string, ErrorCode, string, number, number][] = [
    ['a:\n\tb: secret', 'syntax', 'tab', 2, 1],
    ['a:\n\xa0\xa0b: secret', 'syntax', 'no-break', 2, 1],
    ['a:\xa0secret\nb: 1', 'syntax', 'no-break', 1, 1],
    ['a: 1\n\ufeffb: secret', 'syntax', 'invisible', 2, 1],
    ['a: |\n  secret\n\tb: 1', 'syntax', 'tab', 3, 1],
    ['```yaml\na: secret\n```', 'syntax', 'Markdown', 1, 1],
    ['a: "secret\nb: 1\nc: 2', 'syntax', 'never closed', 1, 4],
    ['a: secret: b', 'syntax', 'needs quotes', 1, 4],
    ['a: "C:\\secret"', 'syntax', 'backslash', 1, 7],
    ['a: @secret', 'syntax', 'needs quotes', 1, 4],
    ['a: *secret', 'reference', 'needs quotes', 1, 4],
    ['a: !secret', 'type-mismatch', 'needs quotes', 1, 11],
    ['a: {{ secret }}', 'type-mismatch', 'needs quotes', 1, 4],
    ['a:\n    b: 1\n  c: secret', 'syntax', 'same column', 3, 1],
    ['a: [secret', 'syntax', 'end with a ]', 1, 11],
    ['a: 1\nsecret', 'syntax', 'followed by', 2, 1],
    ['a: "b" secret', 'syntax', 'does not belong', 1, 8],
    ['a: 1\na: secret', 'repeated-key', 'repeated', 2, 4],
    ['a: 1\n---\nb: secret', 'syntax', 'more than one', 2, 1],
    ['a: secret\x1a', 'syntax', 'control', 1, 10],
    ['%YAML secret\n', 'syntax', 'directive', 1, 7],
  ];
  for (const [input, code, message, line, column] of slips) {
    it(`explains ${JSON.stringify(input)}`, () => {
      const error = refusal(() => load(input), { code, message });
      assert.deepEqual([error.line, error.column], [line, column]);
      assert.doesNotMatch(error.message, /secret/);
    });
  }

  it('explains a number that was meant as text, and yes that was meant as true', () => {
    refusal(() => yaml.load(t.object({ version: String }), 'version: 1.10'), {
      path: '$.version',
      message: /quotes.*column 10/,
    });
    refusal(() => yaml.load(Boolean, 'yes'), { message: 'only true and false' });
  });
});

describe('YAML scalars', () => {
  it('follow the core schema of 1.2', () => {
    assert.deepEqual(load('[~, Null, TRUE, false, +1, 010, 0o10, 0xff, .5, 1., 1e3]'), [
      null,
      null,
      true,
      false,
      1,
      10,
      8,
      255,
      0.5,
      1,
      1000,
    ]);
    assert.deepEqual(yaml.load([Number], '[-.inf, .Inf, .NaN]'), [-Infinity, Infinity, NaN]);
    assert.deepEqual(load('[no, 1_000, 1:30, 2024-03-10, "1", tRue]'), [
      'no',
      '1_000',
      '1:30',
      '2024-03-10',
      '1',
      'tRue',
    ]);
  });

  it('have the booleans and octals of 1.1 where the document says so', () => {
    assert.deepEqual(load('%YAML 1.1\n---\n[no, On, 010, -010]'), [false, true, 8, -8]);
  });

  it('keep every digit until the type is known', () => {
    assert.equal(yaml.load(BigInt, '9007199254740993'), 9007199254740993n);
    refusal(() => yaml.load(Number, '9007199254740993'), { code: 'invalid-value' });
    const short = new Serializer(new YamlArchive(), { maxBigIntDigits: 30 });
    refusal(() => short.load(BigInt, '0x' + 'f'.repeat(30)), { code: 'limit' });
  });

  it('are keys by their text', () => {
    assert.deepEqual(load('{1.10: a, true: b, ~: c, d}'), {
      '1.10': 'a',
      true: 'b',
      '~': 'c',
      d: null,
    });
    assert.deepEqual(yaml.load(t.map(Number, String), '404: gone'), new Map([[404, 'gone']]));
    assert.deepEqual(Object.keys(load('__proto__: {a: 1}') as object), ['__proto__']);
  });

  it('obey the standard tags', () => {
    assert.deepEqual(
      load('[!!str 1, ! 1, !!int "1", !!float 1, !!bool yes, !!null "", !!seq [], !!map {}]'),
      ['1', '1', 1, 1, true, null, [], {}],
    );
    assert.deepEqual(
      yaml.load(Uint8Array, '!!binary |\n  AQID\n  BA=='),
      Uint8Array.of(1, 2, 3, 4),
    );
    assert.deepEqual(yaml.load(t.set(String), '!!set {a, b}'), new Set(['a', 'b']));
    for (const input of ['!!int 1.5', '!!bool a', '!!set {a: 1}'])
      refusal(() => load(input), { code: 'type-mismatch' });
  });

  it('refuse another tag only where it is loaded', () => {
    for (const value of ['!Ref a', '!If [a]', '!!python/object:os.system {}']) {
      assert.deepEqual(yaml.load(t.object({ a: Number }), `a: 1\nb: ${value}`), { a: 1 });
      refusal(() => load(value), { message: 'unknown YAML tag' });
    }
  });
});

describe('YAML nesting', () => {
  it('has a limit, in both styles', () => {
    for (const depth of [501, 20_000]) {
      refusal(() => load('['.repeat(depth) + ']'.repeat(depth)), { code: 'limit' });
      refusal(() => load('- '.repeat(depth) + 'a'), { code: 'limit' });
    }
  });
});
