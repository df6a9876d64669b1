import { CborArchive, Serializer, t } from '@satsuma/all';
import { expect } from 'chai';
import { refusal } from '../support/refusal';
import { fromHex } from './hex';

const cbor = new Serializer(new CborArchive());
const load = (type: any, hex: string) => cbor.load(type, fromHex(hex));
const text = (value: string) =>
  (0x60 + value.length).toString(16) + Buffer.from(value).toString('hex');
const numberText = t.custom({ write() {}, read: (reader) => reader.readNumberText() });

describe('CBOR that other programs write', () => {
  it('reads a plain map whose keys are absent, out of order, alike or repeated', () => {
    const type = t.object({
      total: t.optional(Number),
      totals: t.optional(Number),
      tip: t.optional(Number),
    });
    expect(load(type, `a2 ${text('totals')} 01 ${text('total')} 02`)).to.deep.equal({
      total: 2,
      totals: 1,
    });
    expect(
      load(type, `a3 ${text('total')} f7 ${text('totals')} d9d9f7 f7 ${text('tip')} d81c 03`),
    ).to.deep.equal({ tip: 3 });
    refusal(() => load(type, `a2 ${text('tip')} 01 ${text('tip')} 02`), { code: 'repeated-key' });
    refusal(() => load(type, `a1 ${text('tip')}`), { code: 'unexpected-end' });
  });

  describe('a decimal', () => {
    for (const [hex, digits] of [
      ['c4 82 21 196ab3', '273.15'],
      ['c4 82 21 1904e2', '12.50'],
      ['c4 82 22 24', '-0.005'],
      ['c4 82 00 07', '7'],
      ['c4 9f 03 01 ff', '1e3'],
      ['c4 82 3863 0f', '15e-100'],
      ['c4 82 33 c2 49 056bc75e2d63100001', '1.00000000000000000001'],
      ['c4 82 3bffffffffffffffff 01', '1e-18446744073709551616'],
    ])
      it(`loads ${digits} with every digit`, () => {
        expect([load(String, hex), load(numberText, hex)]).to.deep.equal([digits, digits]);
      });

    it('loads as a number under the rules of a JSON number', () => {
      expect(load([Number], '82 c48221196ab3 c4820301')).to.deep.equal([273.15, 1000]);
      expect(load(t.tuple(t.int, BigInt), '82 c482201832 c4820301')).to.deep.equal([5, 1000n]);
      refusal(() => load(t.int, 'c4 82 33 c2 49 056bc75e2d63100001'), { message: 'fraction' });
      refusal(() => load(Number, 'c4 82 190190 01'), { message: 'beyond the range' });
      refusal(() => load(BigInt, 'c4 82 20 01'), { code: 'invalid-value' });
    });

    it('needs a declared type, and names the two', () => {
      expect(refusal(() => load(t.any, 'c4 82 20 01')).hint).to.include('String');
    });

    it('is two integers', () => {
      for (const hex of [
        '80',
        '81 01',
        '83 01 01 01',
        '82 01 6131',
        '82 c24101 01',
        '82 01 c4820101',
      ])
        refusal(() => load(String, 'c4' + hex), { code: 'invalid-value' });
    });
  });

  it('loads a UUID as text, also as a key, or as its bytes', () => {
    const bytes = '123e4567e89b12d3a456426614174000';
    const uuid = '123e4567-e89b-12d3-a456-426614174000';
    expect(load(String, `d825 50 ${bytes}`)).to.equal(uuid);
    expect(load(t.any, `a1 d82550${bytes} d82550${bytes}`)).to.deep.equal({ [uuid]: uuid });
    expect(load(Uint8Array, `d825 50 ${bytes}`)).to.deep.equal(fromHex(bytes));
    refusal(() => load(String, 'd825 41 00'), { code: 'invalid-value', message: '16 bytes' });
  });

  it('loads a day as midnight in UTC, or as text', () => {
    for (const hex of [`d903ec ${text('1940-10-09')}`, 'd864 3929b3']) {
      const day = new Date('1940-10-09T00:00:00Z');
      expect(load(Date, hex)).to.deep.equal(day);
      expect(load(String, hex)).to.equal('1940-10-09');
    }
    for (const hex of [
      `d903ec ${text('2023-02-29')}`,
      `d903ec ${text('2023-02-01T00:00Z')}`,
      'd864 f93e00',
      'd864 1affffffff',
    ])
      refusal(() => load(Date, hex), { code: 'invalid-value' });
  });

  describe('string references', () => {
    it('stand for text and bytes, as keys and inside other tags', () => {
      const hex = `d90100 86 ${text('abc')} ${text('ab')} 43010203 a1 d81900 d81901 c2 d81901 d823 d81900`;
      const bytes = Uint8Array.of(1, 2, 3);
      const type = t.tuple(t.any, String, Uint8Array, t.record(Uint8Array), Number, RegExp);
      expect(load(type, hex)).to.deep.equal(['abc', 'ab', bytes, { abc: bytes }, 0x10203, /abc/]);
    });

    it('count the strings that are skipped, and not those of indefinite length', () => {
      const hex = `d90100 a2 ${text('x')} 82 7f${text('one')}ff ${text('two')} ${text('y')} d81900`;
      expect(load(t.object({ y: String }), hex)).to.deep.equal({ y: 'two' });
    });

    it('need longer strings as the table grows', () => {
      const first = Array.from({ length: 24 }, (_, index) => text(String(100 + index))).join('');
      const hex = `d90100 981b ${first} ${text('abc')} ${text('abcd')} d8191818`;
      expect((load([String], hex) as string[]).at(-1)).to.equal('abcd');
    });

    it('give each load of bytes its own copy', () => {
      const [, one, other] = load([Uint8Array], 'd90100 83 43010203 d81900 d81900') as Uint8Array[];
      expect(one.buffer).not.to.equal(other.buffer);
    });

    it('are refused where they name nothing, or the wrong kind of string', () => {
      for (const hex of ['d81900', `d90100 82 d81900 ${text('abc')}`, 'd90100 d819 60'])
        refusal(() => load(t.any, hex), { code: 'reference' });
      refusal(() => load([String], 'd90100 82 43010203 d81900'), { message: 'found bytes' });
      refusal(() => load(t.tuple(Uint8Array, String), 'd90100 82 43010203 d81900'), {
        path: '$[1]',
        message: 'found bytes',
      });
      refusal(() => load(t.object({ y: String }), 'd90100 a2 6178 63ffffff 6179 d81900'), {
        code: 'encoding',
      });
      refusal(() => load(t.any, 'd90100'.repeat(5000) + '00'), { code: 'limit' });
    });

    it('cannot make a small input huge', () => {
      const hex = `d90100 9f 5a00010000 ${'00'.repeat(2 ** 16)} ${'d81900'.repeat(5000)} ff`;
      refusal(() => load([Uint8Array], hex), { code: 'limit' });
    });
  });
});
