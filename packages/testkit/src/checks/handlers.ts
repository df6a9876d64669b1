import { t, type TokenReader } from '@satsuma/core';
import { Line, Order, sampleOrder } from '../samples';
import type { Checks } from '../subject';

/** A handler that only loads. */
function reading<Value>(read: (reader: TokenReader) => Value): ReturnType<typeof t.custom<Value>> {
  return t.custom<Value>({ write: (writer) => writer.writeNull(), read });
}

/** Custom serializers, which must work unchanged in every archive. */
export const handlerChecks: Checks = {
  'a converting handler, also over a built-in type'(subject) {
    subject.serializer.overrideSerializer(Date, {
      as: t.tuple(Number),
      save: (date) => [date.getTime()] as [number],
      load: ([time]) => new Date(time),
    });
    subject.keeps(Order, sampleOrder());
    subject.same(subject.convert(new Date(5), Date, t.any), [5]);
  },

  'a token handler'(subject) {
    const type = t.custom<Line>({
      write(writer, line) {
        writer.beginObject(1);
        writer.key(line.sku);
        writer.beginArray(4);
        writer.writeNull();
        writer.writeBoolean(true);
        writer.writeNumber(line.quantity);
        writer.write(2n ** 64n, BigInt);
        writer.endArray();
        writer.endObject();
      },
      read(reader) {
        reader.beginObject();
        const sku = reader.nextKey();
        reader.beginArray();
        const [none, flag, quantity] = [
          reader.readNull(),
          reader.readBoolean(),
          reader.readNumber(),
        ];
        subject.same([none, flag, reader.read(BigInt)], [null, true, 2n ** 64n]);
        reader.endArray();
        reader.endObject();
        return new Line(sku, quantity);
      },
    });
    subject.keeps([type], [new Line('a', 2), new Line('', -0)]);
  },

  'the digits of a number are kept or refused, never rounded'(subject) {
    const digits = t.custom<string>({
      write: (writer, text) => writer.writeNumberText(text),
      read: (reader) => reader.readNumberText(),
    });
    subject.keeps(digits, '0', '-0', '1.5', '18446744073709551617');
    subject.keepsOrRefuses(digits, '0.1000000000000000000001', '1e999');
  },

  'peek names the kind and takes nothing; skip takes one value'(subject) {
    const kinds = reading((reader) => {
      const found: string[] = [];
      for (reader.beginArray(); reader.hasItem(); reader.skip()) {
        found.push(`${reader.peek()} ${reader.peek()}`);
      }
      reader.endArray();
      return found;
    });
    const expected = ['null', 'boolean', 'number', 'number', 'string', 'array', 'object'];
    subject.same(
      subject.convert([null, false, 1, 2n ** 64n, '1', [[1]], { a: {} }], t.any, kinds),
      expected.map((kind) => `${kind} ${kind}`),
    );
  },

  'a record reads as an object, without its absent keys'(subject) {
    const keys = reading((reader) => {
      const found: string[] = [];
      reader.beginObject();
      for (let key; (key = reader.nextKey()) !== undefined; reader.skip()) found.push(key);
      reader.endObject();
      return found;
    });
    const type = t.object({ a: Number, b: t.optional(Number), c: Order });
    const value = { a: 1, c: sampleOrder() };
    subject.same(subject.convert([value, value], [type], [keys]), [
      ['a', 'c'],
      ['a', 'c'],
    ]);
  },

  'a handler may use the serializer while it is at work'(subject) {
    const { serializer } = subject;
    const copy = (text: string): string =>
      serializer.load(Line, serializer.save(new Line(text))).sku;
    const nested = t.custom({ as: String, save: copy, load: copy });
    subject.keeps(t.tuple(Line, nested, Line), [new Line('a'), 'b', new Line('c')]);
  },
};
