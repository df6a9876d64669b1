import { AfterLoad, AfterSave, Key, Serialize, t, Type } from '@satsuma/all';
import { expect } from 'chai';
import { describeEverywhere } from '../support/archives';
import { refusal } from '../support/refusal';
import { expectSame, json, make, roundTrip } from './support';

const references = true;

@Serialize()
class Node {
  name = '';
  @Serialize(t.optional(() => Node)) parent?: Node;
  @Serialize([() => Node]) children: Node[] = [];
}

function family() {
  const root = make(Node, { name: 'root' });
  root.children = ['a', 'b'].map((name) => make(Node, { name, parent: root }));
  return root;
}

describeEverywhere('references', (create) => {
  const keeping = () => create({ references });

  it('keep shared objects and cycles of every container', () => {
    roundTrip(keeping(), family(), Node);
    const List: () => Type = () => [List];
    const Bag: () => Type = () => t.set(Bag);
    const Index: () => Type = () => t.map(Index, Index);
    const Named: () => Type = () => t.map(String, Named);
    const Table: () => Type = () => t.record(Table);
    const Pair: () => Type = () => t.tuple(Number, t.union(String, Pair));
    const cycle = <T>(value: T, close: (value: T) => unknown) => (close(value), value);
    const graphs: [Type, unknown][] = [
      [List, cycle([] as unknown[], (list) => list.push(list))],
      [Bag, cycle(new Set(), (set) => set.add(set))],
      [Index, cycle(new Map(), (map) => map.set(map, map))],
      [Named, cycle(new Map(), (map) => map.set('a', map))],
      [Table, cycle({} as any, (table) => (table.a = table))],
      [Pair, cycle([1] as unknown[], (pair) => pair.push(pair))],
      [t.any, cycle({} as any, (data) => (data.a = [data]))],
      [[Number], [1, 2]],
      [Float32Array, Float32Array.of(1)],
      [ArrayBuffer, new ArrayBuffer(0)],
    ];
    for (const [type, value] of graphs) {
      roundTrip(keeping(), [value, value], [type]);
      expectSame(keeping().clone([value, value]), [value, value], true);
    }
  });

  it('change nothing where nothing is shared, and dates are values', () => {
    const [date, url] = [new Date(0), new URL('https://example.com')];
    const value = [
      make(Node, { children: [new Node()] }),
      date,
      date,
      url,
      url,
      /a/,
      1n,
      new Set([new Map([[1, true]])]),
      Uint8Array.of(1),
    ];
    expect(keeping().save(value)).to.deep.equal(create().save(value));
  });

  it('when off, write a shared object twice and refuse a cycle or a reference', () => {
    const node = new Node();
    const [a, b] = create().load([Node], create().save([node, node]));
    expect(a).not.to.equal(b);
    refusal(() => create().save(family()), {
      code: 'cycle',
      path: '$.children[0].parent',
      message: 'references: true',
    });
    const Point = t.object({});
    for (const [type, value] of [
      [Node, node],
      [Point, {}],
      [[Number], [1]],
    ] as const)
      refusal(() => create().load([type], keeping().save([value, value], [type])), {
        code: 'reference',
        message: 'references: true',
      });
  });

  it('recover a value whose first occurrence the reader does not know', () => {
    const root = family();
    const Newer = t.object({ added: t.record([Node]), child: Node, root: Node });
    const saved = keeping().save({ added: { deep: [root] }, child: root.children[1], root }, Newer);
    expectSame(
      keeping().load(t.object({ child: Node, root: Node }), saved),
      { child: root.children[1], root },
      true,
    );
  });

  it('recover a value that a getter wrote first', () => {
    class Team {
      @Serialize(Node) get leader() {
        return this.people[0];
      }
      @Serialize([Node]) people = family().children;
    }
    roundTrip(keeping(), new Team(), Team);
  });

  it('must point at a value of the expected type, through and through', () => {
    @Serialize()
    class Other {}
    const handled = t.custom({
      as: t.any,
      save: (value: object) => ({ ...value }),
      load: (data) => data as object,
    });
    const wrong: [unknown, Type, Type][] = [
      [new Node(), Node, Other],
      [new Node(), Node, t.any],
      [new Node(), Node, Date],
      [new Node(), Node, handled],
      [[1], [Number], [String]],
      [[1], [Number], t.tuple(String)],
      [[1], [Number], [t.refine(Number, (n) => n > 1, 'Small')]],
      [new Set([1]), t.set(Number), t.set(t.nullable(String))],
      [new Map([[1, 1]]), t.map(Number, Number), t.map(Number, String)],
      [{ a: 1 }, t.any, t.record(String)],
      [{ a: 1 }, t.any, t.object({ a: Number, b: Number })],
      [{ a: 1 }, t.any, t.object({})],
    ];
    for (const [value, first, second] of wrong) {
      const saved = keeping().save([value, value], [first]);
      refusal(() => keeping().load(t.tuple(first, second), saved), {
        code: 'reference',
        path: '$[1]',
      });
    }
    const node = [new Node()];
    refusal(() => keeping().save([node, node], t.tuple([Node], t.any)), {
      code: 'reference',
      path: '$[1]',
    });
    const data = { a: [1] };
    roundTrip(
      keeping(),
      [data, data, data],
      t.tuple(t.any, t.record([t.int]), t.object({ a: t.tuple(Number) })),
    );
    roundTrip(keeping(), [data, data], t.tuple(handled, t.nullable(handled)));
  });

  it('refuse to share what one place would load as a base and another needs whole', () => {
    class Leaf extends Node {}
    const leaves = [new Leaf()];
    refusal(() => keeping().save([leaves, leaves], t.tuple([Node], [Leaf])), { code: 'reference' });
    refusal(() => keeping().save([leaves[0], leaves[0]], t.tuple(Node, Leaf)), {
      code: 'reference',
    });
    roundTrip(keeping(), [leaves, leaves], t.tuple([Leaf], [Node]));
  });

  it("keep a user's $id, $ref and $values as data", () => {
    class Schema {
      @Key('$ref') ref = 'r';
      @Key('$id') id = 'i';
    }
    const data = { $id: '1', $ref: '1', $values: [], $$ref: 2 };
    for (const serializer of [create(), keeping()]) {
      const schema = new Schema();
      roundTrip(
        serializer,
        [data, data, new Map([['$ref', '1']]), schema, schema],
        t.tuple(t.any, t.any, t.map(String, String), Schema, Schema),
      );
    }
  });

  it('run @AfterLoad and t.refine on a complete graph', () => {
    const seen: number[] = [];
    @Serialize()
    class Person {
      @Serialize(
        t.optional(
          t.refine(
            () => Person,
            (friend: any) => friend.age > 0,
            'Unborn',
          ),
        ),
      )
      friend?: Person;
      age = 0;
      @AfterLoad look() {
        seen.push(this.friend!.friend!.age + this.friend!.age);
      }
    }
    const ann = make(Person, { age: 1 });
    ann.friend = make(Person, { age: 2, friend: ann });
    roundTrip(keeping(), ann, Person);
    expect(seen).to.deep.equal([3, 3]);
  });

  it('refuse a cycle through args, but not one through another member of that class', () => {
    @Serialize({ args: { inner: [() => Box] } })
    class Box {
      @Serialize(t.optional(() => Box)) peer?: Box;
      constructor(readonly inner: Box[]) {}
    }
    const box = new Box([new Box([])]);
    box.peer = box;
    roundTrip(keeping(), [box, box.inner[0]], [Box]);
    box.inner[0].peer = box;
    refusal(() => keeping().save(box), { code: 'cycle', message: 'args' });
    const data: any = { inner: [] };
    data.inner.push(data);
    refusal(() => keeping().load(Box, keeping().save(data)), {
      code: 'cycle',
      path: '$.inner[0]',
      message: 'args',
    });
  });

  it('refuse a cycle through an upgrade, and share an upgraded value', () => {
    @Serialize({
      version: 2,
      upgrade: { from: Node, convert: ({ name }) => make(Title, { title: name }) },
    })
    class Title {
      title = '';
    }
    const node = make(Node, { name: 'n' });
    const title = make(Title, { title: 'n' });
    expectSame(keeping().load([Title], keeping().save([node, node])), [title, title], true);
    refusal(() => keeping().load(Title, keeping().save(family())), {
      code: 'cycle',
      message: 'upgrade',
    });
  });

  it('refuse to share a flattened member', () => {
    class Owner {
      @Serialize(Node, { flatten: true }) node = new Node();
    }
    const owner = new Owner();
    for (const value of [
      [owner, owner.node],
      [owner.node, owner],
    ])
      refusal(() => keeping().save(value), { code: 'reference', message: 'flatten' });
  });

  it('bring overlapping views back overlapping, without the bytes outside them', () => {
    const bytes = new Uint8Array(64).fill(0xee);
    const views = [
      bytes.subarray(9, 20),
      new Float32Array(bytes.buffer, 16, 2),
      Buffer.from(bytes.buffer, 23, 2),
      bytes.subarray(40, 42),
    ];
    bytes.fill(1, 9, 25).fill(2, 40, 42);
    const [a, b, c, apart] = roundTrip(
      keeping(),
      views,
      t.tuple(Uint8Array, Float32Array, Buffer, Uint8Array),
    );
    expect([b.byteOffset - a.byteOffset, c.byteOffset - a.byteOffset]).to.deep.equal([7, 14]);
    expect([b.buffer, c.buffer]).to.have.ordered.members([a.buffer, a.buffer]);
    for (const { buffer } of [a, apart]) expect([...new Uint8Array(buffer)]).not.to.include(0xee);
    const [part, whole] = roundTrip(
      keeping(),
      [views[1], bytes.buffer] as const,
      t.tuple(Float32Array, ArrayBuffer),
    );
    expect(part.buffer).to.equal(whole);
  });

  it('write bytes before @AfterSave wipes them', () => {
    @Serialize()
    class Secret {
      key = Uint8Array.of(7);
      @AfterSave wipe() {
        this.key.fill(0);
      }
    }
    const secret = new Secret();
    expect([...keeping().load(Secret, keeping().save(secret)).key, ...secret.key]).to.deep.equal([
      7, 0,
    ]);
  });
});

describe('references in JSON', () => {
  const serializer = json({ references });

  it('are spelled as .NET spells them, on shared values only', () => {
    const list = [1];
    expect(serializer.save([list, list, { $ref: 1, $$id: 2 }])).to.equal(
      '[{"$id":"1","$values":[1]},{"$ref":"1"},{"$$ref":1,"$$$id":2}]',
    );
    expect(serializer.save(family())).to.equal(
      '{"$id":"1","name":"root","children":[{"name":"a","parent":{"$ref":"1"},"children":[]},{"name":"b","parent":{"$ref":"1"},"children":[]}]}',
    );
  });

  it('load from .NET, which marks everything, and with reordered keys', () => {
    const child = (name: string, id: number) =>
      `{"$id":"${id}","name":"${name}","parent":{"$ref":"1"},"children":{"$id":"${id + 1}","$values":[]}}`;
    const children = `"children":{"$id":"2","$values":[${child('a', 3)},${child('b', 5)}]}`;
    for (const text of [
      `{"$id":"1","name":"root",${children}}`,
      `{${children},"name":"root","$id":"1"}`,
    ])
      expectSame(json({ references, unknownKeys: 'error' }).load(Node, text), family(), true);
    const { a, b } = serializer.load(t.record(Node), '{"a":{"$ref":"1"},"b":{"$id":"1"}}');
    expect(a).to.equal(b);
  });

  it('are refused when dangling, repeated or malformed, and text ids are not shown', () => {
    const wrong = [
      '[{"$ref":"secret"}]',
      '[{"$id":"secret"},{"$id":"secret"}]',
      '[{"$ref":"1"},{"$id":"1"}]',
      '[{"$id":"1","$id":"2"}]',
      '[{"$id":1}]',
      '[{"$id":"1"},{"$ref":"1","name":"a"}]',
      '{"$values":[]}',
    ];
    for (const text of wrong)
      expect(
        refusal(() => serializer.load([Node], text), { code: 'reference' }).message,
      ).not.to.include('secret');
  });

  it('refuse a view that does not fit its buffer', () => {
    for (const [byteOffset, length] of [
      [0, 3],
      [1, 1],
      [-2, 1],
      [0, -1],
    ])
      refusal(
        () =>
          serializer.load(Int16Array, JSON.stringify({ buffer: 'AAAAAA==', byteOffset, length })),
        { message: 'does not fit' },
      );
  });
});
