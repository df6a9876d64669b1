import { DontSerialize, Key, Serialize, t } from 'satsuma';

export enum Status {
  Open,
  Paid,
  Shipped,
}

@Serialize()
export class Line {
  sku = '';
  @Serialize(t.refine(t.int, (count) => count > 0, 'The quantity must be at least 1'))
  quantity = 1;
  price = 0;
}

@Serialize()
export class Order {
  @Key('order_id') @Serialize(BigInt) id = 0n;
  customer = '';
  placed = new Date();
  @Serialize(t.enum(Status)) status = Status.Open;
  @Serialize([Line]) lines: Line[] = [];
  @Serialize(t.optional(String)) note?: string;
  @DontSerialize currency = new Intl.NumberFormat('en', { style: 'currency', currency: 'EUR' });

  total() {
    return this.currency.format(
      this.lines.reduce((sum, line) => sum + line.quantity * line.price, 0),
    );
  }
}

export function sampleOrder() {
  return Object.assign(new Order(), {
    id: 9007199254740993n,
    customer: 'Corner Shop',
    placed: new Date('2024-03-10'),
    lines: [
      Object.assign(new Line(), { sku: 'satsuma-crate', quantity: 3, price: 12.5 }),
      Object.assign(new Line(), { sku: 'marmalade', quantity: 12, price: 4.25 }),
    ],
  });
}
