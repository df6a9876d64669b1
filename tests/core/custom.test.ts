import {
  Handler,
  PlainArchive,
  Serialize,
  Serializer,
  t,
  TokenHandler,
  TokenReader,
  TokenWriter,
} from '@satsuma/all';
import { expect } from 'chai';
import { describeEverywhere } from '../support/archives';
import { refusal } from '../support/refusal';
import { json, loadData, make, roundTrip } from './support';

class Point {
  constructor(
    readonly x: number,
    readonly y: number,
  ) {}
}

const asPair = {
  as: t.tuple(Number, Number),
  save: ({ x, y }: Point): [number, number] => [x, y],
  load: ([x, y]: [number, number]) => new Point(x, y),
};

const writing = (write: (writer: TokenWriter) => void) => t.custom({ write, read: () => 0 });
const reading = (read: (reader: TokenReader) => unknown) => t.custom({ write() {}, read });

describeEverywhere('custom serializers', (create) => {
  const dataOf = (serializer: Serializer, value: unknown, type?: any) =>
    create().load(t.any, serializer.save(value, type));

  it('convert to another type and back, which is checked', () => {
    const serializer = create().overrideSerializer(Point, asPair);
    roundTrip(serializer, new Map([[new Point(1, 2), [new Point(3, 4)]]]), t.map(Point, [Point]));
    expect(dataOf(serializer, { at: new Point(1, 2) })).to.deep.equal({ at: [1, 2] });
    refusal(() => loadData(serializer, [Point], [[1, 'a']]), { path: '$[0][1]' });
    refusal(() => serializer.save(new Point('a' as any, 1)), { path: '$[0]' });
    refusal(() => serializer.save({ x: 1 }, Point), { code: 'type-mismatch' });
  });

  it('write and read tokens', () => {
    const handler: TokenHandler<Point> = {
      write(writer, { x, y }) {
        writer.beginObject(2);
        writer.key('$ref');
        writer.beginArray(6);
        writer.writeNumber(x);
        writer.writeNull();
        writer.writeBoolean(true);
        writer.writeString('s');
        writer.writeNumberText('1.5');
        writer.write(new Date(0), Date);
        writer.endArray();
        writer.key('y');
        writer.write(BigInt(y), BigInt);
        writer.endObject();
      },
      read(reader) {
        reader.beginObject();
        expect([reader.nextKey(), reader.peek()]).to.deep.equal(['$ref', 'array']);
        reader.beginArray();
        const x = reader.readNumber();
        const others = [
          reader.readNull(),
          reader.readBoolean(),
          reader.readString(),
          reader.readNumberText(),
        ];
        expect(others).to.deep.equal([null, true, 's', '1.5']);
        while (reader.hasItem()) reader.skip();
        reader.endArray();
        reader.nextKey();
        const y = Number(reader.read(BigInt));
        reader.endObject();
        return new Point(x, y);
      },
    };
    const point = new Point(1, 2);
    for (const references of [false, true])
      roundTrip(create({ references }).overrideSerializer(Point, handler), [point, point], [Point]);
  });

  it('must write exactly one whole value', () => {
    const wrong: ((writer: TokenWriter) => unknown)[] = [
      () => {},
      (w) => [w.writeNull(), w.writeNull()],
      (w) => w.beginArray(0),
      (w) => w.beginArray(-1),
      (w) => [w.beginArray(1), w.endArray()],
      (w) => [w.beginArray(0), w.endObject()],
      (w) => [w.beginObject(1), w.writeNull()],
      (w) => w.key('a'),
      (w) => w.endArray(),
    ];
    for (const write of wrong)
      refusal(() => create().save([1], [writing(write)]), {
        code: 'user-code',
        path: '$[0]',
        message: 'one whole value',
      });
    const twice = writing((w) => [w.beginObject(2), w.key('a'), w.writeNull(), w.key('a')]);
    refusal(() => create().save(1, twice), { code: 'repeated-key' });
    refusal(
      () =>
        create().save(
          1,
          writing((w) => w.writeNumberText('1,2')),
        ),
      { code: 'invalid-value' },
    );
  });

  it('must read exactly one whole value', () => {
    const wrong: [(reader: TokenReader) => unknown, string][] = [
      [() => 1, 'one whole value'],
      [(r) => [r.skip(), r.skip()], 'one whole value'],
      [(r) => [r.beginArray(), r.nextKey()], 'one whole value'],
      [(r) => [r.beginArray(), r.endArray()], 'There is more'],
      [(r) => [r.beginArray(), r.skip(), r.skip()], 'fewer items'],
      [(r) => r.readNull(), 'Expected null'],
    ];
    for (const [read, message] of wrong)
      refusal(() => loadData(create(), reading(read), [1]), { message });
  });

  it("go: the member's, the override, the registration, the class's own, the built-in", () => {
    const says = (word: string): Handler<any, StringConstructor> => ({
      as: String,
      save: () => word,
      load: () => new Id(),
    });
    @Serialize()
    class Id {
      static serializer?: Handler<any, any>;
    }
    class Row {
      @Serialize(Id) id = new Id();
      @Serialize(t.custom(says('member'))) own = new Id();
    }
    const serializer = create();
    const written = (by = serializer) => Object.values(dataOf(by, new Row()) as object);
    expect(written(create())).to.deep.equal([{}, 'member']);
    Id.serializer = says('class');
    expect(written()).to.deep.equal(['class', 'member']);
    Serializer.registerSerializer(Id, says('global'));
    expect(written()).to.deep.equal(['global', 'member']);
    serializer.overrideSerializer(Id, says('override'));
    expect(written()).to.deep.equal(['override', 'member']);
    expect(written(create())).to.deep.equal(['global', 'member']);
    expect(serializer.withArchive(json().archive).save(new Id())).to.equal('"override"');
  });

  it('override built-in types, inferred ones too', () => {
    @Serialize()
    class Event {
      at = new Date(5);
      name = ' a ';
    }
    const serializer = create()
      .overrideSerializer(Date, { as: Number, save: Number, load: (time) => new Date(time) })
      .overrideSerializer(String, {
        as: String,
        save: (text) => text.trim(),
        load: (text) => ` ${text} `,
      });
    expect(dataOf(serializer, new Event())).to.deep.equal({ at: 5, name: 'a' });
    roundTrip(serializer, new Event(), Event);
  });

  it('cover a family, where the class itself wins and two that match are an error', () => {
    class Id {
      constructor(readonly text = '') {}
    }
    class UserId extends Id {}
    class OrderId extends Id {}
    const handlerFor = (Class: any) => ({
      as: String,
      save: (id: any) => id.text,
      load: (text: any) => new Class(text),
    });
    const serializer = create().overrideSerializer(
      { when: (Class) => Class.prototype instanceof Id },
      handlerFor,
    );
    roundTrip(
      serializer.withArchive(serializer.archive),
      [new UserId('u'), new OrderId('o')],
      t.tuple(UserId, OrderId),
    );
    serializer.overrideSerializer({ when: (Class) => Class === UserId }, handlerFor);
    refusal(() => serializer.save(new UserId()), {
      code: 'annotation',
      message: 'Two custom serializers',
    });
    roundTrip(serializer.overrideSerializer(UserId, handlerFor(UserId)), new UserId('u'), UserId);
  });

  it('get the serializer in use, whose errors become ours', () => {
    const serializer = create();
    const seen: unknown[] = [];
    const nested = t.custom({
      as: String,
      save: (value: number[], context) => (seen.push(context.serializer), json().save(value)),
      load: (text, context) => (seen.push(context.serializer), json().load([Number], text)),
    });
    roundTrip(serializer, [1], nested);
    expect(seen).to.have.ordered.members([serializer, serializer]);
    refusal(() => loadData(serializer, t.record(nested), { a: '["x"]' }), {
      code: 'type-mismatch',
      path: '$.a',
    });
  });

  it("get the call's groups", () => {
    const groups = t.custom({
      as: [String],
      save: (_, context) => context.groups,
      load: (_, context) => context.groups,
    });
    const saved = create().save(0, groups, { groups: ['a'] });
    expect(create().load([String], saved)).to.deep.equal(['a']);
    expect(create().load(groups, saved, { groups: ['b'] })).to.deep.equal(['b']);
  });

  it('may contain themselves, and a cycle through one is refused', () => {
    class Chain {
      next: Chain[] = [];
      static serializer = {
        as: [() => Chain],
        save: (chain: Chain) => [...chain.next],
        load: (next: Chain[]) => make(Chain, { next }),
      };
    }
    const chain = roundTrip(create(), make(Chain, { next: [new Chain()] }), Chain);
    chain.next.push(chain);
    refusal(() => create().save(chain), { code: 'cycle', path: '$[1]' });
    refusal(() => create({ references: true }).save(chain), {
      code: 'cycle',
      message: 'custom serializer',
    });
  });

  it('must give an instance of their class, and what they throw is the cause', () => {
    const cause = new Error('secret');
    const withLoad = (load: () => any) => create().overrideSerializer(Point, { ...asPair, load });
    refusal(
      () =>
        loadData(
          withLoad(() => ({})),
          Point,
          [1, 2],
        ),
      { code: 'user-code', message: 'gave a plain object' },
    );
    const error = refusal(
      () =>
        loadData(
          withLoad(() => {
            throw cause;
          }),
          [Point],
          [[1, 2]],
        ),
      { path: '$[0]' },
    );
    expect(error.cause).to.equal(cause);
  });

  it('cannot write a null that would load as undefined', () => {
    const same = t.custom({
      as: t.nullable(String),
      save: (text: string | null) => text,
      load: (text) => text,
    });
    roundTrip(create(), [null], [same]);
    refusal(() => create().save([null], [t.optional(same)]), {
      path: '$[0]',
      message: 't.nullable',
    });
  });
});

describe('custom serializers', () => {
  it('are checked when they are registered', () => {
    refusal(() => json().overrideSerializer(Point, { as: String } as any), { code: 'usage' });
    refusal(() => Serializer.registerSerializer({} as any, asPair as any), { code: 'usage' });
  });

  it('are not inherited as static serializer, nor confused with a Serializer there', () => {
    class Base {
      static serializer: unknown = { as: String, save: () => '', load: () => new Base() };
    }
    class Child extends Base {}
    @Serialize()
    class Model {
      static serializer = json();
    }
    refusal(() => json().save(new Child()), { code: 'annotation' });
    expect(json().save(new Model())).to.equal('{}');
  });

  it('write number text unless the archive would round it', () => {
    const save = (text: string) =>
      new Serializer(new PlainArchive()).save(
        0,
        writing((w) => w.writeNumberText(text)),
      );
    expect(['1.50', '0.10000000000000001', '9007199254740993'].map(save)).to.deep.equal([
      1.5,
      0.1,
      9007199254740993n,
    ]);
    for (const text of ['0.10000000000000002001', '1e400', '1e-400'])
      refusal(() => save(text), { message: 'would round' });
  });

  it('refuse a repeated key, and a reference among their tokens', () => {
    const all = reading((reader) => {
      for (reader.beginObject(); reader.nextKey() !== undefined;) reader.skip();
    });
    refusal(() => json().load(all, '{"a":1,"a":2}'), { code: 'repeated-key' });
    const inside = reading((reader) => [
      reader.beginArray(),
      reader.beginObject(),
      reader.nextKey(),
    ]);
    const text = '[{"$id":"1"},[{"$ref":"1"}]]';
    refusal(() => json({ references: true }).load(t.tuple(t.any, inside), text), {
      code: 'reference',
    });
  });
});
