import * as full from '@satsuma/all';
import * as mini from '@satsuma/mini';
import * as t from '@satsuma/t';
import { expect } from 'chai';
import fc from 'fast-check';
import { JSON_WORDS, mutate, seeded } from '../fuzz/mutate';

const { Key, Serialize } = mini;

@Serialize()
class Line {
  @Serialize(String) sku!: string;
  @Serialize(t.int) quantity!: number;
  price = 0.5;
  isGift = false;
}

@Serialize()
class Order {
  @Key('placed_at') @Serialize(Date) placedAt!: Date;
  @Serialize([Line]) lines!: Line[];
  @Serialize(t.optional(t.nullable(String))) note?: string | null;
  @Serialize(t.optional(t.any)) extra?: unknown;
  @Serialize(t.map(Number, t.set(Number))) stock = new Map<number, Set<number>>();
  @Serialize([t.fallback(t.union(Number, Line), 0)]) others: (number | Line)[] = [];
}

const DOCUMENT = `{ "placed_at": "2024-03-10T08:00:00.250+01:00", "note": "a\\n\\u00e9",
  "lines": [{"sku": "A-1", "quantity": 2, "price": -1.25e2, "isGift": true, "new": [null, {}]}],
  "extra": {"big": 12345678901234567890, "list": [0.1, false]}, "stock": [[1, [2, 3]]], "others": [1, {"sku": 5}] }`;

function outcome(call: () => unknown) {
  try {
    return { value: call() };
  } catch (error) {
    return { ...(error as object), message: (error as Error).message };
  }
}

const compare = (call: (serializer: any) => unknown, label?: string) =>
  expect(
    outcome(() => call(mini.serializer)),
    label,
  ).to.deep.equal(outcome(() => call(full.serializer)));

describe('the small JSON reader and writer', () => {
  it('give the values and the errors of the quick ones, for any change to a document', () => {
    const random = seeded(1);
    expect(mini.serializer.load(Order, DOCUMENT).lines[0].price).to.equal(-125);
    const texts = Array.from({ length: Number(process.env.RUNS ?? 4000) }, () =>
      String(mutate(random, Buffer.from(DOCUMENT), JSON_WORDS)),
    );
    const cutOff = Array.from(DOCUMENT, (_, length) => DOCUMENT.slice(0, length));
    for (const text of [...texts, ...cutOff, '\ufeff' + DOCUMENT, '```json\n{}\n```'])
      compare((serializer) => serializer.save(serializer.load(Order, text)), text);
  });

  it('give the same bytes for any value, and refuse the same ones', () => {
    const values = fc.anything({ withBigInt: true, withUnicodeString: true });
    const dates = fc.date({ noInvalidDate: false });
    fc.assert(
      fc.property(values, dates, fc.double(), (value, date, number) => {
        compare((serializer) => serializer.save(value, t.any));
        compare((serializer) => serializer.load(Date, serializer.save(date)));
        compare((serializer) => serializer.save([number], [Number]));
      }),
      { seed: 1, numRuns: 300 },
    );
  });

  it('stop at the same depth', () => {
    for (const depth of [999, 1000, 1001]) {
      const text = '['.repeat(depth) + ']'.repeat(depth);
      compare((serializer) => serializer.save(serializer.load(t.any, text), t.any));
      compare((serializer) => serializer.load(t.object({}), `{"unknown":${text}}`));
    }
  });
});
