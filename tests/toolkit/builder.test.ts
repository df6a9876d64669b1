import { JsonBuilder, JsonFormatOptions, JsonParser, JsonValue } from '@satsuma/all';
import { expect } from 'chai';
import { refusal } from '../support/refusal';

function build(steps: (builder: JsonBuilder) => unknown, options?: JsonFormatOptions) {
  let text = '';
  const builder = new JsonBuilder((piece) => (text += piece), options);
  steps(builder);
  builder.finish();
  return text;
}

describe('JsonBuilder', () => {
  it('writes tokens and whole values as JSON.stringify lays them out', () => {
    const whole = { c: [1, { d: 'x\ny' }] };
    for (const indent of [0, 2, '\t']) {
      const steps = (builder: JsonBuilder) => {
        builder.startObject().key('a"').startArray().value(1).value('\ud800').value(null);
        builder.startObject().endObject().startArray().endArray().value(whole).endArray();
        builder
          .key('b')
          .value(JsonValue.from([true]))
          .endObject();
      };
      const data = { 'a"': [1, '\ud800', null, {}, [], whole], b: [true] };
      expect(build(steps, { indent })).to.equal(JSON.stringify(data, null, indent));
    }
  });

  it('writes numbers exactly', () => {
    const steps = (builder: JsonBuilder) =>
      builder
        .startArray()
        .value(-0)
        .value(2n ** 64n)
        .value(1.5, '1.50')
        .endArray();
    expect(build(steps)).to.equal('[-0,18446744073709551616,1.50]');
  });

  it('applies the escapes to keys and values', () => {
    const steps = (builder: JsonBuilder) =>
      builder.startObject().key('é').value(['</']).endObject();
    const options = { escapeNonAscii: true, escapeHtml: true, escapeSlashes: true };
    expect(build(steps, options)).to.equal('{"\\u00e9":["\\u003c\\/"]}');
  });

  it('writes to an object with a write method, at once', () => {
    const sink = {
      pieces: [] as string[],
      write(text: string) {
        this.pieces.push(text);
      },
    };
    new JsonBuilder(sink).startArray().value(1);
    expect(sink.pieces.join('')).to.equal('[1');
  });

  it('serves as the handlers of a parser', () => {
    const text = '{ "a": [1e400, 9007199254740993, "\\u0041"], /* gone */ }';
    const steps = (builder: JsonBuilder) => new JsonParser(builder, { lenient: true }).write(text);
    expect(build(steps)).to.equal('{"a":[1e400,9007199254740993,"A"]}');
  });

  const mistakes: [string, (builder: JsonBuilder) => unknown, string][] = [
    ['Expected a value, found the end of the document', () => {}, '$'],
    ['found the end of the document', (b) => b.startArray(), '$[0]'],
    ['Expected nothing after the root value', (b) => b.value(1).value(2), '$'],
    ['Expected a value, found a key', (b) => b.key('a'), '$'],
    ['end of the array, found a key', (b) => b.startArray().key('a'), '$[0]'],
    ['Expected a value, found a key', (b) => b.startObject().key('a').key('b'), '$.a'],
    ['Expected a key or', (b) => b.startObject().startArray(), '$'],
    ['found the end of an object', (b) => b.startObject().key('a').endObject(), '$.a'],
    ['found the end of an object', (b) => b.startArray().endObject(), '$[0]'],
    ['found the end of an array', (b) => b.endArray(), '$'],
    ['repeated', (b) => b.startObject().key('a').value(1).key('a'), '$.a'],
    ['must be a string', (b) => b.startObject().key(1 as any), '$'],
    ['found NaN', (b) => b.startArray().value(0).value(NaN, 'NaN'), '$[1]'],
    ['found undefined', (b) => b.startArray().value({ a: undefined }), '$[0].a'],
    ['raw must', (b) => b.value(1, '1,2'), '$'],
  ];
  for (const [message, steps, path] of mistakes) {
    it(`refuses with "${message}" at ${path}`, () => {
      refusal(() => build(steps), { message, path });
    });
  }

  it('goes on after a refusal as if the call had not been made', () => {
    const steps = (builder: JsonBuilder) => {
      builder.startArray().value(1);
      refusal(() => builder.value([2, () => {}]));
      builder.value(3).endArray();
    };
    expect(build(steps)).to.equal('[1,3]');
  });

  it('checks its arguments', () => {
    refusal(() => new JsonBuilder({} as any), { message: 'sink' });
    refusal(() => build(() => {}, { sortKeys: true }), { message: 'sort' });
    refusal(() => build(() => {}, { tabs: true } as any), { message: 'tabs' });
  });
});
