import { AfterLoad, DontSerialize, Serialize, t } from '@satsuma/all';
import { expect } from 'chai';
import { describeEverywhere } from '../support/archives';
import { refusal } from '../support/refusal';
import { documentOf, make } from './support';

@Serialize()
class Address {
  @Serialize(String) city!: string;
  zip = '0150';
  @Serialize([String]) lines = ['one'];
  @DontSerialize cache = 'kept';
}

@Serialize({ args: { cents: Number } })
class Price {
  constructor(readonly cents: number) {
    Object.freeze(this);
  }
}

const NO_SIZES = [0];

@Serialize()
class Shop {
  @Serialize(t.nullable(Address)) address: Address | null = make(Address, { city: 'Oslo' });
  @Serialize(t.optional(Address)) depot?: Address;
  @Serialize(t.object({ from: Number, to: Number })) hours = { from: 9, to: 17 };
  @Serialize([Number]) ratings = [1, 2];
  @Serialize(t.set(String)) tags = new Set(['a']);
  @Serialize(t.map(String, Number)) stock = new Map([['a', 1]]);
  @Serialize(t.any) settings: any = { theme: { dark: true, size: 1 }, list: [1] };
  @Serialize(Price) fee = new Price(1);
  @Serialize(t.fallback([Number], NO_SIZES)) sizes = NO_SIZES;
  @Serialize(t.refine(t.record(Number), (sums) => Object.keys(sums).length < 3, 'Too many'))
  sums: Record<string, number> = { a: 1 };

  @AfterLoad check() {
    if (this.hours.from > this.hours.to) throw new RangeError();
  }
}

const CHANGES = {
  address: { zip: '5003', lines: ['two'], cache: 'mine' },
  hours: { to: 18 },
  ratings: [5],
  tags: ['b'],
  stock: { b: 2 },
  settings: { theme: { size: 2 }, list: [2] },
};

const containersOf = ({ address, hours, ratings, tags, stock, settings }: Shop) => [
  ...[address, address!.lines, hours, ratings, tags, stock],
  ...[settings, settings.theme, settings.list],
];

describeEverywhere('loadInto with merge', (create) => {
  const serializer = create();
  const merge = <T extends object>(target: T, data: object) =>
    serializer.loadInto(target, documentOf(serializer, data), { merge: true });

  it('updates nested objects in place, and refills collections', () => {
    const shop = new Shop();
    const before = containersOf(shop);
    containersOf(merge(shop, CHANGES)).forEach((held, index) =>
      expect(held).to.equal(before[index]),
    );
    expect(shop).to.deep.equal(
      make(Shop, {
        address: make(Address, { city: 'Oslo', zip: '5003', lines: ['two'] }),
        hours: { from: 9, to: 18 },
        ratings: [5],
        tags: new Set(['b']),
        stock: new Map([['b', 2]]),
        settings: { theme: { dark: true, size: 2 }, list: [2] },
      }),
    );
  });

  it('is all or nothing', () => {
    const failures = {
      '$.fee.cents': { fee: {} },
      $: { hours: { from: 20 } },
      '$.sums': { sums: { b: 1, c: 1 } },
    };
    for (const [path, bad] of Object.entries(failures)) {
      const shop = new Shop();
      const before = containersOf(shop);
      refusal(() => merge(shop, { ...CHANGES, ...bad }), { path });
      expect(shop).to.deep.equal(new Shop());
      containersOf(shop).forEach((held, index) => expect(held).to.equal(before[index]));
    }
  });

  it('loads a whole value where there is none to update', () => {
    const shop = merge(new Shop(), { address: null, depot: { city: 'Bergen' }, fee: { cents: 2 } });
    expect([shop.address, shop.depot!.zip, shop.fee.cents]).to.deep.equal([null, '0150', 2]);
    refusal(() => merge(shop, { address: { zip: '' } }), { path: '$.address.city' });
  });

  it('never changes the value of a t.fallback', () => {
    expect(merge(new Shop(), { sizes: 'x' }).sizes).to.deep.equal([0]);
    expect(merge(new Shop(), { sizes: [1] }).sizes).to.deep.equal([1]);
    expect(NO_SIZES).to.deep.equal([0]);
  });

  it('assigns a member whose getter hands out copies', () => {
    class Guarded {
      #tags = ['a'];
      #address = make(Address, { city: 'Oslo' });
      @Serialize([String]) get tags() {
        return [...this.#tags];
      }
      set tags(tags) {
        this.#tags = tags;
      }
      @Serialize(Address) get address() {
        return make(Address, this.#address);
      }
      set address(address) {
        this.#address = address;
      }
    }
    const { tags, address } = merge(new Guarded(), { tags: ['b'], address: { zip: '1' } });
    expect([tags, address.city, address.zip]).to.deep.equal([['b'], 'Oslo', '1']);
  });

  it('keeps a member of a union with no tags in place while the input is of its class', () => {
    @Serialize()
    class Order {
      @Serialize(t.union(Address, t.object({ locker: Number }))) to: object = make(Address, {
        city: 'Oslo',
        zip: '1',
      });
    }
    const order = new Order();
    const { to } = order;
    expect(merge(order, { to: { city: 'Bergen' } }).to)
      .to.equal(to)
      .and.include({ city: 'Bergen', zip: '1' });
    expect(merge(order, { to: { locker: 1 } }).to).to.deep.equal({ locker: 1 });
  });

  it('is off by default, and refused with references', () => {
    const input = documentOf(serializer, { hours: { to: 18 } });
    refusal(() => serializer.loadInto(new Shop(), input), { path: '$.hours.from' });
    refusal(() => create({ references: true }).loadInto(new Shop(), input, { merge: true }), {
      code: 'usage',
      message: 'references',
    });
  });
});
