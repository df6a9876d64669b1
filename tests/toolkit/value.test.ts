import {
  CborArchive,
  JsonArchive,
  JsonValue,
  Serialize,
  Serializer,
  serializer,
  t,
} from '@satsuma/all';
import { expect } from 'chai';
import { describeEverywhere } from '../support/archives';
import { refusal } from '../support/refusal';

const { parse, from } = JsonValue;

@Serialize()
class Envelope {
  @Serialize(JsonValue) body = new JsonValue();
}

const envelope = (text: string) => Object.assign(new Envelope(), { body: parse(text) });

describe('JsonValue', () => {
  const text = '{"b":[1.50,"x",true,null],"2":{},"1":9007199254740993}';

  it('keeps the spelling of numbers and the order of keys', () => {
    expect(String(parse(text))).to.equal(text);
    expect(String(parse(Buffer.from('[1E400,-0.0]', 'utf16le')))).to.equal('[1E400,-0.0]');
    const options = { indent: 1, sortKeys: true, escapeNonAscii: true };
    expect(parse('{"b":1.0,"a":"é"}').toString(options)).to.equal(
      '{\n "a": "\\u00e9",\n "b": 1.0\n}',
    );
  });

  it('has kinds, lengths and iteration', () => {
    const value = parse(text);
    const kinds = (values: Iterable<JsonValue>) => [...values].map(({ kind }) => kind).join();
    expect(kinds(value)).to.equal('array,object,number');
    expect(kinds(value.get('b').asArray())).to.equal('number,string,boolean,null');
    expect([...value.asObject().keys()]).to.deep.equal(['b', '2', '1']);
    expect([value.length, value.get('b').length]).to.deep.equal([3, 4]);
    refusal(() => value.get('1').length, { code: 'type-mismatch', path: '$["1"]' });
  });

  it('checks what a getter gives', () => {
    const value = parse(text);
    expect(value.get('b', 0).asNumber()).to.equal(1.5);
    expect(value.get('b', 0).asNumberText()).to.equal('1.50');
    expect(value.get('b', 1).asString()).to.equal('x');
    expect(value.get('b', 2).asBoolean()).to.equal(true);
    expect(value.get('1').asBigInt()).to.equal(9007199254740993n);
    expect(parse('1.2e3').asBigInt()).to.equal(1200n);
    refusal(() => value.get('1').asNumber(), { path: '$["1"]', message: 'BigInt' });
    refusal(() => value.get('b', 0).asBigInt(), { path: '$.b[0]' });
    refusal(() => value.get('b').get(3).asString(), { message: 'found null at $.b[3]' });
    refusal(() => parse('1e400').asNumber(), { message: 'range' });
    refusal(() => parse('123').asBigInt({ maxBigIntDigits: 2 }), { code: 'limit' });
  });

  it('finds parts', () => {
    const value = parse(text);
    expect(value.opt('b', 3)?.kind).to.equal('null');
    for (const path of [['x', 'y'], ['b', 4], ['b', 'length'], [2], ['b', 1, 0], ['toString']]) {
      expect(value.has(...path)).to.equal(false);
      expect(value.opt(...path)).to.equal(undefined);
    }
    refusal(() => value.get('b', 4), { code: 'missing-key', path: '$.b[4]' });
    refusal(() => value.get('b', 'x'), { code: 'type-mismatch', path: '$.b' });
    refusal(() => value.opt('b', -1), { code: 'usage' });
  });

  it('sets a value and creates its path', () => {
    const value = from({ a: 1 }).set('a', null).set('b', 0, 'c', [1]).set(['b', 1], 2n);
    value.get('b', 0).set('d', value.get('a'));
    expect(String(value)).to.equal('{"a":null,"b":[{"c":[1],"d":null},2]}');
  });

  it('changes nothing when it refuses', () => {
    const value = from({ a: [1] });
    refusal(() => value.set('a', 0, 'b', 1), { code: 'type-mismatch', path: '$.a[0]' });
    refusal(() => value.set('a', 2, 1), { message: 'gap', path: '$.a[2]' });
    refusal(() => value.set('b', 'c', 1, 1), { message: 'gap', path: '$.b.c[1]' });
    refusal(() => value.set('b', 'c', [NaN]), { path: '$.b.c[0]' });
    refusal(() => value.set([], 1), { code: 'usage' });
    refusal(() => value.get('a').push(2, undefined), { path: '$.a[2]' });
    expect(String(value)).to.equal('{"a":[1]}');
  });

  it('pushes and concatenates copies', () => {
    const value = from([[1]]);
    const joined = value.concat(from([[2]]), [3], 4);
    value.push(value, 5).get(0).push(6);
    expect(String(value)).to.equal('[[1,6],[[1]],5]');
    expect(String(joined)).to.equal('[[1],[2],3,4]');
    refusal(() => from({}).push(1), { code: 'type-mismatch' });
  });

  it('compares content', () => {
    const same = (a: string, b: string) => parse(a).equals(parse(b));
    expect(same('{"a":[100,0.5,0],"b":""}', '{"b":"","a":[1e2,50E-2,-0.0]}')).to.equal(true);
    expect(parse('{"a":[1.0]}').equals({ a: [1] })).to.equal(true);
    const all =
      '9007199254740993 9007199254740992 1 -1 10 "1" null [] {} [1,2] [2,1] {"a":0} {"b":0}';
    for (const a of all.split(' '))
      for (const b of all.split(' ')) expect(same(a, b)).to.equal(a === b);
  });

  it('converts from and to plain data', () => {
    const shared = { n: -0 };
    const data = { a: [shared, shared], big: 2n ** 70n, far: 1e30, s: '', t: null };
    expect(from(data).toJSON()).to.deep.equal(data);
    expect(String(from(new Map([['k', Object.create(null)]])))).to.equal('{"k":{}}');
    expect(JSON.stringify({ value: parse('[1.0]') })).to.equal('{"value":[1]}');
    for (const bad of [undefined, Infinity, new Date(), Symbol(), new Map([[1, 1]]), new Set()])
      refusal(() => from({ a: [bad] }), { code: 'type-mismatch', path: '$.a[0]' });
    const cycle: any = { a: [] };
    cycle.a.push(cycle);
    refusal(() => from(cycle), { code: 'cycle', path: '$.a[0]' });
  });

  it('keeps __proto__ as data', () => {
    const json = '{"__proto__":{"polluted":1}}';
    const values = [parse(json), from(JSON.parse(json)), from({}).set('__proto__', 'polluted', 1)];
    for (const value of values) expect(JSON.stringify(value.toJSON())).to.equal(json);
    expect({}).not.to.have.property('polluted');
  });

  it('refuses malformed text with its place', () => {
    const error = refusal(() => parse('{"a":[1,\n{"b":tru}]}'), {
      code: 'syntax',
      path: '$.a[1].b',
    });
    expect(error).to.include({ line: 2, column: 6 });
    refusal(() => parse('[{"a":1,"a":2}]'), { code: 'repeated-key', path: '$[0]' });
    refusal(() => parse('1', { indent: 1 } as any), { code: 'usage' });
  });

  it('reads NaN when lenient, and does not write it', () => {
    const value = parse('{"a":[NaN,],}', { lenient: true });
    expect(value.get('a', 0).asNumber()).to.deep.equal(NaN);
    expect(value.equals({ a: [0] })).to.equal(false);
    refusal(() => value.get('a').toString(), { code: 'invalid-value', path: '$.a[0]' });
  });

  it('never overflows the stack', () => {
    const deep = '[{"a":'.repeat(15_000) + '1' + '}]'.repeat(15_000);
    refusal(() => parse(deep), { message: 'maxDepth' });
    const value = parse(deep, { maxDepth: Infinity });
    expect(value.toString() === deep && value.toString({ sortKeys: true }) === deep).to.equal(true);
    expect(from(value.toJSON()).equals(value)).to.equal(true);
    refusal(() => serializer.save(value), { message: 'maxDepth' });
  });
});

describeEverywhere('JsonValue as a field', (make) => {
  it('comes back equal', () => {
    const texts = [
      'null',
      '{"$ref":"1","__proto__":[1.0,1e30,-0,"a",true,{}],"n":12345678901234567890123}',
    ];
    for (const references of [false, true]) {
      const serializer = make({ references });
      for (const saved of texts.map(envelope)) {
        const { body } = serializer.load(Envelope, serializer.save(saved));
        expect(body.equals(saved.body), String(body)).to.equal(true);
      }
    }
  });
});

describe('JsonValue as a field', () => {
  const digits = '[0.1234567890123456789012,1e400,1.0]';

  it('keeps every digit in JSON and in a clone', () => {
    for (const references of [false, true]) {
      const json = new Serializer(new JsonArchive(), { references });
      expect(json.save(json.load(Envelope, `{"body":${digits}}`))).to.equal(`{"body":${digits}}`);
      expect(String(json.clone(envelope(digits)).body)).to.equal(digits);
    }
  });

  it('is refused where digits would be lost', () => {
    const cbor = new Serializer(new CborArchive());
    refusal(() => cbor.save(envelope(digits)), { path: '$.body[0]' });
  });

  it('refuses what JSON has no kind for', () => {
    const cbor = new Serializer(new CborArchive());
    const bytes = cbor.save({ body: [new Date(0)] }, t.object({ body: [Date] }));
    refusal(() => cbor.load(Envelope, bytes), { code: 'type-mismatch', path: '$.body[0]' });
  });
});
