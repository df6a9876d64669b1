import { annotate, t } from '@satsuma/core';
import { Line, Order, sampleOrder } from '../samples';
import type { Checks } from '../subject';

/** A base, a subclass with a list of tags, and a catch-all, in one layout. */
function family(wrap: true | string | undefined): [Base: new () => object, ...samples: object[]] {
  class Event {}
  annotate(Event, { abstract: true, discriminator: 'type', wrap });
  class Paid extends Event {
    line = new Line('a');
  }
  annotate(Paid, { tag: [1, 'paid'], members: { line: Line } });
  class Unknown extends Event {
    extra = { sizes: [1, null] };
    type = 'new';
  }
  annotate(Unknown, { catchAll: true, members: { type: String, extra: { rest: true } } });
  return [Event, new Paid(), new Unknown()];
}

const [INLINE, UNDER, BESIDE] = [family(undefined), family(true), family('data')];

class Place {
  city = 'Oslo';
  name = '';
  latitude = 1;
}
annotate(Place, {
  nulls: 'absent',
  members: {
    city: { type: String, key: ['address', 'city'] },
    name: String,
    latitude: { type: Number, key: ['address', 'geo', 'lat'] },
  },
});

/** Layouts that other programs use, and the leniencies that make a reader go back after a refusal. */
export const layoutChecks: Checks = {
  'tags inside, around and beside a record, with a catch-all'(subject) {
    for (const [Event, ...samples] of [INLINE, UNDER, BESIDE]) {
      subject.keeps([Event], [...samples, ...samples]);
      if (subject.limits.references === false) continue;
      subject
        .with({ references: true })
        .keeps(t.partial(t.object({ all: [Event] })), { all: [...samples, ...samples] });
    }
  },

  'a payload that comes before its tag'(subject) {
    const [Event, paid] = BESIDE;
    const late = t.object({ data: t.object({ line: Line }), id: Number, type: String });
    const data = { data: { line: new Line('a') }, id: 1, type: 'paid' };
    subject.same(subject.convert([data, data], [late], [Event]), [paid, paid]);
    subject.refuses(
      [{ data: { line: 1 }, type: 1 }],
      t.any,
      [Event],
      'type-mismatch',
      '$[0].data.line',
    );
  },

  'keys inside nested objects, and nulls for absent keys'(subject) {
    subject.keeps([Place], [new Place(), new Place()]);
    subject.keeps([t.partial(Place)], [{}, { latitude: 2 }, { name: 'a' }]);
    subject.same(
      subject.convert({ address: { geo: null }, name: null }, t.any, Place),
      new Place(),
    );
    subject.refuses(
      { address: { geo: { lat: [] } } },
      t.any,
      Place,
      'type-mismatch',
      '$.address.geo.lat',
    );
  },

  'a union that goes by a key that comes last'(subject) {
    const first = t.object({ order: Order, total: Number });
    const union = t.union(first, t.object({ iban: String, order: Order }));
    const values = [
      { order: sampleOrder(), total: 1 },
      { iban: 'a', order: sampleOrder() },
    ];
    subject.keeps([union], values);
    subject.refuses([{ iban: 'a', total: 1 }], t.any, [union], 'subtype', '$[0]');
  },

  'a fallback passes over a value that was refused halfway'(subject) {
    const saved = t.object({ order: Order, total: [Number] });
    const forgiving = t.fallback(t.object({ order: Order, total: Number }), null);
    const half = { order: sampleOrder(), total: [1] };
    const loaded = subject.convert(
      [[half, half], sampleOrder()],
      t.tuple([saved], Order),
      t.tuple([forgiving], Order),
    );
    subject.same(loaded, [[null, null], sampleOrder()]);
    subject.keeps([t.fallback(t.literal('a'), null)], ['a', null]);
  },

  'flags and errors'(subject) {
    subject.keeps([t.enum({ Read: 1, Write: 2 }, { flags: true })], [0, 1, 3]);
    const error = new TypeError('outer', { cause: new RangeError('inner', { cause: [1] }) });
    const loaded = subject.convert(error, Error, Error);
    const chain = (outer: Error): unknown[] => [
      String(outer),
      String(outer.cause),
      (outer.cause as Error).cause,
    ];
    subject.same(chain(loaded), chain(error));
  },
};
