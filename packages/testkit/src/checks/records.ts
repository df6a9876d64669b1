import { annotate, t } from '@satsuma/core';
import { KEYS, Line, Order, range, sampleOrder } from '../samples';
import type { Checks } from '../subject';

/** Instances, and the keys of their members. */
export const recordChecks: Checks = {
  'instances with members of every kind'(subject) {
    subject.keeps(Order, sampleOrder());
    subject.keeps([Order], [sampleOrder(), new Order(), sampleOrder()]);
  },

  'absent optionals, in every position'(subject) {
    const optional = t.optional(t.nullable(Number));
    const subsets = range(8).map((bits) => ({
      ...(bits & 1 && { a: 1 }),
      ...(bits & 2 && { b: null }),
      ...(bits & 4 && { c: 0 }),
    }));
    const type = t.object({ a: optional, b: optional, c: optional });
    subject.keeps(type, ...subsets);
    subject.keeps([type], subsets);
    subject.same(subject.convert(subsets, [type], t.any), subsets);
  },

  'an absent key keeps the initial value, or is refused'(subject) {
    subject.same(subject.convert({ sku: 'a' }, t.any, Line), new Line('a', 1));
    subject
      .with({ omitDefaults: true })
      .keeps([Line], [new Line(), new Line('', 2), new Line('a')]);
    const absent = t.object({ a: t.optional(Number) });
    subject.refuses([{ a: 1 }, {}], [absent], [t.object({ a: Number })], 'missing-key');
  },

  'keys in another order'(subject) {
    const reversed = t.object({ quantity: Number, sku: String });
    const lines = [new Line('a', 2), new Line('b', 3)];
    const plain = lines.map(({ sku, quantity }) => ({ quantity, sku }));
    subject.same(subject.convert(plain, [reversed], [Line]), lines);
    subject.same(subject.convert(plain, t.any, [Line]), lines);
  },

  'unknown keys of every kind are skipped'(subject) {
    const newer = t.object({
      before: Order,
      sku: String,
      between: [Order],
      quantity: Number,
      after: Order,
    });
    const order = sampleOrder();
    const value = { before: order, sku: 'a', between: [order], quantity: 2, after: order };
    const line = new Line('a', 2);
    subject.same(subject.convert([value, value], [newer], [Line]), [line, line]);
    subject.same(subject.convert(order, Order, t.object({ note: String })), { note: order.note });
  },

  'a record loads after the first of its shape was skipped'(subject) {
    const value = { skipped: new Line('a'), kept: new Line('b', 2) };
    const loaded = subject.convert(
      value,
      t.object({ skipped: Line, kept: Line }),
      t.object({ kept: Line }),
    );
    subject.same(loaded, { kept: value.kept });
  },

  'unknown keys are refused on request, by name'(subject) {
    const strict = subject.with({ unknownKeys: 'error' });
    strict.refuses([{ sku: 'a', colour: 1 }], t.any, [Line], 'unknown-key', '$[0].colour');
    const absent = t.object({ sku: String, colour: t.optional(Number) });
    strict.same(strict.convert({ sku: 'a' }, absent, Line), new Line('a'));
    subject.refuses({ SKU: 'a' }, t.any, Line, 'unknown-key');
  },

  'renamed keys and aliases'(subject) {
    class Renamed {
      code = '';
    }
    annotate(Renamed, { members: { code: { type: String, key: 'item code', aliases: ['sku'] } } });
    const renamed = Object.assign(new Renamed(), { code: 'a' });
    subject.same(subject.convert(renamed, Renamed, t.any), { 'item code': 'a' });
    subject.same(subject.convert([new Line('a'), new Line('a')], [Line], [Renamed]), [
      renamed,
      renamed,
    ]);
    subject.refuses({ 'item code': 'a', sku: 'b' }, t.any, Renamed, 'repeated-key');
  },

  'any string as the key of a member'(subject) {
    const type = t.object(Object.fromEntries(KEYS.map((key) => [key, Number])));
    const value = Object.fromEntries(KEYS.map((key, index) => [key, index]));
    subject.keeps([type], [value, value]);
    subject.same(subject.convert(value, type, t.any), value);
  },

  'hundreds of shapes in one document'(subject) {
    const types = range(300).map((at) => t.object({ [`k${at}`]: Number }));
    const values = range(300).map((at) => ({ [`k${at}`]: at }));
    subject.keeps([t.tuple(...types)], [values, values]);
  },

  'rest keeps unknown keys for a newer program'(subject) {
    class Older {
      paid = true;
      others = {};
    }
    annotate(Older, { members: { paid: Boolean, others: { rest: true } } });
    const older = subject.convert(sampleOrder(), Order, Older);
    subject.same(subject.convert(older, Older, Order), sampleOrder());
  },
};
