import { Key, Serialize, t } from '@satsuma/core';
import { expect } from 'chai';
import { Temporal } from 'temporal-polyfill';
import { refusal } from '../support/refusal';
import { forms, Item, make, Order } from './models';

describe('a form with the types for other people’s data', () => {
  it('leaves out a null or an empty collection that is the initial value', () => {
    @Serialize()
    class Filter {
      @Serialize(t.set(String)) ids = new Set<string>();
      @Serialize(t.map(Number, String)) names = new Map<number, string>();
      @Key(['page', 'after']) @Serialize(t.nullable(String)) after: string | null = null;
      @Serialize([String]) fields = ['id'];
    }
    expect(`${forms.save(new Order())}`).to.equal('gift=false');
    expect(`${forms.save(new Filter())}`).to.equal('fields=id');
    refusal(() => forms.save(make(Filter, { fields: [] })), { path: '$.fields' });
    refusal(() => forms.save({ tags: [] }, t.partial(Order)), { path: '$.tags' });
  });

  it('reads bounds, flags, fallbacks, Temporal and derived types', () => {
    const type = t.object({
      size: t.number({ max: 100 }),
      access: t.enum({ Read: 1, Write: 2 }, { flags: true }),
      page: t.fallback(t.int, 1),
      day: Temporal.PlainDate,
      patch: t.partial(Item),
      email: t.union(t.literal(''), t.string({ format: 'email' })),
    });
    const query = 'access=Read&access=Write&page=x&day=2024-03-10&patch.quantity=2&email=';
    const { day, ...others } = forms.load(type, `size=5&${query}`);
    expect(day.equals('2024-03-10')).to.equal(true);
    expect(others).to.deep.equal({
      size: 5,
      access: 3,
      page: 1,
      patch: { quantity: 2 },
      email: '',
    });
    refusal(() => forms.load(type, `size=500&${query}`), { path: '$.size' });
  });

  it('follows key paths, and reads the values of a typed rest member', () => {
    @Serialize()
    class Scores {
      @Key(['page', 'size']) @Serialize(t.union(Number, Date)) size!: number | Date;
      @Serialize(t.record(t.union(Number, Date)), { rest: true }) others = {};
    }
    const scores = forms.load(Scores, 'page[size]=5&a.b=2');
    expect(scores).to.deep.equal(make(Scores, { size: 5, others: { 'a.b': 2 } }));
    expect(`${forms.save(scores)}`).to.equal('page.size=5&a.b=2');
  });

  it('tells records with no tag apart by their keys', () => {
    const type = t.union(
      t.object({ a: String, n: String }),
      t.object({ b: String, n: t.literal(1) }),
    );
    expect(forms.load(type, 'n=1&a=')).to.deep.equal({ a: '', n: '1' });
    expect(forms.load(type, 'n=1&b=')).to.deep.equal({ b: '', n: 1 });
  });

  for (const [wrap, known, unknown] of [
    [undefined, 'type=1&size=2', 'type=new&size=2'],
    [true, '1.size=2', 'new.size=2'],
    ['data', 'type=1&data.size=2', 'type=new&data.size=2'],
  ] as const) {
    it(`reads a numbered tag and an unknown one, with wrap: ${wrap}`, () => {
      @Serialize({ discriminator: 'type', abstract: true, wrap })
      class Event {}
      @Serialize({ tag: 1 })
      class Sized extends Event {
        @Serialize(t.literal(2)) size!: 2;
      }
      @Serialize({ catchAll: true })
      class Other extends Event {
        @Serialize(String) type!: string;
        @Serialize({ rest: true }) others = {};
      }
      const events = [
        make(Sized, { size: 2 }),
        make(Other, { type: 'new', others: { size: '2' } }),
      ];
      expect([known, unknown].map((query) => forms.load(Event, query))).to.deep.equal(events);
      expect(events.map((event) => `${forms.save(event, Event)}`)).to.deep.equal([known, unknown]);
    });
  }

  it('updates an instance from the inputs that were filled in', () => {
    const item = make(Item, { sku: 'a', quantity: 5 });
    expect(forms.loadInto(item, 'sku=b&quantity=')).to.deep.equal(
      make(Item, { sku: 'b', quantity: 5 }),
    );
  });
});
