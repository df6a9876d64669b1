// Kinds of fault that users of other serializers have met.
import { CborArchive, JsonArchive, Key, Serialize, Serializer, t } from '@satsuma/all';
import { expect } from 'chai';
import { describeEverywhere } from '../support/archives';
import { refusal } from '../support/refusal';
import {
  anotherCopy,
  compile,
  compileModule,
  dialects,
  expectSame,
  json,
  loadData,
  make,
  roundTrip,
} from './support';

const copy = anotherCopy();
const compiled = new Map<string, any>();
/** Compiles a module once for all archives. */
const moduleOf = (...args: Parameters<typeof compileModule>) => {
  const key = JSON.stringify(args.slice(0, 2));
  if (!compiled.has(key)) compiled.set(key, compileModule(...args));
  return compiled.get(key);
};

describeEverywhere('known faults', (create, archive) => {
  const dataOf = (value: unknown) => create().load(t.any, create().save(value));

  it('siblings each write their own fields and the base’s', () => {
    class Vehicle {
      @Serialize wheels = 0;
    }
    class Bike extends Vehicle {
      @Serialize bell = true;
    }
    const before = dataOf(new Bike());
    class Truck extends Vehicle {
      @Serialize load = 5;
    }
    expect([before, dataOf([new Truck(), new Bike(), new Vehicle()])]).to.deep.equal([
      { wheels: 0, bell: true },
      [{ wheels: 0, load: 5 }, { wheels: 0, bell: true }, { wheels: 0 }],
    ]);
  });

  it('an undecorated middle class hides neither top nor bottom', () => {
    class Top {
      @Serialize top = 1;
    }
    class Middle extends Top {}
    class Bottom extends Middle {
      @Serialize bottom = 2;
    }
    expect(dataOf(new Bottom())).to.deep.equal({ top: 1, bottom: 2 });
  });

  it('a subclass that adds only a method loads as itself after its base', () => {
    class Bell {
      @Serialize pitch = 1;
    }
    class LoudBell extends Bell {
      ring() {}
    }
    const serializer = create();
    roundTrip(serializer, new Bell(), Bell);
    roundTrip(serializer, new LoudBell(), LoudBell);
  });

  it('two classes that a minifier gave one name stay apart', () => {
    const model = (base: string, a: string, b: string) =>
      moduleOf(`export const Base = (() => { @Serialize() class ${base} {} return ${base}; })();
        export const A = (() => { @Serialize({ tag: 'a' }) class ${a} extends Base { x = 1; } return ${a}; })();
        export const B = (() => { @Serialize({ tag: 'b' }) class ${b} extends Base { y = 2; } return ${b}; })();`);
    const [full, minified] = [model('Shape', 'Circle', 'Square'), model('e', 'e', 'e')];
    const saved = create().save([new full.B(), new full.A()], [full.Base]);
    expectSame(create().load([minified.Base], saved), [new minified.B(), new minified.A()]);
  });

  it('classes annotated through another copy of the library save alike', () => {
    const source = `@Serialize({ tag: 'u' }) export class User {
      @Key('ID') @Serialize(t.set(BigInt)) id = new Set([1n]); @DontSerialize password = 'p'; }`;
    expect(copy.Serializer).not.to.equal(Serializer);
    for (const options of Object.values(dialects)) {
      const { User } = moduleOf(source + '// theirs', options, copy);
      expect(create().save(new User())).to.deep.equal(
        create().save(new (moduleOf(source, options).User)()),
      );
      expect(copy.serializer.save(new User())).to.equal('{"$type":"u","ID":["1"]}');
    }
    refusal(() => copy.serializer.load(Number, '"a"'), { code: 'type-mismatch' });
  });

  it('a tagged class may be evaluated twice, but two classes may not have one tag', () => {
    @Serialize()
    class Shape {}
    const evaluate = () => {
      @Serialize({ tag: 'circle' })
      class Circle extends Shape {}
      return Circle;
    };
    const serializer = create();
    const Old = evaluate();
    const saved = serializer.save(new Old(), Shape);
    const New = evaluate();
    expect(serializer.load(Shape, saved)).to.be.instanceOf(New);
    expect(serializer.save(new Old(), Shape)).to.deep.equal(saved);
    @Serialize({ tag: 'circle' })
    class Disc extends Shape {}
    refusal(() => serializer.save(new Disc(), Shape), {
      message: 'Circle and Disc both have the tag "circle"',
    });
  });

  it('an optional field is left out whether or not the compiler defines it', () => {
    for (const useDefineForClassFields of [true, false]) {
      const { Player } = moduleOf(
        '@Serialize() export class Player { nick?: string; level = 1; }',
        { useDefineForClassFields },
      );
      expect(dataOf(new Player())).to.deep.equal({ level: 1 });
    }
  });

  it("a base's getter is written, and skipped on load", () => {
    class Base {
      @Serialize get kind() {
        return 'base';
      }
    }
    class Child extends Base {
      @Serialize n = 1;
    }
    expect(dataOf(new Child())).to.deep.equal({ kind: 'base', n: 1 });
    expect(loadData(create(), Child, { kind: 'other', n: 2 })).to.include({ kind: 'base', n: 2 });
  });

  it('nothing is coerced unless asked for', () => {
    @Serialize()
    class Form {
      on = true;
      name = '';
    }
    for (const data of [{ on: 'false' }, { name: 7 }, { on: null }, { name: null }])
      refusal(() => loadData(create(), Form, data), {
        code: 'type-mismatch',
        path: `$.${Object.keys(data)}`,
      });
    expect(loadData(create({ coerce: true }), Form, { on: 'false' }).on).to.equal(false);
  });

  it('nested maps are real maps of instances, in their order', () => {
    @Serialize()
    class Room {
      size = 1;
    }
    const floor = () =>
      new Map([
        ['z', make(Room, { size: 2 })],
        ['a', new Room()],
      ]);
    roundTrip(
      create(),
      new Map([
        ['y', floor()],
        ['b', floor()],
      ]),
      t.map(String, t.map(String, Room)),
    );
  });

  it('an unknown tag is refused with the path, the tag and the allowed tags', () => {
    @Serialize()
    class Pet {}
    @Serialize({ tag: 'cat' })
    class Cat extends Pet {}
    refusal(() => loadData(create(), [Pet], [{ $type: 'cow' }]), {
      code: 'subtype',
      path: '$[0]',
      message: /"cow".*"cat".*subtypes/,
    });
    roundTrip(create(), [new Cat()], [Pet]);
  });

  it('a class with a handler is never constructed for it', () => {
    let invented = 0;
    class Id {
      constructor(readonly value = `new ${invented++}`) {}
    }
    class Row {
      @Serialize(Id) id?: Id;
    }
    const serializer = create().overrideSerializer(Id, {
      as: String,
      save: (id) => id.value,
      load: (text) => new Id(text),
    });
    roundTrip(serializer, make(Row, { id: new Id('given') }), Row);
    expect(invented).to.equal(0);
  });

  it("an ORM's run-time subclass gives the marked members alone", () => {
    class User {
      @Serialize(String) name = '';
    }
    class Managed extends User {
      _state = { name: 'a' };
      constructor() {
        super();
        delete (this as Partial<User>).name;
      }
    }
    Object.defineProperty(Managed.prototype, 'name', {
      get() {
        return this._state.name;
      },
    });
    expect(dataOf(new Managed())).to.deep.equal({ name: 'a' });
    expectSame(create().load(User, create().save(new Managed(), User)), make(User, { name: 'a' }));
  });

  it('an instance behind a Proxy saves as without', () => {
    @Serialize({ tag: 'store' })
    class Store {
      @Serialize([() => Store]) parts: Store[] = [];
      @Serialize([Number]) sizes = [1];
      @Serialize(t.map(String, t.set(Number))) index = new Map([['a', new Set([1])]]);
      extra = { a: [1] };
    }
    const reactive = (target: any): any =>
      new Proxy(target, {
        get(_, key) {
          const value = target[key];
          if (typeof value === 'function' && key !== 'constructor') return value.bind(target);
          return typeof value === 'object' ? reactive(value) : value;
        },
      });
    const store = make(Store, { parts: [new Store()] });
    expect(create().save(reactive(store))).to.deep.equal(create().save(store));
  });

  it('paths tell "log.1" from log', () => {
    class Logs {
      @Key('log.1') @Serialize(String) old = '';
      @Serialize([String]) log: string[] = [];
    }
    refusal(() => loadData(create(), Logs, { 'log.1': 1 }), { path: '$["log.1"]' });
    refusal(() => loadData(create(), Logs, { log: ['', 1] }), { path: '$.log[1]' });
  });

  it('dates do not depend on the time zone', () => {
    const { TZ } = process.env;
    try {
      for (process.env.TZ of ['America/New_York', 'Asia/Tokyo']) {
        const dates = loadData(create(), [Date], ['2024-03-10', '2024-03-10 08:00:00+0530']);
        expect(dates.map(Number)).to.deep.equal([
          Date.UTC(2024, 2, 10),
          Date.UTC(2024, 2, 10, 2, 30),
        ]);
        refusal(() => loadData(create(), Date, '2024-03-10T08:00:00'), { message: 'zone' });
      }
    } finally {
      if (TZ === undefined) delete process.env.TZ;
      else process.env.TZ = TZ;
    }
  });

  it('an invalid Date is refused with its path', () => {
    refusal(() => create().save({ at: [new Date(NaN)] }), {
      code: 'invalid-value',
      path: '$.at[0]',
    });
  });

  it('numbers are exact or refused', () => {
    roundTrip(create(), [-0, 0.30000000000000004, 6.02214076000001e23], [Number]);
    if (/CBOR|XML/.test(archive)) roundTrip(create(), NaN, Number);
    else
      refusal(() => create().save([1, NaN], [Number]), { path: '$[1]', message: 'specialFloats' });
  });

  it('a long integer is exact as a BigInt and refused as a Number', () => {
    const data = { id: 9007199254740993n };
    expect(loadData(create(), t.object({ id: BigInt }), data)).to.deep.equal(data);
    refusal(() => loadData(create(), t.object({ id: Number }), data), {
      path: '$.id',
      message: 'BigInt',
    });
  });

  it("only a pooled Buffer's own bytes are written", () => {
    const pooled = Buffer.from('abc');
    expect(pooled.buffer.byteLength).to.be.above(3);
    for (const references of [false, true]) {
      const serializer = create({ references });
      expect(serializer.save(pooled)).to.deep.equal(serializer.save(Uint8Array.of(97, 98, 99)));
      roundTrip(serializer, pooled, Buffer);
    }
  });

  it('outputs and loaded values own their bytes', () => {
    const serializer = create();
    const type = t.tuple(String, Uint8Array, Float64Array);
    const a = ['a'.repeat(40), Uint8Array.of(1), Float64Array.of(2)];
    const saved = serializer.save(a, type);
    serializer.save(['b'.repeat(40), Uint8Array.of(8), Float64Array.of(9)], type);
    const input = typeof saved === 'string' ? Buffer.from(saved) : saved;
    const loaded = serializer.load(type, input);
    input.fill(0);
    expectSame(loaded, a);
  });

  it('an object with no prototype is a plain object', () => {
    const bare = Object.assign(Object.create(null), { a: 1 });
    for (const type of [undefined, t.any, t.record(Number), t.object({ a: Number })])
      expect(create().save(bare, type)).to.deep.equal(create().save({ a: 1 }, type));
  });
});

describe('known faults', () => {
  for (const [dialect, options] of Object.entries(dialects)) {
    it(`classes that import each other work in either order (${dialect})`, () => {
      const header = "import { Serialize, t } from 'satsuma';";
      const sources = {
        shelf: `${header} import { Book } from 'book';
          export class Shelf { @Serialize([() => Book]) books: Book[] = []; }`,
        book: `${header} import { Shelf } from 'shelf';
          export class Book { @Serialize(t.optional(() => Shelf)) shelf?: Shelf; }`,
      };
      for (const first of ['shelf', 'book']) {
        const require = compile(sources, options);
        require(first);
        const shelf = new (require('shelf').Shelf)();
        shelf.books.push(Object.assign(new (require('book').Book)(), { shelf }));
        roundTrip(json({ references: true }), shelf, require('shelf').Shelf);
      }
    });
  }

  it('every proper prefix of a document is an unexpected end', () => {
    @Serialize()
    class Row {
      text = 'é"\n🚲';
      number = -1.5e-7;
      on = true;
      none = null;
      at = new Date(1);
      @Serialize([[Number]]) grid = [[1, 20], []];
    }
    for (const archive of [new JsonArchive(), new CborArchive()]) {
      for (const references of [false, true]) {
        const serializer = new Serializer<any>(archive, { references });
        const bytes = Buffer.from(serializer.save([new Row(), new Row()]));
        for (let end = 0; end < bytes.length; end++)
          refusal(() => serializer.load([Row], bytes.subarray(0, end)), { code: 'unexpected-end' });
      }
    }
  });
});
