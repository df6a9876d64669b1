import { Serialize, t } from '@satsuma/all';
import { expect } from 'chai';
import { describeEverywhere } from '../support/archives';
import { refusal } from '../support/refusal';
import { keeps, loadData, make, refuses, refusesType } from './support';

@Serialize()
class Signup {
  @Serialize(t.string({ min: 2, max: 3 })) name!: string;
  @Serialize(t.number({ min: 18, integer: true })) age!: number;
  @Serialize(t.array(t.string({ format: 'email' }), { min: 1 })) emails!: string[];
}

const UUID = '123e4567-e89b-12d3-a456-426614174000';

/** A type, values within its bounds, and values outside them. */
const CASES: [any, unknown[], unknown[]][] = [
  [t.string({ min: 2, max: 2 }), ['ab', '😀😀'], ['😀', 'abc', '']],
  [t.string({ pattern: /b/g }), ['abc', 'abc'], ['a']],
  [t.string({ pattern: '^\\p{Lu}$' }), ['É'], ['é']],
  [
    t.string({ format: 'email' }),
    ['a.b+c@d-e.org'],
    ['a@b', 'a..b@c.de', 'a@b@c.de', 'a@-b.de', 'a'],
  ],
  [t.string({ format: 'uuid' }), [UUID, UUID.toUpperCase()], [UUID + '0', UUID + '\n']],
  [t.string({ format: 'date' }), ['2024-02-29', '0001-01-01'], ['2023-02-29', '2024-02-29T00:00Z']],
  [t.number({ min: 0, max: 1 }), [0, 0.5, 1], [-1, 1.5]],
  [t.number({ above: 0, below: 1 }), [0.5], [0, 1]],
  [t.number({ integer: true }), [-3], [0.5]],
  [t.array(Number, { min: 1, max: 2 }), [[1], [1, 2]], [[], [1, 2, 3]]],
  [t.string(), [''], []],
];

describeEverywhere('bounds', (create) => {
  const serializer = create();

  it('are checked on save and on load', () => {
    for (const [type, good, bad] of CASES) {
      keeps(serializer, [type], good, good);
      for (const value of bad) {
        refusal(() => serializer.save([value], [type]), { code: 'invalid-value', path: '$[0]' });
        refuses(serializer, [type], [value], 'invalid-value $[0]');
      }
    }
    refusal(() => serializer.clone(NaN, t.number({ min: 0 })), { message: 'at least 0' });
  });

  it('give every issue its path', () => {
    keeps(serializer, Signup, make(Signup, { name: 'Al', age: 18, emails: ['a@b.co'] }));
    const data = { name: 'hunter2', age: 3, emails: ['a@b.co', 'x'] };
    const issues = ['invalid-value $.name', 'invalid-value $.age', 'invalid-value $.emails[1]'];
    const { reason } = refuses(serializer, Signup, data, ...issues);
    expect(reason).to.equal('Expected at most 3 characters, found 7');
  });

  it('say what the option message says', () => {
    const message = 'Not this';
    const broken: [any, unknown][] = [
      [t.string({ min: 1, message }), ''],
      [t.number({ integer: true, message }), 0.5],
      [t.number({ max: 0, message }), 1],
      [t.array(String, { min: 1, message }), []],
    ];
    for (const [type, value] of broken)
      expect(refuses(serializer, type, value, 'invalid-value $').reason).to.equal(message);
  });

  it('work as map keys, in unions and with coerce', () => {
    const byCode = t.map(t.string({ max: 2 }), Number);
    keeps(serializer, byCode, new Map([['de', 1]]), { de: 1 });
    refuses(serializer, byCode, { deu: 1 }, 'invalid-value $.deu');
    keeps(
      serializer,
      [t.union(t.number({ min: 0 }), t.literal(-1), t.string({ min: 1 }))],
      [-1, 2, 'a'],
    );
    expect(loadData(create({ coerce: true }), t.number({ min: 1 }), '2')).to.equal(2);
    refuses(create({ coerce: true }), t.number({ min: 1 }), '0', 'invalid-value $');
  });

  it('hold for an array that is shared with a place that has none', () => {
    const sharing = create({ references: true });
    const items = [1, 2];
    const pair = (max: number) => t.tuple([Number], t.array(Number, { max }));
    const saved = sharing.save([items, items], pair(2));
    const [first, second] = sharing.load(pair(2), saved);
    expect(first).to.equal(second);
    refusal(() => sharing.load(pair(1), saved), { path: '$[1]' });
    refusal(() => sharing.save([items, items], pair(1)), { path: '$[1]' });
  });

  it('leave t.array fit for map', () => {
    const [names, sizes] = [String, Number].map(t.array);
    keeps(serializer, t.tuple(names, sizes), [['a'], []]);
  });
});

describe('bounds that make no sense', () => {
  it('are refused on first use', () => {
    refusesType(t.number({ min: 2, max: 1 }), 'No value lies within');
    refusesType(t.number({ min: NaN }), 'finite');
    refusesType(t.string({ min: 0.5 }), 'whole number');
    refusesType(t.string({ pattern: '(' }), 'regular expression');
    refusesType(t.string({ minimum: 1 } as never), 'minimum');
  });
});
