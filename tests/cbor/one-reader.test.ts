import { CborArchive, Serializer, t } from '@satsuma/all';
import { expect } from 'chai';
import fc from 'fast-check';
import { cut } from '../streams/json-support';
import { collect } from '../streams/support';
import { expectError, refusal } from '../support/refusal';
import { fromHex } from './hex';
import { AGREED, REFUSED } from './one-reader';

const cbor = new Serializer(new CborArchive());
const Document = t.object({ a: [t.any] });
const stream = (hex: string, size: number, options = {}) =>
  collect(cbor.loadEach(t.any, cut(fromHex(hex), size), { path: ['a'], ...options }));

describe('load and loadEach of CBOR', () => {
  for (const [what, hex, items] of AGREED)
    it(`agree on ${what}`, async () => {
      expect(cbor.load(Document, fromHex(hex)).a).to.deep.equal(items);
      for (const size of [1, 5, 1000]) {
        const streamed = await stream(hex, size);
        expect(streamed.error ?? streamed.items).to.deep.equal(items);
      }
    });

  for (const [what, hex] of REFUSED)
    it(`both refuse ${what}`, async () => {
      const { code } = refusal(() => cbor.load(Document, fromHex(hex)));
      for (const size of [1, 1000]) expectError((await stream(hex, size)).error, { code });
    });

  it('agree on any mix of records, scopes, string tables and hints', async () => {
    const word = fc.constantFrom('636f6e65', '6374776f', '6170', 'd81900', 'd81901');
    const id = fc.constantFrom('e000', 'e001');
    const join = (...parts: (string | fc.Arbitrary<string>)[]) =>
      fc
        .tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part)))
        .map((texts) => texts.join(' '));
    const prefix = fc.oneof(
      fc.constantFrom('', '', 'd90100', 'd81c', 'd829'),
      join('d9dffe 83 19', id, '81', word),
    );
    const { value } = fc.letrec<{ value: string }>((tie) => ({
      value: fc.oneof(
        { maxDepth: 3 },
        word,
        join(prefix, tie('value')),
        join('82', tie('value'), tie('value')),
        join('d9dfff 83 19', id, '81', word, tie('value')),
        join('d9', id, '81', tie('value')),
      ),
    }));
    const start = 'd90100 a4 63736978 82 d9dfff8319e000816171 00 d9dfff8319e001816172 00';
    const document = join(
      start,
      '6374656e',
      value,
      '6161',
      prefix,
      '82',
      value,
      value,
      '6162',
      value,
    );
    let loaded = 0;
    await fc.assert(
      fc.asyncProperty(document, fc.integer({ min: 1, max: 30 }), async (hex, size) => {
        const whole = cbor.tryLoad(Document, fromHex(hex));
        const { items, error } = await stream(hex, size);
        if (whole.ok) expect(error ?? items).to.deep.equal(whole.value.a);
        else expectError(error, { code: whole.issues[0].code });
        loaded += Number(whole.ok);
      }),
      { seed: 1, numRuns: 1000 },
    );
    expect(loaded).to.be.within(300, 999);
  });

  it('count every mark of the document, so a reference never names the wrong value', async () => {
    const shared = new Serializer(new CborArchive(), { references: true });
    const [a, m] = [{ name: 'a' }, { name: 'm' }];
    const bytes = shared.save({ owner: m, rows: [[a, a], m], last: a });
    const { items, error } = await collect(shared.loadEach(t.any, bytes, { path: ['rows'] }));
    expect(items).to.deep.equal([[a, a]]);
    expect(items[0][0]).to.equal(items[0][1]);
    expectError(error, { code: 'reference', path: '$.rows[1]' });
  });

  it('holds a string table to maxItemSize, passed strings included', async () => {
    const hex = 'd90100 a2 6178 83 63616161 63626262 63636363 6161 81 00';
    expect((await stream(hex, 1, { maxItemSize: 9 })).items).to.deep.equal([0]);
    expectError((await stream(hex, 1, { maxItemSize: 8 })).error, { message: 'maxItemSize' });
  });
});
