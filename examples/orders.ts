// Saves an order as JSON and as CBOR, loads it back, and shows a refusal. Run: npm run example
import {
  CborArchive,
  DontSerialize,
  JsonArchive,
  Key,
  SerializationError,
  Serialize,
  Serializer,
  t,
} from 'satsuma';

enum Status {
  Open,
  Shipped,
}

@Serialize({ args: { sku: String, quantity: t.int, cents: t.int } })
class Line {
  constructor(
    readonly sku: string,
    readonly quantity: number,
    readonly cents: number,
  ) {}
}

@Serialize()
class Order {
  @Key('order_id') @Serialize(BigInt) id = 0n;
  placed = new Date();
  @Serialize(t.enum(Status)) status = Status.Open;
  @Serialize([Line]) lines: Line[] = [];
  @Serialize(t.map(String, Date)) scans = new Map<string, Date>();
  @Serialize(t.optional(String)) note?: string;
  @DontSerialize cardNumber = '';

  total() {
    return this.lines.reduce((sum, line) => sum + line.quantity * line.cents, 0) / 100;
  }
}

const order = new Order();
order.id = 9007199254740993n;
order.placed = new Date('2024-03-10T08:00:00Z');
order.status = Status.Shipped;
order.lines = [new Line('SATSUMA-1KG', 3, 249), new Line('CRATE', 1, 1200)];
order.scans.set('Valencia', new Date('2024-03-11T06:30:00Z'));
order.cardNumber = '4111 1111 1111 1111';

const json = new Serializer(new JsonArchive({ indent: 2 }));
const text = json.save(order);
console.log(`As JSON:\n${text}\n`);

const cbor = json.withArchive(new CborArchive());
const bytes = cbor.save(json.load(Order, text));
const loaded = cbor.load(Order, bytes);
console.log(`Back from ${bytes.length} bytes of CBOR, with a total of ${loaded.total()}:`, loaded);

try {
  json.load(Order, text.replace('"quantity": 3', '"quantity": "three"'));
} catch (error) {
  if (!(error instanceof SerializationError)) throw error;
  console.log(`\nA damaged file is refused:\n${error.message}`);
}
