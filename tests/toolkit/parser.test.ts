import { JsonEvent, JsonParser, JsonValue, SerializationError } from '@satsuma/all';
import { expect } from 'chai';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { bytesOf, cut, drain } from '../streams/json-support';
import { corpus, describeWithCorpus } from '../support/corpus';
import { expectError, refusal, rejection } from '../support/refusal';
import { parse, recording } from './support';

describe('JsonParser', () => {
  it('calls a handler for each token, with the text of each value', () => {
    const { events } = parse(['{"a\\n": [1.50, "\\u00e9", true, false, null], "": {}} ']);
    expect(events).to.deep.equal([
      ['('],
      ['{'],
      ['key', 'a\n'],
      ['['],
      ['value', 1.5, '1.50'],
      ['value', 'é', '"\\u00e9"'],
      ['value', true, 'true'],
      ['value', false, 'false'],
      ['value', null, 'null'],
      [']'],
      ['key', ''],
      ['{'],
      ['}'],
      ['}'],
      [')'],
    ]);
  });

  it('holds a number back until it has ended', () => {
    const { events, handlers } = recording();
    const parser = new JsonParser(handlers);
    parser.write('90071992');
    parser.write('54740993');
    expect(events).to.deep.equal([]);
    parser.finish();
    expect(events[1]).to.deep.equal(['value', 2 ** 53, '9007199254740993']);
  });

  it('takes a chunk that ends at any byte, in any encoding', () => {
    for (const text of ['{"k":"ñ€🚲"}', '"\\ud83d\\udeb2"', '\ufeff[-1.5e+10]']) {
      const { events } = parse([text]);
      const utf16 = () => Buffer.from(text, 'utf16le');
      for (const bytes of [bytesOf(text), utf16(), utf16().swap16()]) {
        for (let at = 0; at <= bytes.length; at++) {
          const halves = [bytes.subarray(0, at), bytes.subarray(at)];
          expect(parse(halves)).to.deep.equal({ events, consumed: bytes.length });
        }
      }
    }
  });

  it('lets the caller reuse its buffer', () => {
    const buffer = Buffer.alloc(1);
    const reused = function* () {
      for (const byte of bytesOf('["€🚲"]')) yield buffer.fill(byte);
    };
    expect(parse(reused()).events).to.deep.equal(parse(['["€🚲"]']).events);
  });

  it('refuses every proper prefix as cut off', () => {
    const text = '{"a":[-1.5e3,"\\u00e9\\n",true,null],"b":{}}';
    for (let length = 0; length < text.length; length++)
      expectError(parse([text.slice(0, length)]).error, { code: 'unexpected-end' });
  });

  it('gives the path and the position of a mistake', () => {
    const errorIn = (text: string) => parse(cut(text, 3)).error;
    expect(errorIn('{"a":\n[1,\n tru]}')).to.include({ path: '$.a[1]', line: 3, column: 2 });
    expect(errorIn('{"a":{"b":1 "c"')).to.include({ path: '$.a', column: 13 });
    expect(errorIn('{"a":{"b":')).to.include({ path: '$.a.b' });
  });

  it('is not recursive, and has adjustable limits', () => {
    const deep = '['.repeat(100_000) + ']'.repeat(100_000);
    expect(parse([deep], { maxDepth: Infinity }).consumed).to.equal(deep.length);
    expectError(parse([deep]).error, { code: 'limit', message: 'maxDepth' });
    expect(parse(['[[]]'], { maxDepth: 2 }).error).to.equal(undefined);
    expect(parse(['["abc","def"]'], { maxTokenSize: 5 }).error).to.equal(undefined);
    expectError(parse(['["abcd"]'], { maxTokenSize: 5 }).error, { message: 'maxTokenSize' });
  });

  describe('trailing data', () => {
    const allowTrailing = true;

    it('is an error by default', () => {
      expectError(parse(['{} {}']).error, { code: 'syntax', message: 'More data' });
    });

    it('is left to the caller with allowTrailing, in characters or bytes', () => {
      const long = JSON.stringify(['é🚲'.repeat(700)]);
      for (const document of ['{"é":1}', '\ufeff"🚲"', 'true', '-12', '7', long]) {
        const { events } = parse([document]);
        for (const encoding of [undefined, 'utf8', 'utf16le'] as const) {
          const encode = (text: string) => (encoding ? Buffer.from(text, encoding) : text);
          const consumed = encode(document).length;
          for (const size of [2, 5000]) {
            const chunks = cut(encode(document + 'x é]'), size);
            expect(parse(chunks, { allowTrailing })).to.deep.equal({ events, consumed });
          }
        }
      }
    });

    it('need not be text', () => {
      const bytes = Buffer.from('["\x80"]\xff\xfe\x81', 'latin1');
      expect(parse([bytes], { allowTrailing, encoding: 'windows-1252' }).consumed).to.equal(5);
      expect(parse([Buffer.from('[12]\xff', 'latin1')], { allowTrailing }).consumed).to.equal(4);
    });

    it('can be the next document', () => {
      const values: unknown[] = [];
      const parser: JsonParser = new JsonParser(
        { value: (value) => values.push(value), endDocument: () => parser.reset() },
        { allowTrailing },
      );
      for (let rest = bytesOf('["é"] [2]"c"'); rest.length > 0;)
        rest = rest.subarray(parser.write(rest));
      expect(values).to.deep.equal(['é', 2, 'c']);
    });
  });

  describe('after an error', () => {
    it('fails every call until reset', () => {
      const parser = new JsonParser();
      const error = refusal(() => parser.write('[}'), { code: 'syntax' });
      expect(refusal(() => parser.write('1'))).to.equal(error);
      expect(refusal(() => parser.finish())).to.equal(error);
      parser.reset();
      expect(parser.write(bytesOf('[]').buffer)).to.equal(2);
      parser.finish();
    });

    it('calls the error handler instead of throwing', () => {
      const errors: SerializationError[] = [];
      const parser = new JsonParser({ error: (error) => errors.push(error) });
      expect([parser.write('[}'), parser.write(']')]).to.deep.equal([0, 0]);
      parser.finish();
      expect(errors.map(({ code }) => code)).to.deep.equal(['syntax', 'syntax', 'syntax']);
    });

    it('passes on what a handler throws', () => {
      const thrown = new Error('mine');
      const parser = new JsonParser({
        value() {
          throw thrown;
        },
      });
      expect(() => parser.write('[1,2]')).to.throw(thrown);
      expect(refusal(() => parser.finish(), { code: 'user-code' }).cause).to.equal(thrown);
    });
  });

  it('refuses misuse', () => {
    const usage = (call: () => unknown, message: string) =>
      refusal(call, { code: 'usage', message });
    usage(() => new JsonParser({ onKey() {} } as any), 'onKey');
    usage(() => new JsonParser({ key: 1 } as any), 'must be a function');
    usage(() => new JsonParser(null as any), 'handlers');
    usage(() => new JsonParser({}, { trailing: true } as any), 'trailing');
    usage(() => new JsonParser({}, { encoding: 'none' }), 'encoding');
    usage(() => new JsonParser().write(5 as any), 'text or bytes');
    const nested: JsonParser = new JsonParser({ startArray: () => nested.write('1') });
    usage(() => nested.write('['), 'A handler cannot');
    const finished = new JsonParser();
    finished.write('1');
    finished.finish();
    usage(() => finished.write('2'), 'reset()');
  });

  describe('events', () => {
    async function collect(events: AsyncIterable<JsonEvent>, into: JsonEvent[] = []) {
      for await (const event of events) into.push(event);
      return into;
    }

    it('gives the same tokens', async () => {
      expect(await collect(JsonParser.events(cut('{"a":1e2}', 2)))).to.deep.equal([
        { type: 'startDocument' },
        { type: 'startObject' },
        { type: 'key', name: 'a' },
        { type: 'value', value: 100, raw: '1e2' },
        { type: 'endObject' },
        { type: 'endDocument' },
      ]);
      expect(await collect(JsonParser.events('12'))).to.have.length(3);
    });

    it('throws after the events before the mistake', async () => {
      for (const text of ['[1,x]', '[1,']) {
        const seen: JsonEvent[] = [];
        await rejection(() => collect(JsonParser.events(text), seen), { path: '$[1]' });
        expect(seen).to.have.length(3);
      }
    });

    it('closes the source when it stops early', async () => {
      const open = () => {
        const stream = new Readable({ read() {} });
        stream.push('[1] x');
        return stream;
      };
      const [left, complete, aborted] = [open(), open(), open()];
      for await (const { type } of JsonParser.events(left)) if (type === 'value') break;
      await collect(JsonParser.events(complete, { allowTrailing: true }));
      const signal = AbortSignal.abort();
      await rejection(() => collect(JsonParser.events(aborted, { signal })), { code: 'aborted' });
      expect([left, complete, aborted].every(({ destroyed }) => destroyed)).to.equal(true);
    });
  });

  describeWithCorpus('on the JSON_checker files', () => {
    const folder = join(corpus, 'jsonchecker');
    for (const name of readdirSync(folder).filter((name) => name.endsWith('.json'))) {
      // The excluded two are valid by RFC 8259: a string at the root, and deep nesting.
      const isValid = name.startsWith('pass') || name.includes('EXCLUDE');
      it(`${isValid ? 'accepts' : 'refuses'} ${name}`, async () => {
        const bytes = readFileSync(join(folder, name));
        expect(!parse(cut(bytes, 1)).error).to.equal(isValid);
        const wrapped = ['{"rows":[],"file":', bytes, '}'];
        expect(!(await drain(wrapped, { path: ['rows'] })).error).to.equal(isValid);
        if (!isValid) refusal(() => JsonValue.parse(bytes));
      });
    }
  });
});
