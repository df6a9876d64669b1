import { Serialize, DontSerialize, Key, Serializer, CborArchive, serializer, t } from 'satsuma';

@Serialize()
class Line {
  sku = '';
  quantity = 1;
}

@Serialize()
class Order {
  @Key('order_id') @Serialize(BigInt) id = 0n;
  placed = new Date(0);
  @Serialize([Line]) lines: Line[] = [new Line()];
  @Serialize(t.optional(String)) note?: string;
  @DontSerialize cache = new Map<string, number>();
}

const text = serializer.save(new Order());
const order = serializer.load(Order, text);

const binary = new Serializer(new CborArchive());
console.log(text, binary.load(Order, binary.save(order)).lines[0] instanceof Line);
