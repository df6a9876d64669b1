import { Key, Serialize, t } from 'satsuma';
import { Temporal } from 'temporal-polyfill';
import { Case, make } from './schema-cases';

enum Access {
  Read = 1,
  Write = 2,
  Share = 256,
}

@Serialize()
class Account {
  @Serialize(t.int, { saveOnly: true }) id = 0;
  @Key('user_name', { aliases: ['login'] }) @Serialize(String) name!: string;
  @Serialize(t.optional(String), { loadOnly: true }) password?: string;
  @Serialize(Boolean, { description: 'Whether', deprecated: true }) active = true;
  @Serialize(String, { groups: ['admin'] }) note = '';
}
const account = make(Account, { id: 1, name: 'a', password: 'secret' });
const ACCOUNT_KEYS = ['id', 'user_name', 'login', 'password', 'active', 'note'];

@Serialize()
class Customer {
  @Key(['address', 'city']) @Serialize(String) city!: string;
  @Key(['address', 'geo', 'lat']) @Serialize(t.optional(Number)) lat?: number;
  @Key(['meta', 'rank'], { aliases: ['level'] }) @Serialize(Number) rank = 1;
}

@Serialize({ nulls: 'absent' })
class Lenient {
  @Serialize(String) name!: string;
  @Serialize(t.optional(Number)) age?: number;
  @Key('tags', { aliases: ['labels'] }) @Serialize([String]) tags: string[] = [];
  @Serialize(t.nullable(Boolean)) known!: boolean | null;
  @Key(['home', 'city']) @Serialize(String) city = 'a';
}

@Serialize()
class Scores {
  @Serialize(String) name!: string;
  @Serialize(String, { groups: ['admin'] }) note = '';
  @Key(['inner', 'size']) @Serialize(Number) size = 1;
  @Serialize(t.record(Number), { rest: true }) others: Record<string, number> = {};
}

@Serialize()
class Card {
  @Key('number', { aliases: ['pan'] }) @Serialize(String) number!: string;
  @Serialize(Number) expires!: number;
  @Serialize(String) owner!: string;
}
@Serialize()
class Bank {
  @Serialize(String) iban!: string;
  @Serialize(String) owner!: string;
  @Serialize(t.optional(String)) bic?: string;
}

/** A hierarchy with tags of every kind, a version and maybe a catch-all, in one layout. */
function events(wrap: true | string | undefined, catchAll: boolean): Case {
  @Serialize({ discriminator: 'kind', abstract: true, wrap })
  abstract class Event {}
  @Serialize({ tag: ['circle', 'dog'] })
  class Paid extends Event {
    @Serialize(Number) amount!: number;
  }
  @Serialize({ tag: 2, version: 2 })
  class Second extends Event {}
  @Serialize({ tag: true })
  class Truth extends Event {
    @Serialize([Event]) inner: Event[] = [];
  }
  const paid = make(Paid, { amount: 1 });
  const values: Event[] = [paid, new Second(), make(Truth, { inner: [paid] })];
  if (catchAll) {
    @Serialize({ catchAll: true })
    class Unknown extends Event {
      @Serialize(t.union(String, Number, Boolean)) kind!: string | number | boolean;
      @Serialize({ rest: true }) others: Record<string, unknown> = {};
    }
    values.push(make(Unknown, { kind: 'new', others: { amount: 'x' } }));
  }
  return {
    type: t.tuple(Event, Paid),
    values: values.map((one) => [one, paid]),
    keys: ['circle', 'data'],
  };
}

@Serialize({ discriminator: 'kind' })
class Note {
  @Serialize(String) text = '';
}
@Serialize({ tag: 'circle' })
class Drawn extends Note {}
@Serialize({ catchAll: true })
export class OtherNote extends Note {}

@Serialize({ create: ({ size }: { size: number }) => new Built(size) })
class Built {
  @Serialize(Number) size: number;
  constructor(size: number) {
    this.size = size;
  }
}

/** One case for each feature that is meant for other people's data. */
export const featureCases: Record<string, Case> = {
  'bounds of text': {
    type: t.tuple(
      t.string({ min: 4, max: 4 }),
      t.string({ pattern: /^[d-t]+$/i }),
      t.string({ format: 'email' }),
      t.string({ format: 'uuid' }),
      t.string({ format: 'date', max: 10 }),
    ),
    values: [
      ['🚲🚲🚲🚲', 'DOG', 'a@example.com', '123e4567-e89b-12d3-a456-426614174000', '2024-02-29'],
    ],
  },
  'bounds of numbers': {
    type: t.tuple(
      t.number({ min: 0, max: 2 }),
      t.number({ above: 0, below: 2 }),
      t.number({ integer: true, above: -1, max: 2 ** 60 }),
      t.nullable(t.number({ min: -1, above: 0 })),
    ),
    values: [[2, 0.5, 0, null]],
  },
  'bounds of arrays': {
    type: t.array(Number, { min: 2, max: 3 }),
    values: [
      [1, 2],
      [1, 2, 3],
    ],
  },
  'bounds of keys': {
    type: t.map(t.string({ max: 4 }), Number),
    values: [new Map([['a', 1]])],
  },
  fallbacks: {
    type: t.object({
      same: t.fallback(Number, 0),
      other: t.fallback(t.literal('a'), 'unknown'),
      none: t.fallback(Date, null),
      gone: t.fallback(Boolean, undefined),
      list: [t.fallback(Bank, null)],
    }),
    values: [
      { same: 1, other: 'a', none: new Date(0), gone: true, list: [] },
      { same: 0, other: 'unknown', none: null, gone: undefined, list: [null] },
    ],
  },
  flags: {
    type: t.tuple(
      t.enum(Access, { flags: true }),
      t.enum(Access, { flags: true, by: 'value' }),
      t.enum({ None: 0, Low: 1, High: 2 }, { flags: true, by: 'value' }),
    ),
    values: [
      [0, 0, 0],
      [259, 257, 3],
    ],
  },
  'one-way members': { type: Account, values: [account], keys: ACCOUNT_KEYS },
  pick: { type: t.pick(Account, 'name', 'password'), values: [account], keys: ACCOUNT_KEYS },
  omit: { type: t.omit(Account, 'name', 'id'), values: [account], keys: ACCOUNT_KEYS },
  partial: {
    type: t.tuple(t.partial(t.omit(Account, 'id')), t.partial(Customer), t.partial(Lenient)),
    values: [
      [{}, {}, {}],
      [account, { lat: 1 }, { name: 'a', known: null }],
    ],
    keys: ACCOUNT_KEYS,
  },
  'key paths': {
    type: Customer,
    values: [make(Customer, { city: 'a' }), make(Customer, { city: 'a', lat: 1, rank: 2 })],
    keys: ['level', 'geo'],
  },
  nulls: {
    type: Lenient,
    values: [make(Lenient, { name: 'a', age: 1, tags: ['a'], known: null })],
    keys: ['labels'],
  },
  'typed rest': {
    type: t.tuple(Scores, t.omit(Scores, 'name')),
    values: [Array.from({ length: 2 }, () => make(Scores, { name: 'a', others: { b: 1 } }))],
    keys: ['name', 'note'],
  },
  'untagged unions': {
    type: t.union(Card, Bank, t.object({ cash: Number }), String),
    values: [
      make(Card, { number: '1', expires: 1, owner: 'a' }),
      make(Bank, { iban: '1', owner: 'a' }),
      { cash: 1 },
    ],
    keys: ['number', 'pan', 'expires', 'iban', 'bic', 'cash', 'owner'],
  },
  'unions by a literal': {
    type: t.union(
      t.object({ kind: t.literal(1), a: Number }),
      t.object({ kind: t.literal(2), b: Number }),
    ),
    values: [
      { kind: 1, a: 1 },
      { kind: 2, b: 1 },
    ],
    keys: ['a', 'b'],
  },
  errors: {
    type: t.tuple(Error, AggregateError),
    // A cause may be any data, so the schema cannot hold one that has a tag to the rules of an error.
    wider: true,
    values: [
      [
        new TypeError('a', { cause: new Error('b') }),
        new AggregateError([new RangeError('c')], 'd'),
      ],
    ],
  },
  Temporal: {
    type: t.tuple(
      Temporal.Instant,
      Temporal.ZonedDateTime,
      Temporal.PlainDate,
      Temporal.PlainDateTime,
      Temporal.PlainTime,
      Temporal.PlainYearMonth,
      Temporal.PlainMonthDay,
      Temporal.Duration,
    ),
    values: [
      [
        Temporal.Instant.from('2024-03-10T08:00:00.000000001Z'),
        Temporal.ZonedDateTime.from('2024-03-10T08:00[Europe/Paris][u-ca=gregory]'),
        Temporal.PlainDate.from('2024-02-29'),
        Temporal.PlainDateTime.from('-000001-03-10T08:00'),
        Temporal.PlainTime.from('08:00:00.5'),
        Temporal.PlainYearMonth.from('2024-03'),
        Temporal.PlainMonthDay.from('02-29'),
        Temporal.Duration.from('-P1Y2M3W4DT5H6M7.5S'),
      ],
    ],
  },
  'tags of every kind': events(undefined, false),
  'a catch-all': events(undefined, true),
  'a catch-all with no member for the tag': {
    type: Note,
    values: [new Note(), new Drawn()],
    omits: true,
  },
  'records under their tags': events(true, false),
  'records under their tags, with a catch-all': events(true, true),
  'records beside their tags': events('data', false),
  'records beside their tags, with a catch-all': events('data', true),
  create: { type: Built, values: [new Built(1)] },
};
