// Custom serializers.
import { type Handler, Serialize, Serializer, serializer, t } from 'satsuma';
import { typeOf } from './same';

class Point {
  constructor(
    readonly x: number,
    readonly y: number,
  ) {}
}

class Token {
  static serializer = { as: String, save: (token: Token) => token.text, load: Token.parse };
  private constructor(readonly text: string) {}
  static parse(text: string) {
    return new Token(text);
  }
}

class Id {
  constructor(readonly value: string) {}
}

Serializer.registerSerializer(Point, {
  as: t.tuple(Number, Number),
  save: (point) => [point.x, point.y],
  load: (data, context) => {
    typeOf(data).is<[number, number]>(true);
    typeOf(context.serializer).is<Serializer>(true);
    return new Point(...data);
  },
});

Serializer.registerSerializer(Token, {
  as: String,
  save: (token) => token.text,
  load: (text) => Token.parse(text),
});

serializer
  .overrideSerializer(Date, {
    as: Number,
    save: (date) => date.getTime(),
    load: (time) => new Date(time),
  })
  .overrideSerializer(BigInt, {
    as: String,
    save: (big) => big.toString(16),
    load: (text) => BigInt(`0x${text}`),
  })
  .overrideSerializer(Point, {
    as: t.object({ kind: t.literal('point'), at: [Number] }),
    save: ({ x, y }) => ({ kind: 'point' as const, at: [x, y] }),
    load: ({ at }) => new Point(at[0], at[1]),
  })
  .overrideSerializer(Point, {
    write(writer, point) {
      writer.write([point.x, point.y], [Number]);
    },
    read: (reader) => new Point(...reader.read(t.tuple(Number, Number))),
  });

// Handlers that are written apart from their use.
const asList = {
  as: [Number],
  save: (point: Point) => [point.x, point.y],
  load: ([x, y]: number[]) => new Point(x, y),
};
const asText: Handler<Id, typeof String> = {
  as: String,
  save: (id) => id.value,
  load: (text) => new Id(text),
};
const loosely: Handler<Id> = {
  as: String,
  save: (id) => id.value,
  load: (text: string) => new Id(text),
};
Serializer.registerSerializer(Point, asList);
Serializer.registerSerializer(Id, asText);
Serializer.registerSerializer(Id, loosely);
typeOf(serializer.load(t.custom(asList), '')).is<Point>(true);

Serializer.registerSerializer(
  { when: (Class) => Class.prototype instanceof Id },
  (Class: typeof Id) => ({
    as: String,
    save: (id) => id.value,
    load: (text) => new Class(text),
  }),
);
serializer.overrideSerializer({ when: (Class) => 'parse' in Class }, (Class) => ({
  as: String,
  save: (value) => String(value),
  load: (text: string) => (Class as typeof Token).parse(text),
}));

export class Route {
  @Serialize(t.custom(asList)) start = new Point(0, 0);
  @Serialize([t.custom({ as: String, save: (id: Id) => id.value, load: (text) => new Id(text) })])
  stops: Id[] = [];
  @Serialize(t.custom({ as: String, load: (text) => new Id(text), save: (id) => id.value }))
  owner?: Id;
  @Serialize(Token) token?: Token;
  // @ts-expect-error The handler loads a Point.
  @Serialize(t.custom(asList)) id = new Id('');
}

// @ts-expect-error save must give what `as` says.
Serializer.registerSerializer(Id, { as: Number, save: (id) => id.value, load: () => new Id('') });
// @ts-expect-error load must give an Id.
Serializer.registerSerializer(Id, { as: String, save: (id) => id.value, load: (text) => text });
// @ts-expect-error load is missing.
Serializer.registerSerializer(Id, { as: String, save: (id: Id) => id.value });
