import { Serializer, t } from '@satsuma/core';
import { YamlArchive } from '@satsuma/yaml';
import assert from 'node:assert/strict';
import { LOOKALIKES } from '../yaml/lookalikes';
import { runPython } from './run-python';
import { Shipment, shipment, SHIPMENT_IN_PYTHON } from './shipment';

const yaml = new Serializer(new YamlArchive());
const python = (script: string, input?: string) =>
  String(runPython(`import json, yaml\n${SHIPMENT_IN_PYTHON}\n${script}`, input));

describe('YAML and PyYAML', () => {
  it('reads what we write', () => {
    assert.equal(
      python('print(yaml.safe_load(sys.stdin) == shipment)', yaml.save(shipment)).trim(),
      'True',
    );
  });

  it('takes all of our text for text, as values and as keys', () => {
    const value = LOOKALIKES.map((text) => ({ [text]: text }));
    const json = python('print(json.dumps(yaml.safe_load(sys.stdin)))', yaml.save(value, t.any));
    assert.deepEqual(JSON.parse(json), value);
  });

  for (const style of [
    '',
    'default_flow_style=True',
    'allow_unicode=True, width=20',
    `default_style='"'`,
    'canonical=True',
    'explicit_start=True, explicit_end=True, version=(1, 1)',
  ]) {
    it(`writes what we read, with ${style || 'its defaults'}`, () => {
      assert.deepEqual(
        yaml.load(Shipment, python(`yaml.safe_dump(shipment, sys.stdout, ${style})`)),
        shipment,
      );
    });
  }

  it('writes aliases, sets and integer keys that we read', () => {
    const text = python(
      "row = [1]\nyaml.safe_dump({'a': row, 'b': row, 'c': {'x'}, 'd': {1: 'y'}}, sys.stdout)",
    );
    assert.match(text, /\*id001/);
    const type = t.object({ a: [Number], b: [Number], c: t.set(String), d: t.map(Number, String) });
    assert.deepEqual(yaml.load(type, text), {
      a: [1],
      b: [1],
      c: new Set(['x']),
      d: new Map([[1, 'y']]),
    });
  });

  it('resolves merge keys as we do', () => {
    const text = 'a: &a {x: 1, w: 1}\nb: &b {<<: *a, w: 2, z: 2}\nc: {z: 3, <<: [*a, *b]}\n';
    assert.deepEqual(
      yaml.load(t.any, text),
      JSON.parse(python('print(json.dumps(yaml.safe_load(sys.stdin)))', text)),
    );
  });
});
