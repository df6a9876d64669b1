import { CborArchive, Serialize, Serializer, t } from '@satsuma/all';
import { Decoder, Encoder } from 'cbor-x';
import { expect } from 'chai';
import fc from 'fast-check';
import { refusal } from '../support/refusal';
import { fromHex, toHex } from './hex';

const cbor = new Serializer(new CborArchive());
const maps = new Serializer(new CborArchive({ records: false }));

@Serialize()
class Point {
  a = 1;
  @Serialize(t.optional(String)) b?: string;
}

describe('writing CBOR', () => {
  it('encodes each type as the format table says', () => {
    const table: [unknown, any, string][] = [
      [
        [23, 24, 256, 65536, 2 ** 32, -1, -(2 ** 53) + 1],
        [Number],
        '87 17 1818 190100 1a00010000 1b0000000100000000 20 3b001ffffffffffffe',
      ],
      [
        [-0, 1.5, 1.1, NaN, Infinity, 2 ** 53],
        [Number],
        '86 fa80000000 fa3fc00000 fb3ff199999999999a f97e00 fa7f800000 fa5a000000',
      ],
      [
        [1n, -(2n ** 64n), 2n ** 64n, -(2n ** 64n) - 1n],
        [BigInt],
        '84 01 3bffffffffffffffff c249010000000000000000 c349010000000000000000',
      ],
      ['ü🚲', String, '66 c3bc f09f9ab2'],
      ['a\ud800', String, 'd90111 44 61 eda080'],
      [
        [new Date(1363896240000), new Date(1363896240500)],
        [Date],
        '82 c11a514b67b0 c1fb41d452d9ec200000',
      ],
      [/a/g, RegExp, 'd9524a 82 6161 6167'],
      [new URL('a:b'), URL, 'd820 63613a62'],
      [Uint8Array.of(1, 2), Uint8Array, '42 0102'],
      [Uint16Array.of(1, 258), Uint16Array, 'd845 44 01000201'],
      [Float32Array.of(1), Float32Array, 'd855 44 0000803f'],
      [new Map([[1, true]]), t.map(Number, Boolean), 'a1 01 f5'],
      [new Set([null]), t.set(t.any), 'd90102 81 f6'],
      [
        [new Point(), new Point()],
        [Point],
        '82 d9dfff 84 19e000 82 6161 6162 01 f7 d9e000 82 01 f7',
      ],
    ];
    for (const [value, type, hex] of table) {
      expect(toHex(cbor.save(value, type))).to.equal(toHex(fromHex(hex)));
      expect(cbor.load(type, fromHex(hex))).to.deep.equal(value);
    }
  });

  it('writes plain maps on request, with the count of the keys that are present', () => {
    expect(toHex(maps.save(new Point()))).to.equal('a1616101');
    const wide = t.object(
      Object.fromEntries(
        Array.from({ length: 30 }, (_, index) => [`k${index}`, t.optional(Number)]),
      ),
    );
    expect(toHex(maps.save([{ k1: 1 }, {}], [wide]))).to.equal('82a1626b3101a0');
  });

  it('carries any string, whatever its length and characters', () => {
    const unit = fc.oneof(
      fc.constant('a'),
      fc.constant('🚲'),
      fc.integer({ min: 0, max: 0xffff }).map((code) => String.fromCharCode(code)),
    );
    const strings = fc
      .tuple(
        fc.oneof(fc.string({ unit, maxLength: 3 }), fc.string()),
        fc.constantFrom(1, 8, 23, 60, 255, 1100, 22000),
      )
      .map(([text, count]) => text.repeat(count));
    fc.assert(
      fc.property(fc.array(strings, { maxLength: 6 }), (values) => {
        const bytes = cbor.save(values, [String]);
        expect(cbor.load([String], bytes)).to.deep.equal(values);
        // cbor-x drops a byte-order mark at the start of a string.
        if (!values.some((text) => /\p{Surrogate}|^\ufeff/u.test(text)))
          expect(new Decoder().decode(bytes)).to.deep.equal(values);
      }),
      { seed: 23, numRuns: 200 },
    );
  });

  it('keeps every millisecond of a date', () => {
    const dates = fc.oneof(
      fc.date({ noInvalidDate: true }),
      fc.integer({ min: 4.39e15, max: 4.51e15 }).map((time) => new Date(time)),
    );
    fc.assert(
      fc.property(dates, (date) => +cbor.load(Date, cbor.save(date)) === +date),
      { seed: 24, numRuns: 3000 },
    );
  });

  it('reuses record ids past 256 shapes, also while a record with that id is open', () => {
    const types = Array.from({ length: 300 }, (_, index) => t.object({ [`k${index}`]: Number }));
    const values = types.map((_, index) => ({ [`k${index}`]: index }));
    const type = [t.object({ inner: t.tuple(...types), after: Number })] as const;
    const value = [
      { inner: values, after: 1 },
      { inner: values, after: 2 },
    ];
    const bytes = cbor.save(value, type);
    expect(cbor.load(type, bytes)).to.deep.equal(value);
    expect(cbor.load(t.any, bytes)).to.deep.equal(value);
    expect(new Decoder().decode(bytes)).to.deep.equal(value);
  });

  it('refuses an option that it does not know', () => {
    refusal(() => new CborArchive({ record: false } as never), { code: 'usage' });
  });
});

describe('CBOR and cbor-x', () => {
  const type = t.object({
    when: Date,
    big: BigInt,
    bytes: Uint8Array,
    floats: Float64Array,
    set: t.set(Number),
    pattern: RegExp,
    points: [t.object({ x: Number, label: t.nullable(String) })],
  });
  const value = {
    when: new Date(1710057600123),
    big: -(2n ** 70n),
    bytes: Uint8Array.of(1, 2),
    floats: Float64Array.of(0.1),
    set: new Set([1, 2]),
    pattern: /a+/i,
    points: [
      { x: 1.5, label: 'ñ' },
      { x: -70000, label: null },
    ],
  };

  it('cbor-x reads what we write', () => {
    const { pattern, ...rest } = value;
    for (const writer of [cbor, maps]) {
      const read = new Decoder({ useRecords: false, mapsAsObjects: true }).decode(
        writer.save(value, type),
      );
      expect({ ...read, bytes: Uint8Array.from(read.bytes) }).to.deep.include(rest);
      expect(read.pattern.value ?? read.pattern).to.deep.be.oneOf([pattern, ['a+', 'i']]);
    }
  });

  it('we read what cbor-x writes', () => {
    for (const options of [
      {},
      { useRecords: false },
      { useRecords: false, variableMapSize: true },
      { tagUint8Array: true },
      { useSelfDescribedHeader: true },
      { structuredClone: true },
    ]) {
      expect(cbor.load(type, new Encoder(options).encode(value))).to.deep.equal(value);
    }
    expect(
      cbor.load(
        t.map(Number, String),
        new Encoder({ mapsAsObjects: true }).encode(new Map([[1, 'a']])),
      ),
    ).to.deep.equal(new Map([[1, 'a']]));
  });

  it('each reads the shared objects and cycles of the other', () => {
    @Serialize()
    class Node {
      @Serialize([() => Node]) links: Node[] = [];
      @Serialize([Date]) dates: Date[] = [];
    }
    const root = new Node();
    const date = new Date(0);
    root.links.push(root, new Node());
    root.links.push(root.links[1]);
    root.dates = [date, date];
    const shared = new Serializer(new CborArchive(), { references: true });
    const peer = new Encoder({ structuredClone: true });
    for (const loaded of [peer.decode(shared.save(root)), shared.load(Node, peer.encode(root))]) {
      expect(loaded.links[0]).to.equal(loaded);
      expect(loaded.links[1]).to.equal(loaded.links[2]);
      expect(loaded.dates).to.deep.equal([date, date]);
    }
  });
});
