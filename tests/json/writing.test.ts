import { JsonArchive, JsonOptions, Serialize, Serializer, serializer, t } from '@satsuma/all';
import { expect } from 'chai';
import fc from 'fast-check';
import { refusal } from '../support/refusal';

const json = (options?: JsonOptions) => new Serializer(new JsonArchive(options));
const seed = 20;

describe('writing JSON', () => {
  it('spells each type as the format table says', () => {
    const table: [unknown, any, string][] = [
      [-0, Number, '-0'],
      [6.02214076000001e23, Number, '6.02214076000001e+23'],
      [2n ** 64n, BigInt, '"18446744073709551616"'],
      ['\ud800"\n\u007f', String, '"\\ud800\\"\\n\u007f"'],
      [new Date(1710057600123), Date, '"2024-03-10T08:00:00.123Z"'],
      [/a\/b/gi, RegExp, '"/a\\\\/b/gi"'],
      [new URL('https://example.com/?q=1'), URL, '"https://example.com/?q=1"'],
      [Uint8Array.of(251, 255), Uint8Array, '"+/8="'],
      [Int16Array.of(-1, 2), Int16Array, '[-1,2]'],
      [BigInt64Array.of(-1n), BigInt64Array, '["-1"]'],
      [
        new Map([
          ['b', 1],
          ['1', 2],
        ]),
        t.map(String, Number),
        '{"b":1,"1":2}',
      ],
      [new Map([[1, 'a']]), t.map(Number, String), '[[1,"a"]]'],
      [new Set(['a']), t.set(String), '["a"]'],
      [
        [1e21, 2 ** 53, 2n ** 53n, [], {}],
        t.any,
        '[1e+21,9.007199254740992e+15,9007199254740992,[],{}]',
      ],
    ];
    for (const [value, type, text] of table) {
      expect(serializer.save(value, type)).to.equal(text);
      expect(
        json({ sortKeys: false, indent: '\t' })
          .save(value, type)
          .replace(/[\n\t]|(?<=":) /g, ''),
      ).to.equal(text);
    }
  });

  it('writes any double as the engine does', () => {
    const usual = fc.tuple(
      fc.double({ min: 1, max: 10, noNaN: true }),
      fc.integer({ min: -6, max: 16 }),
      fc.integer({ min: 1, max: 17 }),
    );
    const numbers = fc.oneof(
      fc.double({ noNaN: true, noDefaultInfinity: true }),
      fc.maxSafeInteger(),
      usual.map(([digits, power]) => digits * 10 ** power),
      usual.map(([digits, power, length]) => -Number((digits * 10 ** power).toPrecision(length))),
      usual.map(([digits, power]) => Math.fround(digits * 10 ** power)),
    );
    fc.assert(
      fc.property(fc.array(numbers, { minLength: 100, maxLength: 100 }), (values) => {
        const expected = values.map((value) => (Object.is(value, -0) ? '-0' : String(value)));
        expect(serializer.save(values, [Number])).to.equal(`[${expected}]`);
      }),
      { seed, numRuns: 500 },
    );
  });

  it('writes any string and any date as the engine does', () => {
    const unit = fc
      .oneof(fc.integer({ min: 0, max: 0x7f }), fc.integer({ min: 0, max: 0xffff }))
      .map((code) => String.fromCharCode(code));
    const dates = fc.oneof(
      fc.date({ noInvalidDate: true }),
      fc.integer({ min: 0, max: 253402300799999 }).map((time) => new Date(time)),
    );
    fc.assert(
      fc.property(
        fc.array(
          fc.oneof(
            fc.string({ unit, maxLength: 80 }),
            fc.string({ maxLength: 80, size: 'max' }),
            dates,
          ),
        ),
        (values) => {
          expect(serializer.save(values)).to.equal(JSON.stringify(values));
        },
      ),
      { seed, numRuns: 500 },
    );
  });

  it('lays text out as JSON.stringify does', () => {
    fc.assert(
      fc.property(fc.jsonValue(), fc.constantFrom<number | string>(1, 4, '\t'), (value, indent) => {
        const compact = serializer.save(value, t.any);
        fc.pre(compact === JSON.stringify(value));
        expect(json({ indent }).save(value, t.any)).to.equal(JSON.stringify(value, null, indent));
      }),
      { seed },
    );
  });

  it('writes keys that are not ASCII or need escapes', () => {
    const value = { größe: 1, 'a"b': 2, '': 3 };
    const type = t.object({ größe: Number, 'a"b': Number, '': Number });
    expect(serializer.save(value, type)).to.equal(JSON.stringify(value));
    expect(serializer.load(type, JSON.stringify(value))).to.deep.equal(value);
  });

  it('sorts keys at every level, and refuses that with references', () => {
    @Serialize()
    class Pair {
      z = { b: 1, B: 2, 10: 3, 9: 4 };
      a = 1;
    }
    expect(json({ sortKeys: true }).save(new Pair())).to.equal(
      '{"a":1,"z":{"10":3,"9":4,"B":2,"b":1}}',
    );
    refusal(() => new Serializer(new JsonArchive({ sortKeys: true }), { references: true }), {
      code: 'usage',
      message: 'sortKeys',
    });
  });

  for (const indent of [0, 1]) {
    const flat = (text: string) => text.replace(/\s/g, '');

    it(`refuses NaN and the infinities unless asked, with indent ${indent}`, () => {
      refusal(() => json({ indent }).save([1, NaN], [Number]), {
        code: 'invalid-value',
        path: '$[1]',
        message: 'specialFloats',
      });
      refusal(() => json({ indent }).save(Float32Array.of(1, Infinity)), { path: '$[1]' });
      const special = json({ indent, specialFloats: true });
      const values = [NaN, Infinity, -Infinity];
      expect(flat(special.save(values, [Number]))).to.equal('["NaN","Infinity","-Infinity"]');
      expect(special.load([Number], special.save(values))).to.deep.equal(values);
      refusal(() => special.save(NaN, t.union(Number, String)), { message: 'load as a string' });
      refusal(() => json().load(Number, '"NaN"'), { message: 'specialFloats' });
    });

    it(`writes bigints bare when asked, with indent ${indent}`, () => {
      expect(flat(json({ indent, bigints: 'number' }).save([1n, -(2n ** 70n)]))).to.equal(
        '[1,-1180591620717411303424]',
      );
    });

    it(`escapes keys and values on request, with indent ${indent}`, () => {
      const value = { 'é/<': "</script>&'\u2028🚲" };
      const saved = (options: JsonOptions) => {
        const text = json({ indent, ...options }).save(value);
        expect(JSON.parse(text)).to.deep.equal(value);
        return text;
      };
      expect(flat(saved({ escapeNonAscii: true }))).to.equal(
        '{"\\u00e9/<":"</script>&\'\\u2028\\ud83d\\udeb2"}',
      );
      expect(saved({ escapeSlashes: true })).to.include('<\\/script>');
      expect(flat(saved({ escapeHtml: true }))).to.equal(
        '{"é/\\u003c":"\\u003c/script\\u003e\\u0026\\u0027\\u2028🚲"}',
      );
    });
  }

  it('refuses options that it does not know or cannot use', () => {
    for (const options of [
      { pretty: true },
      { indent: -1 },
      { indent: '--' },
      { bigints: 'bare' },
      { encoding: 'klingon' },
    ]) {
      refusal(() => new JsonArchive(options as JsonOptions), { code: 'usage' });
    }
  });

  it('writes the same text wherever its buffer runs full', () => {
    const type = [t.object({ text: [String], none: [Boolean], count: Number })] as const;
    const item = { text: ['é', 'long '.repeat(12), '\t"', 'a\n'], none: [], count: -1.5 };
    for (let shift = 0; shift < 100; shift++) {
      const first = { ...item, text: [...'x'.repeat(shift >> 2), 'x'.repeat(shift & 3)] };
      const value = [first, ...Array(1500).fill(item)];
      expect(serializer.save(value, type) === JSON.stringify(value), `at ${shift}`).to.equal(true);
    }
  });

  it('writes a key that is longer than its buffer', () => {
    const key = 'k'.repeat(100_000);
    expect(serializer.save({ [key]: 1 }, t.object({ [key]: Number }))).to.equal(`{"${key}":1}`);
  });

  it('refuses a document that is too long for one string', () => {
    const value = Array(600).fill('x'.repeat(2 ** 20));
    const error = refusal(() => serializer.save(value, [String]), { code: 'limit' });
    expect(error.message).to.include('saveEach');
  });

  it('is not disturbed by a save or a load inside another', () => {
    const nested = t.custom({
      as: String,
      save: (value: string[]) => serializer.save(value),
      load: (text) => serializer.load([String], text),
    });
    const values = [['a'.repeat(40)], ['b', 'c'], ['d'.repeat(9000)]];
    expect(serializer.load([nested], serializer.save(values, [nested]))).to.deep.equal(values);
  });
});
