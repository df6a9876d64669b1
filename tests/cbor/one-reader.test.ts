import { CborArchive, Serializer, t } from '@satsuma/all';
import { expect } from 'chai';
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
