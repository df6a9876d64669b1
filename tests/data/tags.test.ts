import { AfterLoad, annotate, CborArchive, Serialize, Serializer, t } from '@satsuma/all';
import { expect } from 'chai';
import { describeEverywhere } from '../support/archives';
import { refusal } from '../support/refusal';
import { dataOf, documentOf, keeps, loadData, make, refuses, refusesType } from './support';

@Serialize({ discriminator: 'op', abstract: true })
class Message {}
@Serialize({ tag: 1 })
class Ping extends Message {}
@Serialize({ tag: '1' })
class Text extends Message {}
@Serialize({ tag: false })
class Failure extends Message {
  op = false;
}
@Serialize({ tag: ['paid', 'settled', 0] })
class Paid extends Message {
  op = 'paid';
}

describeEverywhere('tags that are not text, and lists of tags', (create) => {
  const serializer = create();

  it('are written as they are', () => {
    const all = [new Ping(), new Text(), new Failure(), new Paid()];
    const data = [{ op: 1 }, { op: '1' }, { op: false }, { op: 'paid' }];
    keeps(serializer, [Message], all, data);
    keeps(serializer, [t.union(Ping, Text, Failure, Paid)], all, data);
    refuses(
      serializer,
      [Message],
      [{ op: 2 }, { op: [] }, {}],
      'subtype $[0]',
      'type-mismatch $[1].op',
      'subtype $[2]',
    );
  });

  it('are all read, and the first is written', () => {
    expect(loadData(serializer, [Message], [{ op: 'settled' }, { op: 0 }])).to.deep.equal([
      new Paid(),
      new Paid(),
    ]);
    expect(dataOf(create({ structural: true }), { op: 'settled' }, Message)).to.deep.equal({
      op: 'paid',
    });
    refusal(() => serializer.save(make(Paid, { op: 'settled' })), { code: 'subtype' });
  });

  it('are read from text with coerce', () => {
    expect(loadData(create({ coerce: true }), Message, { op: 'false' })).to.be.instanceOf(Failure);
  });
});

/** The same hierarchy in each layout, and how that layout joins a tag and its members. */
function family(wrap?: true | string) {
  @Serialize({ discriminator: 'type', wrap, abstract: true })
  class Event {}
  @Serialize({ tag: 'paid' })
  class Paid extends Event {
    @Serialize(Number) amount!: number;
    @Serialize(t.optional(() => Event)) after?: Event;
    @AfterLoad check() {
      if (this.amount < 0) throw new RangeError();
    }
  }
  @Serialize()
  class OldRefund {
    euros = 0;
  }
  @Serialize({
    tag: [7, 'refund'],
    version: 2,
    args: { cents: Number },
    upgrade: { from: OldRefund, convert: ({ euros }): Refund => new Refund(euros * 100) },
  })
  class Refund extends Event {
    constructor(readonly cents: number) {
      super();
    }
  }
  @Serialize({ catchAll: true })
  class Unknown extends Event {
    @Serialize(String) type!: string;
    @Serialize({ rest: true }) extra: Record<string, unknown> = {};
  }
  const tagged = (type: unknown, members: object) =>
    wrap === true
      ? { [String(type)]: members }
      : wrap
        ? { [wrap]: members, type }
        : { ...members, type };
  const at = (tag: string) => (wrap === true ? `.${tag}` : wrap ? `.${wrap}` : '');
  return { Event, Paid, Refund, Unknown, tagged, at };
}

for (const wrap of [undefined, true, 'data'] as const) {
  const { Event, Paid, Refund, Unknown, tagged, at } = family(wrap);
  const paid = make(Paid, { amount: 1 });
  const unknown = make(Unknown, { type: 'new', extra: { a: [1, null], $id: 'x' } });

  @Serialize()
  class Feed {
    @Serialize(t.optional(Event)) last?: object;
    @Serialize([Event]) all: object[] = [];
  }

  describeEverywhere(`subtypes with wrap: ${wrap}`, (create) => {
    const serializer = create();

    it('have their layout', () => {
      const data = [
        tagged('paid', { amount: 1 }),
        tagged(7, { $version: 2, cents: 5 }),
        tagged('new', unknown.extra),
      ];
      keeps(serializer, [Event], [paid, new Refund(5), unknown], data);
      expect(loadData(serializer, [Event], data)).to.deep.equal([paid, new Refund(5), unknown]);
      keeps(serializer, [t.union(Paid, Unknown, Number)], [paid, unknown, 1]);
      expect(serializer.load(Paid, serializer.save(paid))).to.deep.equal(paid);
    });

    it('upgrade an older version', () => {
      expect(loadData(serializer, Event, tagged('refund', { euros: 2 }))).to.deep.equal(
        new Refund(200),
      );
    });

    it('give an error its full path', () => {
      const bad = tagged('paid', { amount: [], after: tagged('paid', {}) });
      refuses(
        serializer,
        [Event],
        [bad, {}, tagged('paid', { amount: -1 }), 3],
        `type-mismatch $[0]${at('paid')}.amount`,
        `missing-key $[0]${at('paid')}.after${at('paid')}.amount`,
        'subtype $[1]',
        'user-code $[2]',
        'type-mismatch $[3]',
      );
      refusal(() => serializer.save(new Paid(), Event), { path: `$${at('paid')}.amount` });
    });

    it('keep a known tag from the catch-all', () => {
      for (const type of [Event, Unknown, t.union(Paid, Unknown)])
        refusal(() => serializer.save(make(Unknown, { type: 'refund' }), type), {
          code: 'subtype',
        });
      refusal(() => serializer.save(new Unknown(), Event), { code: 'type-mismatch' });
      refuses(serializer, Unknown, tagged('paid', { amount: 1 }), 'subtype $');
      refuses(serializer, Paid, tagged('new', {}), 'subtype $');
    });

    it('are shared, in cycles and inside a partial', () => {
      keeps(serializer, t.partial(Feed), { last: unknown, all: [paid, unknown, paid] });
      const loop = make(Paid, { amount: 1 });
      loop.after = loop;
      refusal(() => serializer.save(loop), { code: 'cycle' });
      const sharing = create({ references: true });
      const copy = sharing.load(Event, sharing.save(loop)) as typeof loop;
      expect(copy.after).to.equal(copy);
    });

    it('are saved from other objects with structural', () => {
      const structural = create({ structural: true });
      const rows = [{ type: 'paid', amount: 1, secret: 1 }, { ...unknown }];
      for (const type of [Event, t.union(Paid, Unknown)])
        expect(structural.load([Event], structural.save(rows, [type]))).to.deep.equal([
          paid,
          unknown,
        ]);
      refusal(() => structural.save({ amount: 1 }, Event), { code: 'subtype', message: '"type"' });
    });

    it('are merged in place while the tag stays', () => {
      const last = make(Paid, { amount: 1 });
      const feed = make(Feed, { last });
      const merge = (data: object) =>
        serializer.loadInto(feed, documentOf(serializer, { last: data }), { merge: true }).last;
      expect(merge(tagged('paid', { amount: 2 })))
        .to.equal(last)
        .and.include({ amount: 2 });
      const caught = merge(tagged('new', { a: 1 }));
      expect(merge(tagged('new', { b: 2 })))
        .to.equal(caught)
        .and.deep.include({ extra: { a: 1, b: 2 } });
      expect(merge(tagged('newer', {}))).to.deep.equal(make(Unknown, { type: 'newer' }));
    });

    if (serializer.archive.createItemWriter)
      it('stream', async () => {
        const sharing = create({ references: true });
        const feed = { last: unknown, all: [unknown, paid] };
        const type = t.partial(Feed);
        let count = 0;
        for await (const item of sharing.loadEach(type, sharing.saveEach([feed, feed], type))) {
          expect(item).to.deep.equal(feed);
          expect(item.last).to.equal(item.all![0]);
          count++;
        }
        expect(count).to.equal(2);
      });
  });
}

describeEverywhere('what stands around a wrapped record', (create) => {
  const serializer = create();
  const [under, beside] = [family(true), family('data')];

  it('is one key under wrap: true', () => {
    refuses(serializer, under.Event, { paid: { amount: 1 }, id: 1 }, 'subtype $');
    refusal(() => serializer.save(make(under.Unknown, { type: '7' })), { code: 'subtype' });
  });

  it('needs the payload', () => {
    refuses(serializer, beside.Event, { type: 'paid' }, 'missing-key $.data');
  });

  it('is saved back by a class with a rest member, also from a clone', () => {
    const data = { id: 'evt', type: 'new', data: { type: 'card' } };
    const event = loadData(serializer, beside.Event, data);
    expect(dataOf(serializer, serializer.clone(event), beside.Event)).to.deep.equal(data);
    const known = { id: 'evt', type: 'paid', data: { amount: 1 } };
    refuses(create({ unknownKeys: 'error' }), beside.Event, known, 'unknown-key $.id');
  });

  it("leaves the discriminator's key to a member whose type rules the tag out", () => {
    @Serialize({ discriminator: 'type', wrap: 'data', tag: 'added' })
    class Added {
      @Serialize(t.literal('card', 'bank')) type!: string;
    }
    keeps(serializer, Added, make(Added, { type: 'card' }), {
      type: 'added',
      data: { type: 'card' },
    });
  });
});

describeEverywhere('a catch-all', (create) => {
  it('cannot be saved if no member holds its tag', () => {
    @Serialize({ wrap: 'data' })
    class Base {}
    @Serialize({ catchAll: true })
    class Other extends Base {}
    const other = loadData(create(), Base, { $type: 5, data: { a: 1 } });
    expect(other).to.be.instanceOf(Other);
    refusal(() => create().save(other), { message: 'does not know the tag' });
    refusal(() => create().save(new Base()), { message: 'no tag to be wrapped in' });
  });
});

describe('a tag that could not be saved back', () => {
  it('is refused by a catch-all', () => {
    @Serialize({ discriminator: 'op', catchAll: true })
    class Any {
      op = 0;
    }
    const serializer = new Serializer(new CborArchive());
    const saved = serializer.save({ op: NaN }, t.object({ op: Number }));
    refusal(() => serializer.load(Any, saved), { code: 'subtype', path: '$.op' });
  });
});

describe('a hierarchy with a mistake', () => {
  const withSubclasses = (base: object, ...subclasses: object[]) => {
    const Base = annotate(class Base {}, base);
    subclasses.forEach((options, index) =>
      annotate(
        Object.defineProperty(class extends Base {}, 'name', { value: `Sub${index}` }),
        options,
      ),
    );
    return Base;
  };

  it('is refused by name', () => {
    refusesType(withSubclasses({}, { catchAll: true }, { catchAll: true }), 'both have catchAll');
    refusesType(withSubclasses({}, { tag: ['a', 'b'] }, { tag: 'b' }), 'both have the tag "b"');
    refusesType(withSubclasses({ wrap: true }, { tag: 1 }, { tag: '1' }), 'both have the tag');
    refusesType(withSubclasses({}, { tag: 'a', wrap: true }), 'another wrap');
    refusesType(withSubclasses({ wrap: '$type' }, { tag: 'a' }), 'option wrap');
    refusesType(withSubclasses({}, { tag: [] }), 'option tag');
    refusesType(t.union(family(true).Paid, family().Refund), 'the same wrap');
    refusesType(t.union(family().Unknown, family().Unknown), 'Both have a catchAll');
  });
});
