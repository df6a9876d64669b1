// One realistic model, which every build must save to the same bytes.
import { AfterLoad, DontSerialize, Key, Serialize, t } from 'satsuma';

export enum Status {
  Open,
  Shipped,
}

export class Money {
  static serializer = {
    as: t.tuple(t.int, String),
    save: (money: Money): [number, string] => [money.cents, money.currency],
    load: ([cents, currency]: [number, string]) => new Money(cents, currency),
  };
  constructor(
    readonly cents = 0,
    readonly currency = 'EUR',
  ) {}
}

@Serialize({ discriminator: 'kind', subtypes: () => [Card, Transfer] })
export abstract class Payment {
  amount = new Money();
}

@Serialize({ tag: 'card' })
export class Card extends Payment {
  @Serialize(t.formatted('%04d')) lastDigits = 42;
}

@Serialize({ tag: 'transfer', naming: 'snake_case' })
export class Transfer extends Payment {
  bankID = 'XX00';
}

@Serialize({ args: { sku: String, quantity: t.int } })
export class Line {
  constructor(
    readonly sku: string,
    readonly quantity: number,
  ) {}
}

// Neither of these two has a class decorator: some compilers then do not inherit metadata.
class Entity {
  @Key('order_id') @Serialize(BigInt) id = 0n;
  unmarked = 'never saved';
}

class Dated extends Entity {
  @Serialize(Date) placed = new Date(0);
}

@Serialize({ fields: 'marked' })
export class Order extends Dated {
  @Serialize(t.enum(Status)) status = Status.Open;
  @Serialize([Line]) lines: Line[] = [];
  @Serialize(t.int) get pieces() {
    return this.lines.reduce((sum, line) => sum + line.quantity, 0);
  }
  @Serialize([Payment]) payments: Payment[] = [];
  @Serialize(t.optional(String)) note?: string;
  @Serialize(t.optional(() => Order)) replaces?: Order;
  @Serialize(t.nullable(URL)) tracking: URL | null = null;
  @Serialize(t.map(String, t.set(String))) labels = new Map<string, Set<string>>();
  @Serialize(Uint8Array) signature = new Uint8Array();
  @Serialize(Float64Array) position = new Float64Array();
  @Serialize(t.any) extra: unknown = null;
  loaded = false;

  @AfterLoad markLoaded() {
    this.loaded = true;
  }
}

@Serialize()
export class Customer {
  name = '';
  active = true;
  since = new Date(0);
  @Serialize(t.optional(String)) nick?: string;
  @Serialize([Order]) orders: Order[] = [];
  @DontSerialize password = 'never saved';
}

export function sampleCustomer() {
  const order = Object.assign(new Order(), {
    id: 2n ** 53n + 1n,
    placed: new Date('2024-03-10T08:00:00.123Z'),
    status: Status.Shipped,
    lines: [new Line('tea', 2), new Line('cup', 1)],
    payments: [Object.assign(new Card(), { amount: new Money(1250) }), new Transfer()],
    note: 'ñ€🚲 "quoted"\n\ud800',
    replaces: new Order(),
    tracking: new URL('https://example.com/parcel?id=1'),
    labels: new Map([['box', new Set(['fragile', 'gift'])]]),
    signature: Uint8Array.of(0, 127, 255),
    position: Float64Array.of(-0, 0.1 + 0.2, 6.02214076000001e23),
    extra: { tries: [1, 2.5, null] },
  });
  return Object.assign(new Customer(), { name: 'Corner Shop', orders: [order] });
}
