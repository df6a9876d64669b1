import { CborArchive, JsonValue, Serialize, Serializer, t } from '@satsuma/all';
import { expect } from 'chai';
import { gzipSync } from 'node:zlib';
import { refusal } from '../support/refusal';
import { fromHex } from './hex';

const cbor = new Serializer(new CborArchive());
const load = (type: any, hex: string) => cbor.load(type, fromHex(hex));

@Serialize()
class Point {
  a = 0;
  b = 0;
}

const point = (a: number, b: number) => Object.assign(new Point(), { a, b });

describe('reading CBOR', () => {
  it('reads the encodings that it never writes', () => {
    const table: [any, string, unknown][] = [
      [
        [Number],
        '86 f93e00 f90001 f9fc00 f98000 1b0000000000000001 c24101',
        [1.5, 2 ** -24, -Infinity, -0, 1, 1],
      ],
      [[Number], '9f 01 1b1000000000000000 ff', [1, 2 ** 60]],
      [[BigInt], '84 c240 c243000001 f93c00 6137', [0n, 1n, 1n, 7n]],
      [String, '7f 6161 60 62c3bc ff', 'aü'],
      [Uint8Array, 'd840 5f 4101 420203 ff', Uint8Array.of(1, 2, 3)],
      [Uint8Array, '64 41513d3d', Uint8Array.of(1)],
      [Uint16Array, 'd841 44 00010102', Uint16Array.of(1, 258)],
      [Float64Array, '82 01 f93e00', Float64Array.of(1, 1.5)],
      [Date, 'c0 74 323031332d30332d32315432303a30343a30305a', new Date(1363896240000)],
      [RegExp, 'd9524a 81 6161', /a/],
      [String, `7f ${'6161'.repeat(3000)} ff`, 'a'.repeat(3000)],
      [RegExp, 'd823 63 612b62', /a+b/],
      [[Number], 'd829 81 01', [1]],
      [Point, 'd9dfff 83 fb40ec000000000000 81 6161 01', point(1, 0)],
      [
        [Point],
        '82 d9dfff 83 19e000 d81c 81 6161 01 d9dfff 83 19e001 d81d00 02',
        [point(1, 0), point(2, 0)],
      ],
      [
        [Point],
        '83 d9dfff 83 19e000 81 6161 01 d9dffe 83 19e000 81 6162 d9e000 81 02 d9e000 81 03',
        [point(1, 0), point(0, 2), point(3, 0)],
      ],
      [t.set(Number), '82 01 02', new Set([1, 2])],
      [t.map(Number, Number), 'd90103 bf 01 02 ff', new Map([[1, 2]])],
      [t.map(Number, Number), '81 82 01 02', new Map([[1, 2]])],
      [t.any, 'd9d9f7 84 d81c f6 d81c f5 d81c 01 d81c 6161', [null, true, 1, 'a']],
      [Point, 'bf 6162 02 6161 01 ff', point(1, 2)],
      [
        [Point],
        '83 d9dfff 84 19e005 82 6162 6161 02 01 d9e005 81 03 d9e005 9f 04 05 ff',
        [point(1, 2), point(0, 3), point(5, 4)],
      ],
      [
        [Point],
        'd9dffe 84 19e000 81 6161 81 6162 82 d9e000 81 01 d9e001 81 02',
        [point(1, 0), point(0, 2)],
      ],
    ];
    for (const [type, hex, value] of table) expect(load(type, hex), hex).to.deep.equal(value);
  });

  it('skips any well-formed item, and keeps the definitions in it', () => {
    for (const item of [
      'f0',
      'f8ff',
      'c4 82 21 196ab3',
      'da00010000 d903e8 5f 4101 ff',
      'a1 a1 01 02 f7',
      'bf 01 9f ff ff',
      'd81d 00',
    ]) {
      expect(load(Point, `a2 6178 ${item} 6161 01`)).to.deep.equal(point(1, 0));
    }
    const hex = 'a2 6178 d9dfff 83 19e000 81 6161 09 6170 d9e000 81 01';
    expect(load(t.object({ p: Point }), hex)).to.deep.equal({ p: point(1, 0) });
  });

  it('reads a record by the definition in force, after looking ahead past a newer one', () => {
    @Serialize()
    class Base {}
    @Serialize({ tag: 'p' })
    class Pair extends Base {
      @Serialize([Point]) x: Point[] = [];
    }
    const hex =
      '82 d9dfff 83 19e000 81 6161 01 a2 6178 82 d9e000 81 02 d9dfff 83 19e000 81 6162 03 65 2474797065 6170';
    const [, pair] = load(t.tuple(Point, Base), hex) as [Point, Pair];
    expect(pair).to.be.instanceOf(Pair);
    expect(pair.x).to.deep.equal([point(2, 0), point(0, 3)]);
  });

  it('refuses what is not well formed, whether it is loaded or skipped', () => {
    const items = [
      '1c',
      '1f',
      '3f',
      'df 01',
      'ff',
      'fc',
      'f818',
      '5f 6161 ff',
      '7f 7f ff ff',
      '81 ff',
      'bf 6161 ff',
      'd9e000 80',
      'd9dfff 01',
      'd9dfff 81 01',
      'd9dfff 82 01 80',
      'd9dfff 83 19e000 80 01',
      'd9dfff 82 19e000 81 01',
      'd9dfff 9f 19e000 80 01 ff',
      'd9dffe 81 01',
      'd9dffe 84 19e0ff 80 80 01',
    ];
    for (const item of items) {
      refusal(() => load(Point, `a1 6178 ${item}`), { code: 'syntax' });
      if (!item.startsWith('5f')) refusal(() => load(t.any, item), { code: 'syntax' });
    }
    refusal(() => load(Number, '01 01'), { code: 'syntax', message: "framing: 'sequence'" });
  });

  it('refuses text that is not UTF-8', () => {
    for (const hex of [
      '61 80',
      '62 c080',
      '62 e282',
      '63 eda080',
      '64 f4908080',
      '62 c341',
      '7f 61c3 61bc ff',
      `790400 ${'ff'.repeat(1024)}`,
      'd90111 41 ff',
    ]) {
      refusal(() => load(String, hex), { code: 'encoding' });
    }
  });

  it('says what it found, and at which offset', () => {
    expect(refusal(() => load([Point], '81 a1 6161 6137')).message).to.equal(
      'Expected a number, found a string. To load it from text, set coerce: true. At $[0].a (offset 4)',
    );
    refusal(() => load(Number, '1b0020000000000001'), { message: 'BigInt' });
    refusal(() => load(t.any, 'c4 82 21 196ab3'), { code: 'type-mismatch', message: 'tag 4' });
    refusal(() => load(JsonValue, '81 f97e00'), { code: 'invalid-value', message: 'NaN' });
    refusal(() => load(Boolean, 'f0'), { message: 'simple value' });
    refusal(() => load(t.record(Number), 'a1 01 02'), { message: 't.map' });
    refusal(() => load(Int16Array, 'd845 42 0000'), { message: 'Uint16Array' });
    refusal(() => load(Uint16Array, 'd845 41 00'), { code: 'invalid-value' });
    refusal(() => load(RegExp, 'd9524a 80'), { code: 'invalid-value' });
    refusal(() => load(Date, 'c1 f97e00'), { code: 'invalid-value' });
    refusal(() => load(Point, 'd81d 00'), { code: 'reference', message: 'references: true' });
  });

  it('takes every proper prefix for a cut-off input', () => {
    const type = t.tuple(
      [Point],
      String,
      [Number],
      BigInt,
      Date,
      Uint8Array,
      t.map(Number, Boolean),
      Float32Array,
    );
    const bytes = cbor.save(
      [
        [point(1, 300), point(1.1, 1.5)],
        'ñ',
        [1, 0.1],
        2n ** 70n,
        new Date(1),
        Uint8Array.of(1),
        new Map([[1, true]]),
        Float32Array.of(1),
      ],
      type,
    );
    for (let end = 0; end < bytes.length; end++)
      refusal(() => cbor.load(type, bytes.subarray(0, end)), { code: 'unexpected-end' });
  });

  it('believes no length that the input cannot hold', () => {
    const table: [any, string][] = [
      [String, '7b'],
      [Uint8Array, '5b'],
      [[Number], '9b'],
      [t.any, 'bb'],
      [BigInt, 'c2 5b'],
      [Float64Array, 'd856 5b'],
    ];
    for (const [type, head] of table) {
      for (const length of ['000000007fffffff', 'ffffffffffffffff'])
        refusal(() => load(type, head + length + '00'), { code: 'unexpected-end' });
    }
  });

  it('holds bigints to maxBigIntDigits', () => {
    const strict = new Serializer(new CborArchive(), { maxBigIntDigits: 30 });
    expect(strict.load(BigInt, cbor.save(10n ** 30n - 1n))).to.equal(10n ** 30n - 1n);
    for (const value of [10n ** 30n, -(10n ** 300n)])
      refusal(() => strict.load(BigInt, cbor.save(value)), {
        code: 'limit',
        message: 'maxBigIntDigits',
      });
  });

  it('names other things that it is given', () => {
    for (const bytes of [
      Buffer.from('{"a":1}'),
      Buffer.from('\ufeff[\n  1\n]'),
      Buffer.from('\ufeff{"a":1}', 'utf16le'),
    ]) {
      refusal(() => cbor.load(Point, bytes), { code: 'syntax', message: 'JsonArchive' });
    }
    refusal(() => cbor.load(Point, Buffer.from('<html>')), { message: 'HTML' });
    refusal(() => cbor.load(Point, gzipSync('x')), { message: 'gzip' });
    refusal(() => cbor.load(Point, new Uint8Array()), { message: 'empty' });
    refusal(() => cbor.load(Point, '{}' as never), { code: 'usage', message: 'JsonArchive' });
  });
});
