import { Serializer, t } from '@satsuma/core';
import { JsonValue } from '@satsuma/json';
import { YamlArchive } from '@satsuma/yaml';
import fc from 'fast-check';
import assert from 'node:assert/strict';
import { parse } from 'yaml';
import { refusal } from '../support/refusal';
import { LOOKALIKES } from './lookalikes';

const yaml = new Serializer(new YamlArchive());

describe('writing YAML', () => {
  it('uses block style', () => {
    const value = {
      name: 'Ada',
      tags: ['a', '1'],
      rows: [{ a: 1, b: [] }, [[], [2]], {}],
      note: 'one\n\n  two\n',
      none: null,
    };
    const lines = [
      'name: Ada',
      'tags:',
      '  - a',
      '  - "1"',
      'rows:',
      '  - a: 1',
      '    b: []',
      '  - - []',
      '    - - 2',
      '  - {}',
      'note: |',
      '  one',
      '',
      '    two',
      'none: null',
      '',
    ];
    assert.equal(yaml.save(value, t.any), lines.join('\n'));
  });

  it('writes an object whose keys are all absent as {}', () => {
    assert.equal(yaml.save([{}], [t.object({ a: t.optional(Number) })]), '- {}\n');
  });

  it('spells numbers, dates and bytes as YAML 1.1 needs them', () => {
    assert.equal(
      yaml.save([1e21, 1e-7, -0, NaN, -Infinity], [Number]),
      '- 1.0e+21\n- 1.0e-7\n- -0.0\n- .nan\n- -.inf\n',
    );
    assert.equal(yaml.save(2n ** 70n, BigInt), '1180591620717411303424\n');
    assert.equal(yaml.save(new Date(0), Date), '1970-01-01T00:00:00.000Z\n');
    assert.equal(yaml.save(new Date(8.64e15), Date), '"+275760-09-13T00:00:00.000Z"\n');
    assert.equal(yaml.save(Uint8Array.of(1), Uint8Array), '!!binary AQ==\n');
    assert.equal(yaml.save(JsonValue.parse('[1e3,1.50]'), JsonValue), '- !!float 1e3\n- 1.50\n');
  });

  const staysText = (text: string) => {
    const value = [text, Object.fromEntries([[text, text]])];
    const saved = yaml.save(value, t.any);
    assert.deepEqual(yaml.load(t.any, saved), value);
    assert.equal(yaml.load(String, yaml.save(text, String)), text);
    for (const version of ['1.1', '1.2'] as const)
      assert.deepEqual(parse(saved, { version, mapAsMap: true }), [text, new Map([[text, text]])]);
  };

  it('quotes text that either version would take for something else', () => {
    LOOKALIKES.forEach(staysText);
  });

  it('keeps any mix of marks and white space as text', () => {
    const unit = fc.constantFrom(
      ...'aaae1  \n\n\t\r:#-?.,[]{}&*!|>\'"%@`\\<=~\x85\xa0\u2028\ufeff',
      '---',
      '...',
    );
    fc.assert(fc.property(fc.string({ unit, maxLength: 8 }), staysText), {
      numRuns: 1500,
      seed: 1,
    });
  });

  it('refuses nesting that it could not load', () => {
    let value: unknown = 1;
    for (let level = 0; level < 501; level++) value = [value];
    refusal(() => yaml.save(value, t.any), { code: 'limit', message: '500 levels' });
  });
});
