import { Serializer, t } from '@satsuma/core';
import { YamlArchive } from '@satsuma/yaml';
import assert from 'node:assert/strict';
import { refusal } from '../support/refusal';

const yaml = new Serializer(new YamlArchive());
const load = (text: string): any => yaml.load(t.any, text);

describe('YAML aliases', () => {
  it('load as copies of the latest anchor of their name', () => {
    const [first, copy, , later] = load('[&a {b: 1}, *a, &a 2, *a]');
    assert.deepEqual([copy, later], [{ b: 1 }, 2]);
    assert.notEqual(copy, first);
    assert.deepEqual(load('- &k name\n- *k : 1')[1], { name: 1 });
  });

  it('may stand for a value under an unknown key', () => {
    assert.deepEqual(yaml.load(t.object({ a: Number }), 'x-shared: &n 5\na: *n'), { a: 5 });
  });

  it('are refused inside their own anchor', () => {
    refusal(() => load('&a [*a]'), { code: 'cycle', message: 'column 5' });
    refusal(() => load('&a {<<: *a}'), { code: 'cycle' });
  });

  const tower = (levels: number, wrap: (alias: string) => string) =>
    Array.from({ length: levels }, (_, level) => `- &a${level + 1} ${wrap(`*a${level}`)}`).join(
      '\n',
    );

  it('cannot multiply a document, even in values that are skipped', () => {
    const bombs = [
      '- &a0 []\n' + tower(40, (alias) => `[${alias}, ${alias}]`),
      '- &a0 {a: 1}\n' + tower(40, (alias) => `{<<: [${alias}, ${alias}]}`),
      `- &a ${'x'.repeat(100_000)}\n` + '- *a\n'.repeat(1000),
    ];
    for (const bomb of bombs) {
      refusal(() => load(bomb), { code: 'limit', message: 'maxAliasValues' });
      refusal(() => yaml.load(t.object({}), 'unknown:\n' + bomb), { code: 'limit' });
    }
  });

  it('cannot nest past maxDepth', () => {
    const unlimited = new Serializer(new YamlArchive({ maxAliasValues: Infinity }), {
      maxDepth: 50,
    });
    refusal(() => unlimited.load(t.any, '- &a0 []\n' + tower(60, (alias) => `[${alias}]`)), {
      message: 'maxDepth',
    });
  });

  it('are counted exactly against maxAliasValues', () => {
    const strict = new Serializer(new YamlArchive({ maxAliasValues: 6 }));
    assert.deepEqual(strict.load(t.any, '[&a [1, 2], *a, *a]'), [
      [1, 2],
      [1, 2],
      [1, 2],
    ]);
    refusal(() => strict.load(t.any, '[&a [&b 1, 2], *a, *a, *b]'), { code: 'limit' });
  });

  it('may be many', () => {
    assert.equal(load('- &a {b: 1, c: 2}\n' + '- <<: *a\n'.repeat(2000)).length, 2001);
  });
});

describe('the merge key', () => {
  it("lets the mapping's own keys win, and then the earlier source", () => {
    const merged = load(
      '- &a {x: 1, y: 1}\n- &b {<<: *a, y: 2, z: 2}\n- {w: 3, <<: [*b, *a], x: 3}',
    )[2];
    assert.deepEqual(Object.entries(merged), [
      ['w', 3],
      ['y', 2],
      ['z', 2],
      ['x', 3],
    ]);
  });

  it('is an ordinary key in quotes', () => {
    assert.deepEqual(load('"<<": {a: 1}'), { '<<': { a: 1 } });
  });

  it('is refused twice in a mapping, on a scalar, and on a mapping that repeats a key', () => {
    refusal(() => load('<<: {a: 1}\n<<: {b: 1}'), { code: 'repeated-key', message: 'line 2' });
    refusal(() => load('<<: 1'), { code: 'type-mismatch' });
    refusal(() => load('<<: {a: 1, a: 2}'), { code: 'repeated-key' });
  });
});
