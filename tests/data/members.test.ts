import { AfterLoad, AfterSave, BeforeLoad, BeforeSave, Key, Serialize, t } from '@satsuma/all';
import { expect } from 'chai';
import { describeEverywhere } from '../support/archives';
import { refusal } from '../support/refusal';
import { dataOf, documentOf, keeps, loadData, make, refuses, refusesType } from './support';

@Serialize()
class Account {
  @Serialize(Number, { saveOnly: true }) id = 0;
  @Serialize(String, { loadOnly: true }) password!: string;
  @Serialize({ rest: true }) extra: Record<string, unknown> = {};
}

describeEverywhere('loadOnly and saveOnly', (create) => {
  const serializer = create({ unknownKeys: 'error' });
  const account = make(Account, { id: 7, password: 'secret' });

  it('go one way each, and never into rest', () => {
    expect(dataOf(serializer, account, Account)).to.deep.equal({ id: 7 });
    const loaded = loadData(serializer, Account, { id: 'any', password: 'p' });
    expect(loaded).to.deep.equal(make(Account, { password: 'p' }));
    refuses(serializer, Account, {}, 'missing-key $.password');
    refusal(() => serializer.save(make(Account, { extra: { password: 'p' } })), {
      path: '$.password',
    });
  });

  it('are both copied by clone', () => {
    expect(serializer.clone(account)).to.deep.equal(account);
    expect(serializer.clone(new Account())).to.deep.equal(new Account());
  });

  it('hold in derived types and for loadInto', () => {
    expect(dataOf(serializer, { ...account }, t.partial(Account))).to.deep.equal({ id: 7 });
    const input = documentOf(serializer, { id: 1, password: 'p' });
    expect(serializer.load(t.partial(Account), input)).to.deep.equal({ password: 'p' });
    expect(serializer.loadInto(serializer.clone(account), input)).to.include({
      id: 7,
      password: 'p',
    });
  });
});

@Serialize()
class Place {
  @Serialize(String) @Key(['address', 'city'], { aliases: ['town'] }) city!: string;
  name = '';
  @Key(['address', 'geo', 'lat']) latitude = 0;
  @Serialize(t.optional(Date)) @Key(['log', '$id']) seen?: Date;
}

@Serialize({ args: { city: String } })
class Open {
  @Serialize(t.record(Number), { rest: true }) extra: Record<string, unknown> = {};
  @Key(['address', 'city']) city: string;
  constructor(city: string) {
    this.city = city;
  }
}

describeEverywhere('a key inside nested objects', (create) => {
  const serializer = create();
  const place = make(Place, { city: 'Oslo' });

  it('shares a prefix, and writes no empty object', () => {
    keeps(serializer, Place, place, { address: { city: 'Oslo', geo: { lat: 0 } }, name: '' });
    keeps(serializer, Place, make(Place, { city: '', seen: new Date(0) }));
    keeps(create({ omitDefaults: true }), Place, place, { address: { city: 'Oslo' } });
    expect(loadData(serializer, Place, { address: { zip: 1, town: 'Oslo' } })).to.deep.equal(place);
  });

  it('gives an error its full path', () => {
    refuses(
      serializer,
      Place,
      { address: { geo: { lat: [] } }, log: null },
      'type-mismatch $.address.geo.lat',
      'missing-key $.address.city',
      'type-mismatch $.log',
    );
    refuses(serializer, Place, {}, 'missing-key $.address');
    refuses(
      create({ unknownKeys: 'error' }),
      Place,
      { address: { city: '', zip: 1 } },
      'unknown-key $.address.zip',
    );
    refusal(() => serializer.save(new Place()), { path: '$.address.city' });
    const throwing = Object.defineProperty(new Place(), 'city', { get: () => JSON.parse('') });
    refusal(() => serializer.save(throwing), { code: 'user-code', path: '$.address.city' });
  });

  it('leaves its neighbours to rest, which checks their type', () => {
    const data = { address: { city: 'Oslo', zip: 150 }, floor: 2 };
    const open = Object.assign(new Open('Oslo'), { extra: { address: { zip: 150 }, floor: 2 } });
    keeps(serializer, Open, open, data);
    refuses(
      serializer,
      Open,
      { address: { city: '', zip: [] }, floor: [] },
      'type-mismatch $.address.zip',
      'type-mismatch $.floor',
    );
    open.extra = { floor: 'x' } as never;
    refusal(() => serializer.save(open), { path: '$.floor' });
  });

  it('keeps what loadInto is not given', () => {
    const input = documentOf(serializer, { address: { geo: { lat: 59 } } });
    expect(serializer.loadInto(make(Place, { city: 'Oslo' }), input)).to.include({
      city: 'Oslo',
      latitude: 59,
    });
  });

  it('cannot lead through the key of another member', () => {
    @Serialize()
    class Clash {
      address = '';
      @Key(['address', 'city']) city = '';
    }
    refusesType(Clash, 'Two members have the key "address"');
  });
});

describeEverywhere('a rest member with a type', (create) => {
  enum Level {
    Low = 'low',
  }
  const holding = (type: any) => {
    @Serialize()
    class Holder {
      @Serialize(t.record(type), { rest: true }) extra: Record<string, unknown> = {};
    }
    return Holder;
  };

  it('keeps the spelling of JSON-like values, and writes others as their type does', () => {
    const [Levels, Dates] = [holding(t.enum(Level)), holding(Date)];
    keeps(create(), Levels, make(Levels, { extra: { a: Level.Low } }), { a: 'low' });
    keeps(create(), Dates, make(Dates, { extra: { a: new Date(0) } }));
    refuses(create(), Levels, { a: 'high' }, 'invalid-value $.a');
  });
});

@Serialize({ nulls: 'absent' })
class Profile {
  @Serialize(String) name!: string;
  theme = 'dark';
  @Serialize(t.optional(Date)) born?: Date;
  @Serialize(t.nullable(String)) bio: string | null = '';
  @Serialize([String]) tags: string[] = [];
  @Key(['home', 'city']) city = '';
}

describeEverywhere("nulls: 'absent'", (create) => {
  const serializer = create();

  it('takes a null that the type does not admit for an absent key', () => {
    const data = { name: 'a', theme: null, born: null, bio: null, tags: null, home: null };
    expect(loadData(serializer, Profile, data)).to.deep.equal(
      make(Profile, { name: 'a', bio: null }),
    );
    expect(loadData(serializer, t.partial(Profile), data)).to.deep.equal({ name: 'a', bio: null });
    refuses(
      serializer,
      Profile,
      { name: null, tags: [null] },
      'type-mismatch $.tags[0]',
      'missing-key $.name',
    );
    const profile = make(Profile, { name: 'b', theme: 'light' });
    expect(serializer.loadInto(profile, documentOf(serializer, data)).theme).to.equal('light');
    refusal(() => serializer.save(make(Profile, { name: '', theme: null as never })), {
      path: '$.theme',
    });
  });

  it('is off unless the class or the serializer asks for it', () => {
    const type = t.object({ a: t.optional(Number), b: t.any });
    refuses(serializer, type, { a: null, b: null }, 'type-mismatch $.a');
    expect(loadData(create({ nulls: 'absent' }), type, { a: null, b: null })).to.deep.equal({
      b: null,
    });
  });
});

let constructed = 0;

@Serialize({ create: (members, locals) => Money.of(members, locals) })
class Money {
  @Serialize(BigInt) @Key(['sum', 'cents']) readonly cents: bigint;
  @Serialize(t.optional(String)) readonly currency?: string;
  @Serialize(t.optional(() => Money)) readonly tax?: Money;
  readonly #rates: unknown;

  private constructor(props: Partial<Money>, rates: unknown) {
    constructed++;
    [this.cents, this.currency, this.tax, this.#rates] = [
      props.cents!,
      props.currency,
      props.tax,
      rates,
    ];
    Object.freeze(this);
  }
  static of(props: Partial<Money>, rates?: unknown): Money {
    if (props.cents! < 0n) throw new RangeError();
    return new Money(props, rates);
  }
  get rates() {
    return this.#rates;
  }
}

describeEverywhere('create', (create) => {
  it('builds each instance, and nothing else does', () => {
    const serializer = create();
    const before = constructed;
    const money = serializer.load(Money, documentOf(serializer, { sum: { cents: 5 } }), {
      locals: 'rates',
    });
    expect([money.cents, money.rates, constructed - before]).to.deep.equal([5n, 'rates', 1]);
    keeps(serializer, [Money], [Money.of({ cents: 1n, currency: 'EUR', tax: money }), money]);
    keeps(serializer, t.pick(Money, 'cents'), { cents: 1n });
    refuses(
      serializer,
      [Money],
      [{ sum: { cents: -1 } }, {}],
      'user-code $[0]',
      'missing-key $[1].sum',
    );
  });

  it('gets the tag and the rest among its members', () => {
    @Serialize({ discriminator: 'type', wrap: true })
    class Base {}
    @Serialize({ catchAll: true, create: (members) => new Other(members) })
    class Other extends Base {
      @Serialize(String) type!: string;
      @Serialize({ rest: true }) extra!: Record<string, unknown>;
      constructor(props: object) {
        super();
        Object.assign(this, props);
      }
    }
    keeps(create(), Base, new Other({ type: 'x', extra: { a: 1 } }), { x: { a: 1 } });
  });

  it('needs a type on each member, and an instance as its result', () => {
    @Serialize({ create: () => new Untyped() })
    class Untyped {
      @Serialize() size = 0;
    }
    refusesType(Untyped, 'each member needs a type');
    @Serialize({ create: (members) => members as never })
    class Careless {
      @Serialize(Number) size = 0;
    }
    refuses(create(), Careless, { size: 1 }, 'user-code $');
  });
});

describeEverywhere('locals', (create) => {
  const seen: unknown[][] = [];
  const Noted = t.custom({
    as: Number,
    save: (value: number, { locals }) => (seen.push([locals]), value),
    load: (value, { locals }) => (seen.push([locals]), value),
  });
  @Serialize()
  class Watched {
    @Serialize(Noted) size = 0;
    @BeforeSave @AfterSave @BeforeLoad @AfterLoad note(...args: unknown[]) {
      seen.push(args);
    }
  }
  const seenIn = async (call: () => unknown) => ((seen.length = 0), await call(), [...seen]);

  it('reach handlers and hooks from every call', async () => {
    for (const serializer of [create(), create({ references: true })]) {
      const options = { locals: 0 };
      const saved = serializer.save(new Watched());
      const calls: [() => unknown, number][] = [
        [() => serializer.save(new Watched(), Watched, options), 3],
        [() => serializer.load(Watched, saved, options), 3],
        [() => serializer.tryLoad(Watched, saved, options), 3],
        [() => serializer.loadInto(new Watched(), saved, options), 3],
        [() => serializer.clone(new Watched(), Watched, options), 6],
      ];
      const stream = async () => {
        const bytes = serializer.saveEach([new Watched()], Watched, options);
        for await (const item of serializer.loadEach(Watched, bytes, options))
          expect(item.size).to.equal(0);
      };
      if (serializer.archive.createItemWriter) calls.push([stream, 6]);
      for (const [call, count] of calls)
        expect(await seenIn(call)).to.deep.equal(Array(count).fill([0]));
      expect(await seenIn(() => serializer.load(Watched, saved))).to.deep.equal([
        [],
        [undefined],
        [],
      ]);
    }
  });
});
