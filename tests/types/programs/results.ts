// What the calls of a serializer give.
import {
  CborArchive,
  type Descriptor,
  type Infer,
  JsonArchive,
  type SerializationError,
  Serializer,
  serializer,
  t,
} from 'satsuma';
import { typeOf } from './same';

class Order {
  id = 0n;
}
class Sealed {
  private constructor(readonly code: string) {}
}
abstract class Shape {
  abstract area(): number;
}
class Page<T> {
  static readonly size = 20;
  items: T[] = [];
}
enum Level {
  Low,
  High,
}
enum Color {
  Red = 'red',
  Blue = 'blue',
}
const text = '';

typeOf(serializer.load(Order, text)).is<Order>(true);
typeOf(serializer.load([Order], text)).is<Order[]>(true);
typeOf(serializer.load([[Order]], text)).is<Order[][]>(true);
typeOf(serializer.load(() => Order, text)).is<Order>(true);
typeOf(serializer.load(() => [Order], text)).is<Order[]>(true);
typeOf(serializer.load([() => Order], text)).is<Order[]>(true);
typeOf(serializer.load(Sealed, text)).is<Sealed>(true);
typeOf(serializer.load(() => Sealed, text)).is<Sealed>(true);
typeOf(serializer.load(Shape, text)).is<Shape>(true);
typeOf(serializer.load(String, text)).is<string>(true);
typeOf(serializer.load(Number, text)).is<number>(true);
typeOf(serializer.load(Boolean, text)).is<boolean>(true);
typeOf(serializer.load(BigInt, text)).is<bigint>(true);
typeOf(serializer.load(Date, text)).is<Date>(true);
typeOf(serializer.load(RegExp, text)).is<RegExp>(true);
typeOf(serializer.load(ArrayBuffer, text)).is<ArrayBuffer>(true);
typeOf(serializer.load(Uint8Array, text)).is<Uint8Array<ArrayBuffer>>(true);
typeOf(serializer.load(BigInt64Array, text)).is<BigInt64Array<ArrayBuffer>>(true);

const orders = [Order];
typeOf(serializer.load(orders, text)).is<Order[]>(true);

typeOf(serializer.load(t.optional(String), text)).is<string | undefined>(true);
typeOf(serializer.load(t.nullable([Order]), text)).is<Order[] | null>(true);
typeOf(serializer.load(t.array(t.int), text)).is<number[]>(true);
typeOf(serializer.load(t.tuple(String, [Order]), text)).is<[string, Order[]]>(true);
typeOf(serializer.load(t.set(Date), text)).is<Set<Date>>(true);
typeOf(serializer.load(t.map(String, t.map(BigInt, Order)), text)).is<
  Map<string, Map<bigint, Order>>
>(true);
typeOf(serializer.load(t.record(Boolean), text)).is<Record<string, boolean>>(true);
typeOf(serializer.load(t.object({ a: [Number], b: t.optional(Order), c: t.any }), text)).is<{
  a: number[];
  b?: Order | undefined;
  c: unknown;
}>(true);
typeOf(serializer.load(t.literal('a', 1, true, null), text)).is<'a' | 1 | true | null>(true);
typeOf(serializer.load(t.enum(Level), text)).is<Level>(true);
typeOf(serializer.load(t.enum(Color, { by: 'value' }), text)).is<Color>(true);
typeOf(serializer.load(t.enum({ A: 'a', B: 'b' } as const), text)).is<'a' | 'b'>(true);
typeOf(serializer.load(t.union(Order, String, [Number]), text)).is<Order | string | number[]>(true);
typeOf(serializer.load(t.generic(Page<Order>, Order), text)).is<Page<Order>>(true);
typeOf(
  serializer.load(
    t.generic(() => Page<Order>, Order),
    text,
  ),
).is<Page<Order>>(true);
typeOf(serializer.load(t.date({ format: 'epoch-s', zone: 'utc' }), text)).is<Date>(true);
typeOf(serializer.load(t.formatted('%06x'), text)).is<number>(true);
typeOf(
  serializer.load(
    t.refine(Order, (order) => order.id > 0n, 'Needs an id'),
    text,
  ),
).is<Order>(true);
typeOf(serializer.load(t.any, text)).is<unknown>(true);
typeOf([] as Infer<[typeof Order]>).is<Order[]>(true);

type Nested = number | Nested[];
const nested: Descriptor<Nested> = t.union(Number, [() => nested]);
typeOf(serializer.load(nested, text)).is<Nested>(true);

const result = serializer.tryLoad([Order], text);
if (result.ok) typeOf(result.value).is<Order[]>(true);
else typeOf(result.issues[0]).is<SerializationError>(true);

typeOf(serializer.loadInto(new Order(), text)).is<Order>(true);
typeOf(serializer.clone([new Order()], [Order])).is<Order[]>(true);
typeOf(serializer.save(new Order(), { groups: ['admin'] })).is<string>(true);

const binary = serializer.withArchive(new CborArchive());
const bytes: Uint8Array = binary.save([new Order()], [Order], { groups: ['admin'] });
typeOf(binary.load(Order, bytes)).is<Order>(true);

export const anyFormat: Serializer[] = [serializer, binary];
export const ofText: Serializer<string> = serializer;
export const ofBytes: Serializer<Uint8Array> = binary;

export async function stream() {
  const chunks = serializer.saveEach([new Order()], Order, { framing: 'sequence' });
  for await (const order of serializer.loadEach(Order, chunks, { path: ['rows', 0] })) {
    typeOf(order).is<Order>(true);
  }
}

// @ts-expect-error An array type has one item type.
serializer.load([String, Number], text);
// @ts-expect-error An instance is not a type.
serializer.load(new Order(), text);
// @ts-expect-error An enum needs t.enum.
serializer.load(Level, text);
// @ts-expect-error CBOR is not text.
binary.load(Order, text);
// @ts-expect-error A failure has no value.
typeOf(result.value);
// @ts-expect-error Unknown option.
serializer.load(Order, text, { group: 'admin' });
// @ts-expect-error Unknown option.
serializer.save(new Order(), { group: 'admin' });
// @ts-expect-error Unknown option.
new Serializer(new JsonArchive(), { reference: true });
// @ts-expect-error Unknown option.
new JsonArchive({ pretty: true });
// @ts-expect-error Unknown format.
t.date({ format: 'unix' });
