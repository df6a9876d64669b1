import { Serialize, SerializationError, t, Type } from '@satsuma/core';
import { expect } from 'chai';
import fc from 'fast-check';
import { refusal } from '../support/refusal';
import { Address, forms, Item, make, Order, Payment, Voucher } from './models';

describe('saving a form', () => {
  it('repeats a key for a list, and nests with dots and indexes', () => {
    const order = make(Order, {
      address: make(Address, { city: 'a&b' }),
      items: [make(Item, { sku: 'x' })],
      tags: ['', 'b'],
      due: new Date(0),
    });
    const saved = forms.save(order);
    expect(saved).to.be.instanceOf(URLSearchParams);
    expect([...saved]).to.deep.equal([
      ['address.city', 'a&b'],
      ['items[0].sku', 'x'],
      ['items[0].quantity', '1'],
      ['tags', ''],
      ['tags', 'b'],
      ['gift', 'false'],
      ['due', '1970-01-01T00:00:00.000Z'],
    ]);
    expect(forms.load(Order, `${saved}`)).to.deep.equal(order);
  });

  it('writes a tag, and a map by its numbers', () => {
    const type = t.object({ pay: Payment, counts: t.map(t.int, Number) });
    const saved = forms.save(
      { pay: make(Voucher, { number: 1 }), counts: new Map([[7, 2]]) },
      type,
    );
    expect(`${saved}`).to.equal('pay.kind=voucher&pay.number=1&counts.7=2');
  });

  it('leaves out what a getter gives, if a form cannot spell it', () => {
    @Serialize()
    class View {
      @Serialize([String]) get none(): string[] {
        return [];
      }
      @Serialize(t.any) get size(): unknown {
        return 1;
      }
    }
    expect(`${forms.save(new View())}`).to.equal('size=1');
  });

  it('saves a plain object with no type, unless a value would be missing', () => {
    expect(`${forms.save({ page: 2, ids: [1], 'a.b': true })}`).to.equal('page=2&ids=1&a.b=true');
    refusal(() => forms.save({ a: { b: [1, null] } }), { path: '$.a.b[1]', message: 'null' });
    refusal(() => forms.save('text'), { code: 'annotation', message: 'root' });
  });

  const refused: [Type, value: unknown, path: string, message: string][] = [
    [t.nullable(String), null, '$.a', 'null from an absent value'],
    [[String], [], '$.a', 'an empty collection'],
    [t.optional([String]), [], '$.a', 'an empty collection'],
    [[[Number]], [[1], []], '$.a[1]', 'an empty collection'],
    [[t.nullable(Number)], [null, 1], '$.a[0]', 'null'],
    [t.object({ b: t.optional(Number) }), {}, '$.a', 'an empty object'],
    [[Uint8Array], [Uint8Array.of(), Uint8Array.of(1)], '$.a[0]', 'an empty value'],
    [t.union(String, Number), 1, '$.a', 'a number would load as text'],
    [t.union(Number, Boolean, [Number]), [1], '$.a', 'an array would load as a number'],
    [t.any, { 0: 'x' }, '$.a', 'an object would load as an array'],
    [Number, NaN, '$.a', 'would load as text'],
    [String, '\ud800', '$.a', 'lone surrogate'],
    [t.record([String]), { 'b[c]': ['d'] }, '$.a["b[c]"]', 'cannot spell this key'],
  ];
  for (const [type, a, path, message] of refused) {
    it(`refuses what would change: ${message}, at ${path}`, () => {
      refusal(() => forms.save({ a }, t.object({ a: type })), {
        code: 'invalid-value',
        path,
        message,
      });
    });
  }

  it('gives back whatever it does not refuse', () => {
    const text = fc.string({ unit: fc.constantFrom(...'a01.[]&=%+ '), maxLength: 3 });
    const { sample } = fc.letrec<{ sample: [Type, fc.Arbitrary<unknown>] }>((tie) => ({
      sample: fc.oneof(
        { maxDepth: 3 },
        fc.constantFrom<[Type, fc.Arbitrary<unknown>][]>(
          [String, text],
          [Number, fc.integer({ min: 0, max: 2 })],
          [t.union(Boolean, Number), fc.constantFrom(true, 0, 1)],
          [
            t.any,
            fc.oneof(text, fc.array(text), fc.dictionary(text, text, { noNullPrototype: true })),
          ],
        ),
        tie('sample').map(([type, value]): any => [[type], fc.array(value, { maxLength: 2 })]),
        tie('sample').map(([type, value]): any => [
          t.record(type),
          fc.dictionary(text, value, { maxKeys: 2, noNullPrototype: true }),
        ]),
        fc
          .tuple(text, tie('sample'), tie('sample'))
          .map(([key, [A, a], [B, b]]): any => [
            t.object({ a: A, [`a${key}.`]: B }),
            fc.tuple(a, b).map(([one, other]) => ({ a: one, [`a${key}.`]: other })),
          ]),
      ),
    }));
    let kept = 0;
    const typed = sample.chain(([type, value]) => fc.tuple(fc.constant(type), value));
    const property = fc.property(typed, ([inner, a]) => {
      const type = t.object({ a: inner });
      let saved: URLSearchParams;
      try {
        saved = forms.save({ a }, type);
      } catch (error) {
        expect((error as SerializationError).code).to.equal('invalid-value');
        return;
      }
      expect(forms.load(type, `${saved}`)).to.deep.equal({ a });
      kept++;
    });
    fc.assert(property, { numRuns: Number(process.env.RUNS ?? 1000), seed: 1 });
    expect(kept).to.be.above(300);
  });
});
