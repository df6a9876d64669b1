import { CborArchive, LoadEachOptions, Serialize, Serializer, t, Type } from '@satsuma/all';
import { decode, decodeMultiple, Encoder } from 'cbor-x';
import { expect } from 'chai';
import fc from 'fast-check';
import { Expected, expectError } from '../support/refusal';
import { cut } from './json-support';
import { collect, joined } from './support';

@Serialize()
class Row {
  constructor(
    public id = 0,
    public name = '',
  ) {}
}

interface Setup extends LoadEachOptions {
  type?: Type;
  references?: boolean;
  maxDepth?: number;
}

const cbor = new Serializer(new CborArchive());
const rows = [new Row(1, 'ñ€🚲'), new Row(2, 'b'), new Row(3, 'c')];
const hex = (text: string) => Buffer.from(text.replaceAll(' ', ''), 'hex');

/** One buffer serves every chunk, and is spoiled in between. */
function* reusing(bytes: Uint8Array, sizes: number[]) {
  const buffer = new Uint8Array(Math.max(...sizes));
  for (const chunk of cut(bytes, ...sizes)) {
    buffer.set(chunk);
    yield buffer.subarray(0, chunk.length);
    buffer.fill(0xff);
  }
}

/** Reads the input in one piece, and checks that chunks make no difference. */
async function drain(input: string | Uint8Array, setup: Setup = {}, sizes = [2, 7, 3]) {
  const { type = t.any, references, maxDepth, ...options } = setup;
  const serializer = new Serializer(new CborArchive(), { references, maxDepth });
  const bytes = typeof input === 'string' ? hex(input) : input;
  const whole = await collect(serializer.loadEach(type, bytes, options));
  if (whole.error) expectError(whole.error, {});
  for (const chunks of [reusing(bytes, [1]), reusing(bytes, sizes)]) {
    const { items, error } = await collect(serializer.loadEach(type, chunks, options));
    expect(error?.message).to.equal(whole.error?.message);
    expect(items).to.deep.equal(whole.items);
  }
  return whole;
}

async function itemsOf(input: string | Uint8Array, setup?: Setup) {
  const { items, error } = await drain(input, setup);
  if (error) throw error;
  return items;
}

describe('saveEach with CBOR', () => {
  it('writes one valid array, in which a shape is defined once', async () => {
    const bytes = await joined(cbor.saveEach(rows, Row));
    expect(cbor.load([Row], bytes)).to.deep.equal(rows);
    expect(decode(bytes)).to.deep.equal(rows.map((row) => ({ ...row })));
    expect(bytes.toString('latin1').match(/name/g)).to.have.length(1);
  });

  it('writes a sequence, in which a shape is defined once', async () => {
    const bytes = await joined(cbor.saveEach(rows, Row, { framing: 'sequence' }));
    expect(decodeMultiple(bytes)).to.deep.equal(rows.map((row) => ({ ...row })));
    expect(bytes.toString('latin1').match(/name/g)).to.have.length(1);
    expect(await itemsOf(bytes, { type: Row, framing: 'sequence' })).to.deep.equal(rows);
  });

  it('writes no items as an empty array or as nothing', async () => {
    expect(await joined(cbor.saveEach([], Row))).to.deep.equal(hex('9fff'));
    expect(await joined(cbor.saveEach([], Row, { framing: 'sequence' }))).to.have.length(0);
  });

  it('writes plain maps with records: false', async () => {
    const plain = new Serializer(new CborArchive({ records: false }));
    const type = t.object({ a: Number, b: t.optional(Number) });
    const bytes = await joined(plain.saveEach([{ a: 1 }, { a: 2 }], type));
    expect(bytes).to.deep.equal(hex('9f a1616101 a1616102 ff'));
  });

  it('reuses record ids past 256 shapes', async () => {
    const items = Array.from({ length: 600 }, (_, index) => {
      const Class = class {};
      Serialize({ members: { [`k${index % 300}`]: Number } as any })(
        Class as any,
        undefined as any,
      );
      return Object.assign(new Class(), { [`k${index % 300}`]: index });
    });
    const loaded = await itemsOf(await joined(cbor.saveEach(items)));
    expect(loaded).to.deep.equal(items.map((item) => ({ ...item })));
  });

  for (const [framing, expected] of [
    ['array', '9f 82 d81c80 d81d00 82 d81c80 d81d01 ff'],
    ['sequence', '82 d81c80 d81d00 82 d81c80 d81d00'],
  ] as const) {
    it(`numbers references in a(n) ${framing}, and shares nothing between items`, async () => {
      const shared: unknown[] = [];
      const item = [shared, shared];
      const serializer = new Serializer(new CborArchive(), { references: true });
      const bytes = await joined(serializer.saveEach([item, item], t.any, { framing }));
      expect(bytes).to.deep.equal(hex(expected));
      const [first, second] = await itemsOf(bytes, { references: true, framing });
      expect(first[0]).to.equal(first[1]);
      expect(second[0]).to.equal(second[1]).and.not.equal(first[0]);
    });
  }
});

describe('loadEach with CBOR', () => {
  const document = { before: [new Row(9, 'x')], data: [0, { rows }], after: new Row() };

  it('reads arrays of either kind, sets, and self-described files', async () => {
    for (const input of ['820102', '9f0102ff', 'd90102 820102', 'd9d9f7 98020102'])
      expect(await itemsOf(input)).to.deep.equal([1, 2]);
    expect(await itemsOf('80')).to.deep.equal([]);
    expect(await itemsOf('', { framing: 'sequence' })).to.deep.equal([]);
  });

  it('reads items with parts of indefinite length', async () => {
    const items = await itemsOf('83 7f61616162ff bf61619f01ffff fb3ff8000000000000');
    expect(items).to.deep.equal(['ab', { a: [1] }, 1.5]);
  });

  it('follows a path, and uses the definitions that it passed', async () => {
    const setup = { type: Row, path: ['data', 1, 'rows'] };
    expect(await itemsOf(cbor.save(document), setup)).to.deep.equal(rows);
    const records = new Encoder({ useRecords: true }).encode(document);
    expect(await itemsOf(records, setup)).to.deep.equal(rows);
  });

  it('follows a path through a record that was defined earlier', async () => {
    const pages = cbor.save([{ rows: [] }, { rows }], [t.object({ rows: [Row] })]);
    expect(await itemsOf(pages, { type: Row, path: [1, 'rows'] })).to.deep.equal(rows);
  });

  it('takes definitions from tag 57342, on the path and beside it', async () => {
    const items = '81 d9e001 81 07';
    const define = 'd9dffe 84 19e000 816161 816162';
    expect(await itemsOf(`${define} ${items}`)).to.deep.equal([{ b: 7 }]);
    expect(await itemsOf(`82 ${define} 00 ${items}`, { path: [1] })).to.deep.equal([{ b: 7 }]);
  });

  it('follows a path through keys that are not text', async () => {
    expect(await itemsOf('bf 80 00 01 00 02 8107 ff', { path: [2] })).to.deep.equal([7]);
  });

  it('counts the marks that it passed', async () => {
    const input = 'd81c 82 82d81c80d81c80 81 82 d81c80 d81d03';
    const [item] = await itemsOf(input, { path: [1], references: true });
    expect(item[0]).to.equal(item[1]);
  });

  it('does not count what it passes towards maxItemSize', async () => {
    const bytes = cbor.save({ text: 'x'.repeat(3000), more: Array(500).fill(1), rows });
    const setup = { type: Row, path: ['rows'], maxItemSize: 64 };
    expect(await itemsOf(bytes, setup)).to.deep.equal(rows);
  });

  it('reads a huge item in small chunks', async () => {
    const item = { text: 'x'.repeat(8e6), numbers: Array(1e6).fill(1) };
    const { items } = await collect(cbor.loadEach(t.any, cut(cbor.save([item, 1]), 128)));
    expect([items[0].text.length, items[0].numbers.length, items[1]]).to.deep.equal([8e6, 1e6, 1]);
  });

  it('delivers each item as soon as its last byte is there', async () => {
    let taken = 0;
    function* source() {
      for (const byte of hex('9f 01 6161 8102 ff')) yield (taken++, Uint8Array.of(byte));
    }
    const counts = [];
    for await (const item of cbor.loadEach(t.any, source())) counts.push([item, taken]);
    expect(counts).to.deep.equal([
      [1, 2],
      ['a', 4],
      [[2], 6],
    ]);
  });

  it('refuses every proper prefix as cut off', async () => {
    const bytes = cbor.save(document);
    for (let length = 0; length < bytes.length; length++) {
      const { error } = await drain(bytes.subarray(0, length), { path: ['data', 1, 'rows'] });
      expect(expectError(error, { code: 'unexpected-end' }).offset).to.equal(length);
    }
  });

  const text = (text: string) => Buffer.from(text).toString('hex');
  const a = { path: ['a'] };
  const second = { path: [1] };
  const refusals: [string, Setup, Expected][] = [
    ['83 01 02 6161', { type: Number }, { path: '$[2]', message: '(item 2, offset 3)' }],
    ['82 01 1c', {}, { code: 'syntax', message: 'reserved byte at $[1] (item 1, offset 2)' }],
    ['81 bf 01 ff', {}, { message: 'a break where' }],
    ['81 9f c1 ff', {}, { message: 'a break where' }],
    ['ff', {}, { message: 'a break where' }],
    ['81 7f 01 ff', {}, { message: 'a wrong chunk' }],
    ['81 f8 01', {}, { message: 'a simple value in two bytes' }],
    ['80 80', {}, { code: 'syntax', message: "framing: 'sequence'" }],
    ['a0', {}, { code: 'type-mismatch', message: 'found an object. Give its path' }],
    ['a1 6162 80', a, { code: 'missing-key', path: '$.a' }],
    ['80', second, { code: 'missing-key', path: '$[1]' }],
    ['d9dfff 83 19e000 816161 f7', a, { code: 'missing-key', path: '$.a' }],
    ['a1 6161 f6', a, { path: '$.a', message: 'found null' }],
    ['a1 6161 f5', a, { message: 'found a boolean' }],
    ['a1 6161 f90000', a, { message: 'found a number' }],
    ['a1 6161 c100', a, { message: 'found a value with tag 1' }],
    ['a2 6161 80 6161 80', a, { code: 'repeated-key' }],
    ['82 d81c80 d81d00', second, { code: 'reference', path: '$[1]' }],
    [
      '82 d81c80 d81d00',
      { references: true },
      { code: 'reference', message: 'items cannot share' },
    ],
    ['d9e000 80', a, { message: 'never defined' }],
    ['d9dfff 00', a, { message: 'not on an array' }],
    ['d9dfff 80', a, { message: 'parts missing' }],
    ['d9dfff 82 00 80', a, { message: 'a record id outside' }],
    ['d9dfff 83 19e000 80 00', a, { message: 'more values than keys' }],
    ['81 5b0000010000000000', {}, { code: 'limit', message: 'raise maxItemSize' }],
    ['81 9bffffffffffffffff', {}, { code: 'limit', path: '$[0]' }],
    ['81 9f 01020304 ff', { maxItemSize: 5 }, { code: 'limit', message: 'offset 1' }],
    ['81'.repeat(50), { maxDepth: 3 }, { code: 'limit', message: 'maxDepth' }],
    ['82 818180 80', { ...second, maxDepth: 3 }, { code: 'limit', message: 'maxDepth' }],
    [text('[{"id":1,"name":"a"}]'), {}, { message: 'JSON text, not CBOR' }],
    [text('{"id":1}\n{"id":2}\n'), { framing: 'sequence' }, { message: 'JSON text, not CBOR' }],
    [text('<html></html>'), {}, { message: 'HTML' }],
    ['1f8b0800', {}, { message: 'gzip()' }],
  ];
  for (const [input, setup, expected] of refusals) {
    it(`refuses ${input.slice(0, 40)} with ${JSON.stringify(setup)}`, async () => {
      expectError((await drain(input, setup)).error, expected);
    });
  }

  it('admits an item of exactly maxItemSize', async () => {
    expect(await itemsOf('81 9f 01020304 ff', { maxItemSize: 6 })).to.deep.equal([[1, 2, 3, 4]]);
  });

  it('refuses text as a source', async () => {
    const { error } = await collect(cbor.loadEach(t.any, '[1]'));
    expectError(error, { code: 'usage', message: 'JsonArchive' });
  });

  it('agrees with load on damaged documents, in any chunking', async () => {
    const valid = cbor.save({ a: [new Row(), { b: 'text' }], rows, z: [1.5, null] });
    const type = t.object({ rows: [t.any] });
    const edits = fc.array(fc.tuple(fc.nat(valid.length - 1), fc.nat(255)), { maxLength: 3 });
    const sizes = fc.array(fc.integer({ min: 1, max: 20 }), { minLength: 1 });
    await fc.assert(
      fc.asyncProperty(edits, sizes, async (edits, sizes) => {
        const bytes = valid.slice();
        for (const [index, byte] of edits) bytes[index] = byte;
        const { items, error } = await drain(bytes, { path: ['rows'] }, sizes);
        const whole = cbor.tryLoad(type, bytes);
        if (whole.ok) expect(error ?? items).to.deep.equal(whole.value.rows);
        else if (whole.issues[0].code === 'unexpected-end') expect(error).to.be.an('error');
      }),
      { seed: 1, numRuns: 400 },
    );
  });
});
