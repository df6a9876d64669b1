import { Serializer, t } from 'satsuma';
import { archiveChecks } from 'satsuma/testkit';
import { expect } from 'chai';
import { YamlArchive } from '../../examples/yaml-archive';
import { refusal } from '../support/refusal';

describe('the YAML example', () => {
  const yaml = new Serializer(new YamlArchive());

  for (const { name, run } of archiveChecks(new YamlArchive(), { depth: 300 })) it(name, run);

  it('writes ordinary YAML', () => {
    expect(yaml.save({ name: 'Ada', tags: ['a', '1'], age: 36 }, t.any)).to.equal(
      'name: Ada\ntags:\n  - a\n  - "1"\nage: 36\n',
    );
  });

  it('loads hand-written YAML by the declared type', () => {
    const type = t.object({ id: BigInt, mask: Number, note: t.nullable(String), text: String });
    const text = '# comment\nid: 9007199254740993\nmask: 0xff\nnote:\ntext: |\n  a\n';
    expect(yaml.load(type, text)).to.deep.equal({
      id: 9007199254740993n,
      mask: 255,
      note: null,
      text: 'a\n',
    });
  });

  it('refuses what it cannot load, with the place', () => {
    const load = (text: string) => () => yaml.load(t.any, text);
    refusal(load('a: [1'), { code: 'syntax', message: 'line 1' });
    refusal(load('a: 1\na: 2'), { code: 'repeated-key', message: 'line 2' });
    refusal(load('a: &x 1\nb: *x'), { path: '$.b', message: 'alias' });
    refusal(load('['.repeat(20_000) + ']'.repeat(20_000)), { code: 'limit' });
  });
});
