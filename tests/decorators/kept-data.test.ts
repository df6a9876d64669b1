// Ordinary classes whose data was once dropped or changed without a word.
import { DontSerialize, Serialize, SerializationError, t } from '@satsuma/all';
import { expect } from 'chai';
import { documentOf, json, loadData, make, roundTrip } from '../core/support';
import { describeEverywhere } from '../support/archives';
import { refusal } from '../support/refusal';
import { dialect, Wrap } from './support';

describeEverywhere('marks hold', (create, archive) => {
  it('args cannot list a member that a base excludes', () => {
    @Serialize()
    class Base {
      @DontSerialize password = '';
    }
    @Serialize({ args: { password: String } })
    class User extends Base {
      constructor(password: string) {
        super();
        this.password = password;
      }
    }
    refusal(() => create().save(new User('x')), { code: 'annotation', message: 'User.password' });
  });

  it('on a class that another decorator replaces', () => {
    @Serialize({ subtypes: () => [Admin] })
    class Base {
      id = 1;
    }
    @Wrap
    @Serialize({ tag: 'u' })
    class Admin extends Base {
      @DontSerialize secret = '';
    }
    const loaded = loadData(create(), Base, { $type: 'u', id: 2, secret: 'x' });
    expect(loaded).to.be.instanceOf(Admin).and.include({ id: 2, secret: '', isWrapped: true });
    expect(roundTrip(create(), make(Admin, { id: 3 }), Base)).to.be.instanceOf(Admin);
    expect(json().save(make(Admin, { secret: 'x' }), Base)).to.equal('{"$type":"u","id":1}');
  });

  it('on a replaced class that no base lists', () => {
    @Serialize()
    class Base {}
    @Wrap
    @Serialize({ tag: 'u' })
    class Admin extends Base {
      @DontSerialize secret = '';
    }
    const loaded = loadData(create(), Base, { $type: 'u', secret: 'x' });
    expect(loaded.secret).to.equal('');
    expect(loadData(create(), Admin, { $type: 'u' })).to.be.instanceOf(Admin);
    // A legacy decorator is not told what became of its class.
    if (dialect === 'standard') expect(loaded).to.be.instanceOf(Admin);
  });

  it('loadInto leaves alone what a flattened member does not load', () => {
    @Serialize()
    class Contract {
      title = 'none';
      @Serialize(Number, { groups: ['hr'] }) salary = 0;
      @DontSerialize notes = '';
    }
    @Serialize()
    class Employee {
      @Serialize(Contract, { flatten: true }) contract = new Contract();
    }
    const serializer = create();
    const contract = make(Contract, { title: 'chef', salary: 90, notes: 'n' });
    const employee = make(Employee, { contract });
    serializer.loadInto(employee, documentOf(serializer, {}));
    expect(employee.contract).to.equal(contract).and.include({ title: 'chef', salary: 90 });
    serializer.loadInto(employee, documentOf(serializer, { title: 'cook', salary: 1 }));
    expect(employee.contract).to.equal(contract);
    expect({ ...contract }).to.deep.equal({ title: 'cook', salary: 90, notes: 'n' });
  });

  it('input cannot replace a function', () => {
    @Serialize()
    class Form {
      onChange = () => {};
    }
    const [serializer, form] = [create(), new Form()];
    const expected = { code: 'annotation', message: '@DontSerialize' } as const;
    refusal(() => serializer.save(form), expected);
    for (const onChange of ['x', 1, null, []]) {
      refusal(() => loadData(serializer, Form, { onChange }), expected);
      refusal(() => serializer.loadInto(form, documentOf(serializer, { onChange })), expected);
    }
    expect(form.onChange, archive).to.be.a('function');
  });
});

describeEverywhere('data is kept', (create, archive) => {
  it('by loadInto, when the constructor needs a service', () => {
    let fallback: { base: string } | undefined = undefined;
    @Serialize()
    class Cart {
      items = 0;
      @DontSerialize url: string;
      constructor(api = fallback!) {
        this.url = api.base;
      }
    }
    const serializer = create();
    const [cart, input] = [new Cart({ base: 'a' }), documentOf(serializer, { items: 2 })];
    refusal(() => serializer.loadInto(cart, input), { message: 'the constructor threw' });
    refusal(() => serializer.load(Cart, input), { code: 'user-code' });
    fallback = { base: 'b' };
    expect(serializer.loadInto(cart, input)).to.include({ items: 2, url: 'a' });
    expect(serializer.load(Cart, input)).to.include({ items: 2, url: 'b' });
  });

  it('when args are not in the order of the parameters', () => {
    @Serialize({ args: { end: Date, start: Date } })
    class Period {
      constructor(
        readonly start: Date,
        readonly end: Date,
      ) {}
    }
    roundTrip(create(), new Period(new Date(1000), new Date(2000)), Period);
    @Serialize({ args: { c: Number, a: Number, b: Number } })
    class Triple {
      constructor(
        readonly a: number,
        readonly b: number,
        readonly c: number,
      ) {}
    }
    for (const b of [2, 1, 3]) roundTrip(create(), new Triple(1, b, 3), Triple);
  });

  it('when args are not the parameters at all', () => {
    @Serialize({ args: { id: String, note: t.optional(String) } })
    class FromProps {
      id: string;
      note?: string;
      constructor(props: { id: string; note?: string }) {
        ({ id: this.id, note: this.note } = props);
      }
    }
    roundTrip(create(), new FromProps({ id: 'a', note: 'b' }), FromProps);
    @Serialize({ args: { id: String, name: String } })
    class Injected {
      constructor(
        _service: unknown,
        readonly id: string,
        readonly name: string,
      ) {}
    }
    roundTrip(create(), new Injected(null, 'a', 'b'), Injected);
  });

  it('when two values of a custom serializer stand on one array', () => {
    class Path {
      constructor(readonly points: number[]) {}
    }
    const serializer = create({ references: true }).overrideSerializer(Path, {
      as: [Number],
      save: (path) => path.points,
      load: (points) => new Path(points),
    });
    const points = [1, 2];
    const [a, b] = [new Path(points), new Path(points)];
    roundTrip(serializer, [a, b, a], [Path]);
    roundTrip(serializer, [a, points, b], t.tuple(Path, [Number], Path));
    roundTrip(serializer, [points, a, b, b], t.tuple([Number], Path, Path, Path));
  });

  it('when a getter spells a shared member in another way', () => {
    @Serialize()
    class Log {
      @Serialize([t.date({ format: 'epoch-s' })]) get seconds() {
        return this.times;
      }
      @Serialize([t.date({ format: 'epoch-ms' })]) times = [new Date(0)];
    }
    roundTrip(create({ references: true }), make(Log, { times: [new Date(1e12)] }), Log);
  });

  it("when omitDefaults meets an undecorated subclass's own initial value", () => {
    @Serialize()
    class Shape {}
    @Serialize({ tag: 'circle' })
    class Circle extends Shape {
      r = 1;
    }
    class Big extends Circle {
      override r = 100;
    }
    const serializer = create({ omitDefaults: true });
    for (const r of [100, 1]) {
      for (const saveAs of [undefined, Big, Circle, Shape]) {
        const saved = serializer.save(make(Big, { r }), saveAs);
        for (const type of [Shape, Circle]) expect(serializer.load(type, saved)).to.include({ r });
      }
    }
  });

  it('by loadInto of an older version, which replaces every member that it loads', () => {
    @Serialize()
    class Old {
      name = '';
    }
    @Serialize({
      version: 2,
      upgrade: { from: Old, convert: ({ name }) => make(Profile, { title: name }) },
    })
    class Profile {
      title = '';
      size = 1;
      @Serialize(t.optional(String)) note?: string;
      @DontSerialize cache = 0;
    }
    const serializer = create();
    const profile = make(Profile, { size: 5, note: 'stale', cache: 7 });
    serializer.loadInto(profile, documentOf(serializer, { name: 'a' }));
    expect({ ...profile }).to.deep.equal({ title: 'a', size: 1, note: undefined, cache: 7 });
  });

  it('by a rest member, which checks the values that it declares', () => {
    @Serialize()
    class Scores {
      @Serialize(t.record(Number), { rest: true }) rest: Record<string, number> = {};
    }
    refusal(() => loadData(create(), Scores, { a: 'x' }), { path: '$.a' });
    refusal(() => create().save(make(Scores, { rest: { a: 'x' as never } })), { path: '$.a' });
    roundTrip(create(), make(Scores, { rest: { a: 1.5, b: -2 } }), Scores);
  });

  it('by a rest member whose key resembles the discriminator', () => {
    @Serialize({ discriminator: 'type' })
    class Event {
      @Serialize({ rest: true }) rest: Record<string, unknown> = {};
    }
    @Serialize({ tag: 'click' })
    class Click extends Event {}
    for (const Class of [Click, Event])
      roundTrip(create(), make(Class, { rest: { Type: 'a', TYPE: 'click' } }), Event);
  });

  it('of an error that declares its cause', () => {
    @Serialize({ members: { message: String, cause: t.optional(String) } })
    class Failure extends Error {}
    const serializer = create({ guesses: 'error' });
    const saved = serializer.save(new Failure('m', { cause: 'why' }));
    expect(serializer.load(Failure, saved)).to.include({ message: 'm', cause: 'why' });
  });

  it('of a map whose keys are the values of an enum', () => {
    enum Level {
      Low = 1,
      High = 2,
    }
    const type = t.map(t.enum(Level, { by: 'value' }), String);
    roundTrip(create(), new Map([[Level.High, 'a']]), type);
    expect([...loadData(create(), type, { 1: 'a' })], archive).to.deep.equal([[Level.Low, 'a']]);
    expect(refusal(() => loadData(create(), type, { 3: 'a' }))).to.be.instanceOf(
      SerializationError,
    );
  });
});

describe('omitDefaults', () => {
  it('has one rule for numbers that look like a year, whatever the year is', () => {
    const { Date: RealDate } = globalThis;
    try {
      for (const year of [2026, 2027, 2080]) {
        globalThis.Date = class extends RealDate {
          override getFullYear = () => year;
        } as never;
        @Serialize()
        class Settings {
          port = 12026;
          other = 12027;
          year = new Date().getFullYear();
        }
        expect(json({ omitDefaults: true }).save(new Settings())).to.equal(`{"year":${year}}`);
      }
    } finally {
      globalThis.Date = RealDate;
    }
  });
});
