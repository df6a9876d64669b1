import { JsonArchive, Serialize, Serializer, serializer, t } from '@satsuma/all';
import { expect } from 'chai';
import { Expected, expectError } from '../support/refusal';
import { bytesOf, cut, drain, drainEveryWay, Setup } from './json-support';

@Serialize()
class Row {
  id = 0;
  name = '';
}

const sequence = { framing: 'sequence' } as const;
const lenient = { json: { lenient: true } };

async function expectItems(input: string | Uint8Array, items: unknown[], setup?: Setup) {
  expect(await drainEveryWay(input, setup)).to.deep.equal({ items });
}

async function expectFailure(
  input: string | Uint8Array,
  items: unknown[],
  expected: Expected,
  setup?: Setup,
) {
  const result = await drainEveryWay(input, setup);
  expect(result.items).to.deep.equal(items);
  return expectError(result.error ?? new Error('The stream was accepted'), expected);
}

describe('loadEach from JSON', () => {
  describe('an array', () => {
    it('gives values of every kind', async () => {
      const items = [1, -2.5e-7, 'a"]\\', true, false, null, [], {}, [[1], { '}': '[' }], 'ñ€🚲'];
      await expectItems(JSON.stringify(items), items);
      await expectItems(`\ufeff ${JSON.stringify(items, null, '\t')}\r\n`, items);
      await expectItems(' [ ] ', []);
      await expectItems('["\\ud83d\\udeb2"]', ['🚲']);
    });

    it('builds instances', async () => {
      const { items } = await drainEveryWay('[{"name":"a","id":7,"x":[{}]}]', { type: Row });
      expect(items[0]).to.be.instanceOf(Row).and.to.deep.include({ id: 7, name: 'a' });
    });

    it('places an error in the whole stream, after the earlier items', async () => {
      const text = '{"rows": [\r\n {"id":1},\r\n {"id":2}, {"id":"3"}]}';
      const { items, error } = await drainEveryWay(text, { type: Row, path: ['rows'] });
      expect(items).to.have.length(2);
      expect(error).to.include({ path: '$.rows[2].id', index: 2, line: 3, column: 18 });
    });

    it('refuses every proper prefix, and delivers no number that may have lost digits', async () => {
      const text = '{"a":[1.5e3,"\\u00e9",true],"rows":[123,{"b":null},"x"],"z":-10}';
      const all = [123, { b: null }, 'x'];
      for (let length = 0; length < text.length; length++) {
        const { items, error } = await drainEveryWay(text.slice(0, length), { path: ['rows'] });
        expect(error?.code, text.slice(0, length)).to.equal('unexpected-end');
        expect(items).to.deep.equal(all.slice(0, items.length));
      }
    });

    it('names mistakes between and after the items', async () => {
      await expectFailure('[1,2,]', [1, 2], { code: 'syntax', message: 'trailing comma' });
      await expectFailure('[1 2]', [1], { message: "Expected ',' or ']'" });
      await expectFailure('[1}', [1], { message: "Expected ',' or ']'" });
      await expectFailure('[1,/**/2]', [1], { message: 'lenient: true' });
      await expectFailure('[1]\n[2]', [1], { path: '$', message: "framing: 'sequence'" });
      await expectFailure('  ', [], { message: 'it is empty' });
      await expectFailure('\n<html>', [], { message: 'HTML' });
      await expectFailure('{"id":1}\n{"id":2}', [], { message: "framing: 'sequence'" });
    });

    it('reads no further than the item that is asked for', async () => {
      let pulled = 0;
      const source = (function* () {
        for (const chunk of ['[{"id":', '1}', ',{"id":2}', ']']) yield (pulled++, chunk);
      })();
      await serializer.loadEach(Row, source).next();
      expect(pulled).to.equal(2);
    });

    it('lets the source reuse its buffer', async () => {
      const source = (function* () {
        const buffer = new Uint8Array(2);
        for (const chunk of cut(bytesOf('["€€€","🚲é"]'), 2)) {
          buffer.set(chunk);
          yield buffer.subarray(0, chunk.length);
        }
      })();
      expect(await drain(source)).to.deep.equal({ items: ['€€€', '🚲é'] });
    });
  });

  describe('a path', () => {
    const text = '{"x":{"rows":[0]},"r\\u006fws":[[1],{"0":[2],"in":[3,4]}],"y":[{"rows":5}]}';

    it('follows keys and indexes, and nothing that only looks like them', async () => {
      await expectItems(text, [3, 4], { path: ['rows', 1, 'in'] });
      await expectItems(text, [1], { path: ['rows', 0] });
      await expectItems(text, [2], { path: ['rows', 1, '0'] });
      await expectItems('{"":[1],"__proto__":[2]}', [1], { path: [''] });
    });

    it('must be there', async () => {
      const code = 'missing-key';
      await expectFailure(text, [], { code, path: '$.in' }, { path: ['in'] });
      await expectFailure(text, [], { code, path: '$.rows[2]' }, { path: ['rows', 2, 'a'] });
      await expectFailure('[]', [], { code, path: '$[0]' }, { path: [0] });
    });

    it('must lead to an array', async () => {
      const code = 'type-mismatch';
      const message = 'Expected an array, found an object';
      await expectFailure(text, [], { code, message, path: '$.x' }, { path: ['x'] });
      await expectFailure(text, [], { message }, { path: ['rows', 1, 0] });
      await expectFailure(text, [], { message: 'found a number' }, { path: ['y', 0, 'rows'] });
      await expectFailure('{"a":null}', [], { message: 'found null' }, { path: ['a', 'b'] });
    });

    it('must not be repeated', async () => {
      const expected = { code: 'repeated-key', path: '$.a' } as const;
      await expectFailure('{"a":[1],"a":[2]}', [1], expected, { path: ['a'] });
      await expectFailure('{"a":{"b":[1]},"a":0}', [1], expected, { path: ['a', 'b'] });
    });

    it('checks what is around the array', async () => {
      const path = ['a'];
      await expectFailure('{"b":[01],"a":[1]}', [], { message: 'leading zero' }, { path });
      await expectFailure('{"a":[1],"b":"\\x"}', [1], { message: 'escape' }, { path });
      await expectFailure('{"a":[1],"b" 2}', [1], { message: "Expected ':'" }, { path });
      await expectFailure('{"b":1,5}', [], { message: 'decimal comma' }, { path });
      await expectFailure('{"b":' + '['.repeat(1000), [], { message: 'maxDepth' }, { path });
    });
  });

  describe('JSON Lines', () => {
    it('takes blank lines, CRLF and a missing last line break', async () => {
      await expectItems(
        '\n{"a":1}\r\n\r\n[2]\n "3" \nnull\n45',
        [{ a: 1 }, [2], '3', null, 45],
        sequence,
      );
      await expectItems('', [], sequence);
      await expectItems('{\n "a": 1\n}{}', [{ a: 1 }, {}], sequence);
    });

    it('gives the index and the line of a mistake', async () => {
      const error = await expectFailure('1\n\n{"a":}\n2', [1], { code: 'syntax' }, sequence);
      expect(error).to.include({ index: 1, line: 3, column: 6 });
      await expectFailure('1\n{"a":1', [1], { code: 'unexpected-end' }, sequence);
      await expectFailure('{},\n{}', [{}], { code: 'syntax' }, sequence);
      await expectFailure('2024-10', [2024], { message: 'white space' }, sequence);
    });

    it('does not wait for ever on a line that never closes', async () => {
      const source = (async function* () {
        yield* ['{"a":1\n', '{"a":2}\n'];
        await new Promise(() => {});
      })();
      expect((await drain(source, sequence)).error).to.include({ code: 'syntax', line: 2 });
    });
  });

  describe('the options of the archive', () => {
    it('lenient', async () => {
      const text = '/* [ */{"x":NaN,//"\r"a":[/***/[1,/*]*/],// ]\n[-Infinity],],}//';
      await expectItems(text, [[1], [-Infinity]], { ...lenient, path: ['a'], type: [Number] });
      await expectFailure('[1]/* ', [1], { code: 'unexpected-end' }, lenient);
      await expectFailure('[1,/2]', [1], { message: 'A comment starts with' }, lenient);
      await expectFailure('[,]', [], { code: 'syntax' }, lenient);
    });

    it('encodings', async () => {
      await expectItems(Buffer.from('\ufeff["é🚲"]', 'utf16le'), ['é🚲']);
      await expectItems(Buffer.from('["é🚲"]', 'utf16le').swap16(), ['é🚲']);
      const legacy = Buffer.from('["a","\x80"]', 'latin1');
      await expectItems(legacy, ['a', '€'], { json: { encoding: 'windows-1252' } });
      const error = await expectFailure(legacy, ['a'], { code: 'encoding' });
      expect(error).to.include({ index: 1, column: 7 });
      await expectFailure(Buffer.from('[1,[x"\x80', 'latin1'), [1], { code: 'syntax' });
      await expectFailure(bytesOf('[1] €').slice(0, -1), [1], { code: 'unexpected-end' });
    });

    it('references', async () => {
      const shared = new Serializer(new JsonArchive(), { references: true });
      const row = new Row();
      const chunks = shared.saveEach(
        [
          [row, row],
          [row, row],
        ],
        [Row],
      );
      const pairs = [];
      for await (const pair of shared.loadEach([Row], chunks)) pairs.push(pair);
      expect(pairs[1][0]).to.equal(pairs[1][1]).and.not.to.equal(pairs[0][0]);
    });
  });

  describe('maxItemSize', () => {
    const limit = { code: 'limit', message: 'maxItemSize' } as const;

    it('is exact, for items of every kind', async () => {
      for (const item of ['"abcdefghij"', '[1,2,3,4,56]', '123456789012']) {
        await expectItems(`[${item}]`, [JSON.parse(item)], { maxItemSize: 12 });
        await expectFailure(`[0,${item}]`, [0], { ...limit, path: '$[1]' }, { maxItemSize: 11 });
      }
    });

    it('bounds a token around the array, and not a container or white space', async () => {
      const setup = { path: ['a'], maxItemSize: 8 };
      await expectItems(`{"b":[${'[1],'.repeat(50)}0],${' '.repeat(50)}"a":[1]}`, [1], setup);
      await expectFailure('{"b":"123456789","a":[1]}', [], limit, setup);
    });

    it('does not hide a mistake that makes an item run on', async () => {
      const rest = ',{"a":1}'.repeat(20) + ']';
      const setup = { maxItemSize: 40 };
      await expectFailure('[{"a":1' + rest, [], { code: 'syntax' }, setup);
      await expectFailure('[{"a":"1}' + rest, [], { code: 'syntax' }, setup);
    });

    it('stops an endless source', async () => {
      function* endless(start: string, rest: string) {
        for (yield start; ;) yield rest.repeat(1000);
      }
      const maxItemSize = 300_000;
      expectError((await drain(endless('["', 'a'), { maxItemSize })).error, limit);
      expectError((await drain(endless('[', '1'), { maxItemSize })).error, limit);
      expectError((await drain(endless('[', '['))).error, { message: 'maxDepth' });
      expectError((await drain(endless('["', 'abcdefgh'), { maxItemSize: 2e7 })).error, limit);
      const { error } = await drain(endless('[[{]', '['), { maxItemSize: Infinity });
      expectError(error, { code: 'syntax' });
    });

    it('admits a long string in small chunks', async () => {
      const long = 'ab\\"'.repeat(500_000);
      const { items } = await drain(cut(bytesOf(`["${long}"]`), 1023), {
        type: t.optional(String),
      });
      expect(items[0] === 'ab"'.repeat(500_000)).to.equal(true);
    });
  });
});
