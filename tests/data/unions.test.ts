import { Key, Serialize, t, Type } from '@satsuma/all';
import { expect } from 'chai';
import { describeEverywhere } from '../support/archives';
import { refusal } from '../support/refusal';
import { dataOf, keeps, loadData, make, refuses, refusesType } from './support';

@Serialize()
class Card {
  holder = '';
  @Serialize(String) @Key('last4', { aliases: ['digits'] }) ending!: string;
}

@Serialize()
class Bank {
  holder = '';
  @Serialize(String) iban!: string;
  @Serialize(t.optional(Number)) fee?: number;
}

@Serialize()
class Wallet {
  @Serialize(String) @Key(['wallet', 'id']) id!: string;
}

@Serialize({ tag: 'cash' })
class Cash {}

const Method = t.union(Card, Bank, Wallet, t.object({ voucher: Number }), String);
const [card, bank] = [make(Card, { ending: '42' }), make(Bank, { iban: 'NO93' })];

describeEverywhere('a union with no tags', (create) => {
  const serializer = create();

  it('goes by a required key, wherever it stands', () => {
    keeps(serializer, [Method], [card, bank, make(Wallet, { id: 'w' }), { voucher: 1 }, 'none']);
    const data = [{ other: { iban: 1 }, holder: '', digits: '42' }, { iban: 'NO93' }];
    expect(loadData(serializer, [Method], data)).to.deep.equal([card, bank]);
  });

  it('gives an error its full path', () => {
    refuses(
      serializer,
      [Method],
      [{ fee: [], iban: 'x' }, { wallet: {} }, { holder: '' }],
      'type-mismatch $[0].fee',
      'missing-key $[1].wallet.id',
      'subtype $[2]',
    );
  });

  it('refuses the deciding keys of two, on load and on save', () => {
    const { reason } = refuses(
      serializer,
      Method,
      { last4: '', holder: '', iban: '' },
      'subtype $',
    );
    expect(reason).to.include('"last4" and "iban"');
    const Either = t.union(t.object({ a: Number }), t.object({ b: Number }));
    refusal(() => serializer.save({ a: 1, b: 2 }, Either), { code: 'subtype' });
    refusal(() => serializer.save({} as never, Either), { path: '$.a' });
  });

  it("passes over a null under nulls: 'absent'", () => {
    const data = { last4: null, iban: 'NO93' };
    expect(loadData(create({ nulls: 'absent' }), Method, data)).to.deep.equal(bank);
    refuses(serializer, Method, data, 'subtype $');
  });

  it('lets tags and literals come first', () => {
    keeps(serializer, [t.union(Cash, Card, Bank)], [new Cash(), card, bank]);
    const ByKind = t.union(
      t.object({ kind: t.literal('a'), a: Number }),
      t.object({ kind: t.literal('b'), b: Number }),
    );
    expect(loadData(serializer, ByKind, { a: 1, b: 2, kind: 'b' })).to.deep.equal({
      kind: 'b',
      b: 2,
    });
  });

  it('contains itself, and keeps what is shared', () => {
    const Sum: Type = t.union(t.object({ value: Number }), t.object({ terms: [() => Sum] }));
    const one = { value: 1 };
    keeps(serializer, Sum, { terms: [one, { terms: [one] }] });
    keeps(serializer, [Method], [card, bank, card]);
  });

  it('takes derived types, and other objects with structural', () => {
    const Brief = t.union(t.pick(Card, 'ending'), t.pick(Bank, 'iban'));
    expect(dataOf(serializer, [bank, { ending: '1' }], [Brief])).to.deep.equal([
      { iban: 'NO93' },
      { last4: '1' },
    ]);
    const rows = [{ ...bank }, { ...card }, new Cash(), { $type: 'cash' }];
    const structural = create({ structural: true });
    const type = [t.union(Cash, Card, Bank)] as const;
    expect(structural.load(type, structural.save(rows, type))).to.deep.equal([
      bank,
      card,
      new Cash(),
      new Cash(),
    ]);
  });

  it('goes by a key of a flattened member', () => {
    @Serialize()
    class Saved {
      @Serialize(Card, { flatten: true }) card!: Card;
    }
    keeps(serializer, [t.union(Saved, Bank)], [make(Saved, { card }), bank]);
    const rows = [{ ...bank }, { card: { ...card } }];
    expect(dataOf(create({ structural: true }), rows, [t.union(Bank, Saved)])).to.deep.equal([
      { holder: '', iban: 'NO93' },
      { holder: '', last4: '42' },
    ]);
  });
});

describe('a union whose records could be mistaken', () => {
  it('is refused on first use', () => {
    @Serialize()
    class Open {
      @Serialize(String) id!: string;
      @Serialize({ rest: true }) extra = {};
    }
    refusesType(t.union(Card, Open), 'A rest member');
    refusesType(t.union(Card, t.object({ digits: String })), 'cannot be told apart');
    refusesType(t.union(t.partial(Card), Bank), 'a required key');
    refusesType(t.union(Card, t.record(String)), 'cannot be told apart');
  });
});
