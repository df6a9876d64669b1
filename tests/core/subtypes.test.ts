import { Serialize, t, Type } from '@satsuma/all';
import { expect } from 'chai';
import { describeEverywhere } from '../support/archives';
import { refusal } from '../support/refusal';
import { expectSame, json, loadData, make, roundTrip } from './support';

@Serialize({ subtypes: () => [Circle, Polygon] })
class Shape {
  name = '';
}
@Serialize({ tag: 'circle' })
class Circle extends Shape {
  radius = 1;
}
@Serialize()
abstract class Polygon extends Shape {
  @Serialize([Shape]) holes: Shape[] = [];
}
@Serialize({ tag: 'square' })
class Square extends Polygon {
  side = 1;
}
@Serialize({ tag: 'tile' })
class Tile extends Square {}

@Serialize({ tag: 'cat' })
class Cat {
  lives = 9;
}
@Serialize({ tag: 'dog' })
class Dog {}
@Serialize()
class Stray {
  found = '';
}

describeEverywhere('subtypes', (create) => {
  it('come back at the root, in any container and at any level', () => {
    const tile = make(Tile, { holes: [new Circle(), new Shape()] });
    for (const type of [Shape, Polygon, Square, Tile]) roundTrip(create(), tile, type);
    roundTrip(
      create(),
      new Map([[new Square(), new Set([{ a: tile }])]]),
      t.map(Shape, t.set(t.record(Shape))),
    );
  });

  it('have their tag anywhere in the record, and need none as their own type', () => {
    const data = { holes: [{ radius: 2, $type: 'circle' }], $type: 'square', side: 3 };
    expectSame(
      loadData(create({ unknownKeys: 'error' }), Shape, data),
      make(Square, { holes: [make(Circle, { radius: 2 })], side: 3 }),
    );
    expectSame(loadData(create(), Circle, {}), new Circle());
  });

  it('are built only if they extend the expected class', () => {
    for (const [type, $type] of [
      [Polygon, 'circle'],
      [Tile, 'square'],
      [Shape, 'cat'],
      [Shape, 'Circle'],
      [Shape, 'constructor'],
      [Stray, 'cat'],
    ] as const)
      refusal(() => loadData(create(), type, { $type }), {
        code: 'subtype',
        message: `"${$type}"`,
      });
    refusal(() => loadData(create(), Shape, { $type: 1 }), {
      code: 'type-mismatch',
      path: '$.$type',
    });
    refusal(() => create().save(new Circle(), Polygon), { code: 'type-mismatch' });
  });

  it("need a tag if the data has a subtype's key or the base is abstract", () => {
    @Serialize({ abstract: true })
    class Base {}
    @Serialize({ tag: 'a' })
    class A extends Base {}
    refusal(() => loadData(create(), Shape, { radius: 1 }), {
      code: 'subtype',
      message: 'tag is missing',
    });
    refusal(() => loadData(create(), Base, {}), { code: 'subtype', message: '"a"' });
    refusal(() => create().save(new Base()), { code: 'subtype', message: 'abstract' });
    roundTrip(create(), new A(), Base);
  });

  it("let a base with rest keep a subtype's key", () => {
    class Base {
      @Serialize({ rest: true }) rest = {};
    }
    @Serialize({ tag: 'a' })
    class A extends Base {
      @Serialize size = 1;
    }
    roundTrip(
      create(),
      [make(Base, { rest: { size: 2 } }), make(A, { rest: { more: 1 } })],
      [Base],
    );
  });

  it('without a tag are saved as their base only if undecorated and adding no field', () => {
    for (const Base of [Circle, Stray] as (new () => object)[]) {
      class Same extends Base {}
      class Larger extends Base {
        more = 1;
      }
      @Serialize()
      class Decorated extends Base {}
      expectSame(create().load([Base], create().save([new Same(), new Same()], [Base])), [
        new Base(),
        new Base(),
      ]);
      refusal(() => create().save([new Larger()], [Base]), { message: 'tag' });
      refusal(() => create().save([new Decorated()], [Base]), {
        code: 'subtype',
        path: '$[0]',
        message: 'tag',
      });
      roundTrip(create(), new Larger(), Larger);
    }
  });

  it('may have their discriminator as a declared field', () => {
    @Serialize({ discriminator: 'eventKind', naming: 'snake_case' })
    class Event {
      eventKind: string = 'none';
    }
    @Serialize({ tag: 'click' })
    class Click extends Event {
      override eventKind = 'click';
      clickCount = 1;
    }
    @Serialize({ tag: 'key', args: { eventKind: String } })
    class KeyPress extends Event {
      constructor(override eventKind: string) {
        super();
      }
    }
    roundTrip(create(), [new Click(), new KeyPress('key')], [Event]);
    expect(json().save(new Click())).to.equal('{"eventKind":"click","click_count":1}');
    refusal(() => create().save(make(Click, { eventKind: 'key' })), {
      code: 'subtype',
      path: '$.eventKind',
    });
    refusal(() => create().save(new Event()), { message: 'has no tag' });
    refusal(() => loadData(create(), Event, {}), { code: 'subtype', message: '"eventKind"' });
  });

  it('register after first use', () => {
    @Serialize()
    class Base {}
    const serializer = create();
    roundTrip(serializer, new Base(), Base);
    @Serialize({ tag: 'late' })
    class Late extends Base {}
    roundTrip(serializer, new Late(), Base);
  });
});

describe('subtypes', () => {
  it('write their tag first, and never the name of a class', () => {
    expect(json().save(new Circle())).to.equal('{"$type":"circle","name":"","radius":1}');
    refusal(() => json().load(Shape, '{"$type":"circle","$type":"square"}'), {
      code: 'repeated-key',
    });
  });

  it('of two hierarchies with a base in common may have the same tag', () => {
    @Serialize()
    class Entity {
      id = 1;
    }
    @Serialize({ discriminator: 'kind' })
    class Payment extends Entity {}
    @Serialize({ discriminator: 'sort' })
    class Parcel extends Entity {}
    @Serialize({ tag: 'other' })
    class OtherPayment extends Payment {}
    @Serialize({ tag: 'other' })
    class OtherParcel extends Parcel {}
    roundTrip(json(), [new OtherPayment(), new OtherParcel()], t.tuple(Payment, Parcel));
    refusal(() => json().load(Entity, '{}'), { code: 'annotation' });
  });

  it('refuse a second discriminator, and a custom serializer beside a tag', () => {
    @Serialize()
    class Base {}
    @Serialize({ tag: 'a', discriminator: 'kind' })
    class A extends Base {}
    refusal(() => json().save(new A(), Base), { message: 'Set it on the base' });
    const serializer = json().overrideSerializer(Circle, {
      as: Number,
      save: () => 1,
      load: () => new Circle(),
    });
    refusal(() => serializer.save(new Circle(), Shape), {
      code: 'subtype',
      message: 'custom serializer',
    });
    refusal(() => serializer.load(Shape, '{"$type":"circle"}'), {
      message: 'both a tag and a custom serializer',
    });
  });

  it('name references when one stands in place of a tag', () => {
    refusal(() => json().load([t.union(Cat, Dog)], '[{"$ref":"1"}]'), { code: 'reference' });
  });
});

describeEverywhere('unions', (create) => {
  it('hold classes, primitives and literals', () => {
    const type = t.union(
      Cat,
      Dog,
      Circle,
      Stray,
      Number,
      Date,
      t.literal('none', true),
      [String],
      t.nullable(t.literal(false)),
    );
    const dog = new Dog();
    const values = [
      new Cat(),
      dog,
      dog,
      new Circle(),
      new Stray(),
      1,
      new Date(0),
      'none',
      true,
      ['a'],
      null,
      false,
    ];
    for (const references of [false, true]) roundTrip(create({ references }), values, [type]);
    roundTrip(create(), [{}, { a: 1 }], [t.object({ a: t.union(t.optional(String), Number) })]);
  });

  it('keep a literal apart from the type beside it', () => {
    const positive = t.refine(Number, (n) => n > 0, 'Not positive');
    roundTrip(create(), [-1, 2], [t.union(positive, t.literal(-1))]);
    roundTrip(create(), [-0, 0], [t.union(t.literal(0), Number)]);
    roundTrip(create(), ['a', 'b'], [t.union(String, t.literal('a'))]);
  });

  it('ask a t.custom last', () => {
    const flag = t.custom({
      as: Boolean,
      save: (value: symbol) => value === Symbol.iterator,
      load: () => Symbol.iterator,
    });
    roundTrip(create(), [1, Symbol.iterator], [t.union(flag, Number)]);
  });

  it('refuse what no member takes', () => {
    const type = t.union(Cat, Dog, Number);
    refusal(() => create().save('a', type), {
      message: 'Expected a Cat or a Dog or a number, found a string',
    });
    refusal(() => loadData(create(), type, 'a'), { code: 'type-mismatch' });
    refusal(() => loadData(create(), type, { $type: 'cow' }), {
      code: 'subtype',
      message: /"cow".*"cat", "dog"/,
    });
    refusal(() => loadData(create(), type, {}), { code: 'subtype' });
  });

  it('are refused at first use if their members cannot be told apart', () => {
    @Serialize({ tag: 'cat' })
    class Lion {}
    @Serialize({ tag: 'k', discriminator: 'kind' })
    class Keyed {}
    @Serialize({ tag: 'box' })
    class Box {
      @Serialize(t.param(0)) item: unknown;
    }
    const custom = (as: Type) => t.custom({ as, save: (value) => value, load: (data) => data });
    const wrong: Type[][] = [
      [],
      [String, Date],
      [Number, BigInt],
      [[String], t.set(Number)],
      [t.any, Number],
      [t.enum({ A: 1 }), String],
      [Stray, t.object({})],
      [Cat, t.record(Number)],
      [Cat, t.map(Number, Number)],
      [Stray, Shape],
      [Cat, Lion],
      [Cat, Keyed],
      [t.generic(Box, String), t.generic(Box, Number)],
      [custom(String), custom(Number)],
    ];
    for (const members of wrong)
      refusal(() => create().save([], [t.union(...members)]), {
        code: 'annotation',
        message: 't.union',
      });
  });
});

describeEverywhere('generics', (create) => {
  @Serialize()
  class Page<T> {
    @Serialize([t.param(0)]) items: T[] = [];
    @Serialize(t.optional(t.generic(() => Page, t.param(0)))) next?: Page<T>;
  }
  const pageOf = <T>(...items: T[]) => make(Page<T>, { items });

  it('give each use its own arguments, and nest', () => {
    const page = Object.assign(pageOf(pageOf(1n)), { next: pageOf(pageOf(2n)) });
    roundTrip(
      create(),
      [pageOf<Shape>(new Circle()), page],
      t.tuple(t.generic(Page, Shape), t.generic(Page, t.generic(Page, BigInt))),
    );
    refusal(() => loadData(create(), t.generic(Page, Date), { items: [true] }), {
      path: '$.items[0]',
    });
  });

  it('go by the value when saved with no type, but need arguments to load', () => {
    const saved = create().save(pageOf(new Cat()));
    expectSame(create().load(t.generic(Page, Cat), saved), pageOf(new Cat()));
    refusal(() => create().load(Page, saved), {
      code: 'annotation',
      message: 't.generic(Page, ...)',
    });
  });

  it('check a shared instance against the arguments of each place', () => {
    @Serialize()
    class Holder {}
    @Serialize({ tag: 'pinned' })
    class Pinned<T> extends Holder {
      @Serialize(t.param(0)) pinned!: T;
    }
    const serializer = create({ references: true });
    const pinned = make(Pinned, { pinned: 1 });
    const saved = serializer.save([pinned, pinned]);
    const second = (type: Type) =>
      serializer.load(t.tuple(t.generic(Holder, Number), t.generic(Holder, type)), saved);
    expectSame(second(t.int), [pinned, pinned], true);
    refusal(() => second(String), { code: 'reference' });
  });

  it('refuse arguments that grow without end', () => {
    class Nest {
      @Serialize(t.optional(t.generic(() => Nest, [t.param(0)]))) inner?: Nest;
    }
    refusal(() => create().save(new Nest(), t.generic(Nest, Number)), { message: 'without end' });
  });
});
