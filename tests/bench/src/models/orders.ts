import { Serialize, t } from 'satsuma';
import { seeded, times } from '../random';

@Serialize()
export class Address {
  street = '';
  city = '';
  postcode = '';
}

@Serialize()
export class Customer {
  name = '';
  email = '';
  @Serialize(Address) address!: Address;
}

@Serialize()
export class Line {
  sku = '';
  quantity = 1;
  price = 0;
}

@Serialize()
export class Order {
  id = 0;
  @Serialize(Date) placed!: Date;
  paid = false;
  @Serialize(Customer) customer!: Customer;
  @Serialize([Line]) lines: Line[] = [];
  @Serialize([String]) tags: string[] = [];
  @Serialize(t.optional(String)) note?: string;
}

export function makeOrders(count: number): Order[] {
  const { below, pick } = seeded(1);
  return times(count, (index) => {
    const name = `${pick(['Ana', 'Björn', 'Chidi', 'Dara', 'Emeka', 'Farah'])} ${pick(['Okafor', 'Lindqvist', 'Marsh', 'Tanaka'])}`;
    const address = Object.assign(new Address(), {
      street: `${1 + below(200)} ${pick(['Orchard Lane', 'Harbour Road', 'Mill Street'])}`,
      city: pick(['Leeds', 'Valencia', 'Wakayama', 'Rotterdam']),
      postcode: String(10000 + below(90000)),
    });
    return Object.assign(new Order(), {
      id: 100000 + index,
      placed: new Date(1.7e12 + below(3e10)),
      paid: below(4) > 0,
      customer: Object.assign(new Customer(), {
        name,
        email: `customer${below(1e5)}@example.com`,
        address,
      }),
      lines: times(1 + ((index + 2) % 5), () =>
        Object.assign(new Line(), {
          sku: `SKU-${1000 + below(9000)}`,
          quantity: 1 + below(9),
          price: below(20000) / 100,
        }),
      ),
      tags: times(below(3), () => pick(['gift', 'express', 'fragile'])),
      note: index % 4 === 0 ? 'Leave it with the neighbour' : undefined,
    });
  });
}
