import { annotate, DontSerialize, Key, Serialize, t } from '@satsuma/all';
import { expect } from 'chai';
import { json, loadData, make, roundTrip } from '../core/support';
import { describeEverywhere } from '../support/archives';
import { refusal } from '../support/refusal';

const text = (value: unknown) => json().save(value);

describe('which members are saved', () => {
  it('with @Serialize() on the class: every field but those marked @DontSerialize', () => {
    @Serialize()
    class Account {
      static count = 0;
      name = 'a';
      private balance = 1;
      protected owner = 'o';
      @DontSerialize cache = 2;
      @DontSerialize() lock = 3;
      #pin = 4;
      get pin() {
        return this.#pin;
      }
    }
    expect(text(new Account())).to.equal('{"name":"a","balance":1,"owner":"o"}');
    expect(json().load(Account, '{"cache":9,"pin":9}')).to.include({ cache: 2, pin: 4 });
  });

  it("with fields: 'marked': only members marked @Serialize or @Key", () => {
    @Serialize({ fields: 'marked' })
    class User {
      @Serialize bare = 1;
      @Serialize() called = 2;
      @Key('k') keyed = 3;
      @DontSerialize excluded = 4;
      password = 'secret';
    }
    expect(text(new User())).to.equal('{"bare":1,"called":2,"k":3}');
    expect(json().load(User, '{"password":"x"}').password).to.equal('secret');
  });

  it('with member marks alone: only those', () => {
    class User {
      @Serialize name = 'a';
      password = 'secret';
    }
    class Keyed {
      @Key('n') name = 'a';
      password = 'secret';
    }
    expect(text([new User(), new Keyed()])).to.equal('[{"name":"a"},{"n":"a"}]');
  });

  it('with @DontSerialize and no @Serialize: every other field', () => {
    class User {
      name = 'a';
      @Key('years') age = 1;
      @DontSerialize password = 'secret';
    }
    expect(text(new User())).to.equal('{"name":"a","years":1}');
  });

  it('with both kinds of mark: the marked ones, and an unmarked field is ambiguous', () => {
    class Clear {
      @Serialize name = 'a';
      @DontSerialize password = 'secret';
    }
    class Unclear extends Clear {
      age = 1;
    }
    expect(text(new Clear())).to.equal('{"name":"a"}');
    const ambiguous = { code: 'annotation', message: /age.*ambiguous/ } as const;
    refusal(() => text(new Unclear()), ambiguous);
    refusal(() => json().load(Unclear, '{}'), ambiguous);
    refusal(() => text(Object.assign(new Clear(), { age: 1 })), ambiguous);
  });

  it('with no marks: refused, with the fixes named', () => {
    class Bare {
      a = 1;
    }
    const fixes = {
      code: 'annotation',
      message: /Bare.*@Serialize\(\).*annotate.*registerSerializer/,
    } as const;
    refusal(() => text(new Bare()), fixes);
    refusal(() => json().load(Bare, '{}'), fixes);
  });

  it('leaves out every field whose class has @DontSerialize, unless it has a type of its own', () => {
    @DontSerialize
    class Logger {
      level = 1;
    }
    @DontSerialize()
    class Socket {}
    class FileLogger extends Logger {}
    const byLevel = t.custom({
      as: Number,
      save: (log: Logger) => log.level,
      load: (level) => make(Logger, { level }),
    });
    @Serialize()
    class Service {
      name = 's';
      log = new FileLogger();
      @Serialize([Socket]) sockets = [new Socket()];
      later?: unknown;
      @Serialize(byLevel) kept = new Logger();
    }
    const service = Object.assign(new Service(), { later: new Socket(), extra: new Logger() });
    expect(text(service)).to.equal('{"name":"s","kept":1}');
    refusal(() => text(new Logger()), { message: 'Logger is marked @DontSerialize' });
  });

  it('refuses a field that was assigned later, where every field is saved', () => {
    @Serialize()
    class Point {
      x = 1;
    }
    refusal(() => text([Object.assign(new Point(), { y: 2 })]), {
      code: 'annotation',
      path: '$[0].y',
    });
  });

  it('skips unknown keys of a class whose only fields are left out', () => {
    @Serialize()
    class Marker {
      @DontSerialize cache = 1;
    }
    expect(json().load(Marker, '{"removed":1}')).to.deep.equal(new Marker());
  });

  it('applies decorators in any order, and writes members in source order', () => {
    class Row {
      @Key('A') @Serialize(Number) a = 1;
      @Serialize(Number) get b() {
        return 2;
      }
      @Serialize(Number) @Key('C') c = 3;
    }
    expect(text(new Row())).to.equal('{"A":1,"b":2,"C":3}');
  });

  it("annotates someone else's class, even after it was refused", () => {
    class Vendor {
      id = 0n;
      when?: Date;
      secret = 's';
    }
    const serializer = json();
    refusal(() => serializer.save(new Vendor()));
    const members = { id: { key: 'ID', aliases: ['no'] }, when: t.optional(Date) };
    expect(annotate(Vendor, { fields: 'marked', members })).to.equal(Vendor);
    expect(serializer.save(new Vendor())).to.equal('{"ID":"0"}');
    expect(serializer.load(Vendor, '{"no":"7"}').id).to.equal(7n);
  });
});

describeEverywhere("a member's type", (create) => {
  @Serialize()
  class Line {
    sku = '';
  }

  it('comes from its initial value', () => {
    @Serialize()
    class Settings {
      name = '';
      size = 0;
      on = false;
      id = 0n;
      at = new Date(0);
      bytes = new Uint8Array();
      line = new Line();
      extra = {};
    }
    const changed = {
      id: 2n ** 70n,
      at: new Date(5),
      bytes: Uint8Array.of(1),
      extra: { a: [null] },
    };
    roundTrip(create(), make(Settings, changed), Settings);
    for (const key of ['name', 'size', 'on', 'id', 'at', 'bytes', 'line'])
      refusal(() => loadData(create(), Settings, { [key]: null }), {
        code: 'type-mismatch',
        path: `$.${key}`,
      });
  });

  it('is otherwise JSON primitives and arrays of them, and optional', () => {
    @Serialize()
    class Order {
      note?: any;
      lines: any[] = [];
    }
    for (const note of [undefined, null, 'a', -0, true, [1, ['b']]])
      roundTrip(create(), make(Order, { note }), Order);
    refusal(() => create().save(make(Order, { lines: [new Line()] })), {
      code: 'annotation',
      message:
        'Order.lines holds a Line but declares no type. Add @Serialize([Line]). At $.lines[0]',
    });
    refusal(() => loadData(create(), Order, { lines: [{}] }), {
      code: 'annotation',
      path: '$.lines[0]',
    });
    const fixes: [unknown, string][] = [
      [new Map(), 't.map'],
      [new Set(), 't.set'],
      [{}, 't.any'],
      [1n, 'BigInt'],
      [NaN, 'Number'],
      [new Date(), 'Date'],
      [() => 1, '@DontSerialize'],
      [[undefined], 'undefined'],
    ];
    for (const [note, message] of fixes)
      refusal(() => create().save(make(Order, { note })), { message });
  });

  it('decides what an absent key means', () => {
    class Form {
      @Serialize(Number) kept = 5;
      @Serialize(String) needed!: string;
      @Serialize(t.optional(String)) maybe?: string;
      @Serialize(Number, { required: true }) always = 1;
    }
    expect(loadData(create(), Form, { needed: 'a', always: 2 })).to.include({
      kept: 5,
      maybe: undefined,
    });
    refusal(() => loadData(create(), Form, { always: 2 }), {
      code: 'missing-key',
      path: '$.needed',
    });
    refusal(() => loadData(create(), Form, { needed: 'a' }), {
      code: 'missing-key',
      path: '$.always',
    });
    refusal(() => create().save(new Form()), { code: 'type-mismatch', path: '$.needed' });
  });

  it('refuses an undefined that would load as the initial value', () => {
    class Form {
      @Serialize(t.optional(Number)) size?: number = 5;
    }
    refusal(() => create().save(make(Form, { size: undefined })), {
      code: 'invalid-value',
      path: '$.size',
    });
  });

  it('needs no instance where it is declared, and one at most otherwise', () => {
    const made = { typed: 0, inferred: 0 };
    class Typed {
      @Serialize(Number) n = made.typed++;
    }
    @Serialize()
    class Inferred {
      n = made.inferred++;
    }
    const values = [new Typed(), new Inferred()];
    for (let round = 0; round < 3; round++) create().save(values);
    expect(made).to.deep.equal({ typed: 1, inferred: 2 });
  });
});

describeEverywhere('accessors and constructors', (create) => {
  it('saves a marked getter, and loads through its setter', () => {
    class Temperature {
      kelvin = 0;
      @Serialize(Number) get celsius() {
        return this.kelvin - 273;
      }
      set celsius(value) {
        this.kelvin = value + 273;
      }
    }
    expect(loadData(create(), Temperature, { celsius: 7 }).kelvin).to.equal(280);
    roundTrip(create(), make(Temperature, { kelvin: 3 }), Temperature);
  });

  it('skips a getter with no setter on load, though unknown keys are errors', () => {
    class Cart {
      @Serialize([Number]) prices!: number[];
      @Serialize get total() {
        return this.prices.reduce((a, b) => a + b);
      }
    }
    roundTrip(create({ unknownKeys: 'error' }), make(Cart, { prices: [1, 2] }), Cart);
    expect(loadData(create(), Cart, { prices: [1], total: 9 }).total).to.equal(1);
  });

  @Serialize({ args: { cents: BigInt, currency: String } })
  class Money {
    note = '';
    constructor(
      readonly cents: bigint,
      readonly currency: string,
    ) {
      if (currency.length === 0) throw new RangeError('No currency');
    }
  }

  it('passes args to the constructor, and assigns the other members', () => {
    roundTrip(create(), Object.assign(new Money(5n, 'EUR'), { note: 'n' }), Money);
    refusal(() => loadData(create(), Money, { cents: 1 }), {
      code: 'missing-key',
      path: '$.currency',
    });
    const error = refusal(() => loadData(create(), Money, { cents: 1, currency: '' }), {
      code: 'user-code',
    });
    expect(error.cause).to.be.instanceOf(RangeError);
  });

  it('takes what the constructor makes of its args for initial values', () => {
    @Serialize({ args: { name: String, size: Number, unit: t.optional(String) } })
    class Item {
      @Serialize(t.optional(String)) label?: string;
      constructor(
        readonly name: string,
        readonly size = 5,
        readonly unit: string | undefined = 'cm',
      ) {
        this.name = `${name}`;
        this.label = name;
      }
    }
    expect(loadData(create(), Item, { name: 'a' })).to.deep.equal(new Item('a'));
    refusal(() => loadData(create(), Item, {}), { code: 'missing-key', path: '$.name' });
    for (const key of ['label', 'unit'])
      refusal(() => create().save(Object.assign(new Item('a'), { [key]: undefined })), {
        path: `$.${key}`,
        message: 'initial value',
      });
  });

  it('loads a frozen instance through args', () => {
    @Serialize({ args: { x: Number, tags: [String], at: Date, n: t.int } })
    class Frozen {
      constructor(
        readonly x: number,
        readonly tags: string[],
        readonly at: Date,
        readonly n: number,
      ) {
        this.tags = [...tags];
        Object.freeze(this);
      }
    }
    roundTrip(create(), new Frozen(1, ['a'], new Date(3), 4), Frozen);
  });

  it("loads inherited args that a subclass's constructor does not pass on", () => {
    @Serialize()
    class Euros extends Money {
      constructor() {
        super(0n, 'EUR');
      }
    }
    roundTrip(create(), Object.assign(new Euros(), { cents: 7n }), Euros);
  });

  it('saves a fully typed class that cannot be constructed, and names args on load', () => {
    @Serialize()
    class Handle {
      @Serialize(String) name: string;
      constructor(source: { name: string }) {
        this.name = source.name;
      }
    }
    const handle = new Handle({ name: 'a' });
    const saved = create().save(handle);
    expect(create().load(t.any, saved)).to.deep.equal({ name: 'a' });
    refusal(() => create().load(Handle, saved), { code: 'user-code', message: 'args' });
    refusal(() => create().save(Object.assign(handle, { more: 1 })), {
      message: 'the constructor threw',
    });
  });
});
