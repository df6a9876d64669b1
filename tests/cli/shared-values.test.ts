import { CborArchive, JsonArchive, Serializer, t } from '@satsuma/all';
import { MsgpackArchive } from '@satsuma/msgpack';
import { expect } from 'chai';
import { hex, useCommand } from './support';

const json = new Serializer(new JsonArchive(), { references: true });
const cbor = json.withArchive(new CborArchive());

describe('the command and shared values', () => {
  const { succeed, fail } = useCommand();
  const [a, m] = [{ name: 'a' }, { name: 'm' }];

  it('refuses a reference that leaves the array at --path', () => {
    fail('convert --path rows', cbor.save({ owner: m, rows: [a, m], last: a }), 'without --path');
  });

  it('counts the marks before --path', () => {
    const { out } = succeed('convert --path rows', cbor.save({ x: m, rows: [a, a], y: m }));
    expect(out).to.equal(json.save([a, a]) + '\n');
  });

  it('counts marks on keys and inside tags', () => {
    const input = hex(
      'a1 6178 84 a2 6161 00 d81c6162 00 d90102 d81c 8101 d81c 8102 82 d81d02 d81d01',
    );
    expect(succeed('convert', input).out).to.equal(
      '{"x":[{"a":0,"b":0},[1],{"$id":"1","$values":[2]},[{"$ref":"1"},{"$id":"2","$values":[1]}]]}\n',
    );
  });

  describe('between keys and tags', () => {
    const marked = '{"d":{"$id":"1","k":"v"},"e":{"$ref":"1"}}';

    for (const input of [marked, '[{"$id":"a"},{"$ref":"a"}]', '{"$$ref":0}'])
      it(`asks what the keys of ${input} are`, () =>
        fail('convert -t cbor', input, '--no-references'));

    it('asks in the other direction too, and keeps the keys as data when it is told to', () => {
      const { bytes } = succeed('convert -t cbor --no-references', marked);
      fail('convert', bytes, '--no-references');
      expect(succeed('convert --no-references', bytes).out).to.equal(marked + '\n');
      expect(json.load(t.any, succeed('convert --references', bytes).out)).to.deep.equal(
        JSON.parse(marked),
      );
    });

    it("takes a JSON Schema's keys for data", () => {
      const schema = '{"$id":"https://example.com/a","items":{"$ref":"https://example.com/a"}}\n';
      expect(succeed('convert', succeed('convert -t cbor', schema).bytes).out).to.equal(schema);
    });

    it('gives the bytes that a save would', () => {
      const [list, cycle] = [[1], { $id: 'data' } as any];
      cycle.self = cycle;
      const value = { list, cycle, again: [list, cycle] };
      const { bytes } = succeed('convert -t cbor --references', json.save(value, t.any));
      expect(bytes).to.deep.equal(Buffer.from(cbor.save(value, t.any)));
      const packed = json.withArchive(new MsgpackArchive()).save(value, t.any);
      expect(succeed('convert -t msgpack', bytes).bytes).to.deep.equal(Buffer.from(packed));
    });

    it('follows a $ref that comes before its $id, and one into an earlier item', () => {
      const input = '[{"a":{"$ref":"7"},"b":{"k":1,"$id":"7"}},{"$ref":"7"}]';
      const [first, second] = cbor.load(
        t.any,
        succeed('convert -t cbor --references', input).bytes,
      ) as any;
      expect(first.a).to.deep.equal({ k: 1 }).and.equal(first.b).and.equal(second);
    });

    it('checks references when it is told to', () => {
      fail('check --references', '{"a":{"$ref":"1"}}', 'no earlier value');
    });
  });
});
