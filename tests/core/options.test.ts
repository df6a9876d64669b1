import { AfterLoad, BeforeLoad, CborArchive, Key, Serialize, Serializer, t } from '@satsuma/all';
import { expect } from 'chai';
import { describeEverywhere } from '../support/archives';
import { refusal } from '../support/refusal';
import { documentOf, expectSame, json, loadData, make, roundTrip } from './support';

@Serialize()
class Address {
  city = '';
  @Serialize(t.optional(String)) zipCode?: string;
}

describeEverywhere('member options', (create) => {
  const dataOf = (value: unknown, groups?: string[]) =>
    create().load(t.any, create().save(value, { groups }));

  it('groups: a member is saved and loaded only when the call names one', () => {
    @Serialize({ unknownKeys: 'error' })
    class User {
      name = 'n';
      @Serialize(String, { groups: ['admin', 'self'], required: true }) role = 'user';
      @Serialize(Address, { groups: ['self'], flatten: true }) home = new Address();
    }
    expect(dataOf(new User())).to.deep.equal({ name: 'n' });
    expect(dataOf(new User(), ['other', 'admin'])).to.deep.equal({ name: 'n', role: 'user' });
    const input = documentOf(create(), { role: 'root', city: 'c' });
    const serializer = create();
    expectSame(serializer.load(User, input), new User());
    const user = serializer.load(User, input, { groups: ['self'] });
    expectSame(user, make(User, { role: 'root', home: make(Address, { city: 'c' }) }));
    expectSame(serializer.clone(user), new User());
    expectSame(serializer.clone(user, User, { groups: ['self'] }), user);
  });

  it('flatten: members are written among those of the owner', () => {
    @Serialize({ args: { home: Address }, members: { home: { flatten: true } } })
    class Contact {
      name = 'n';
      constructor(readonly home: Address) {}
    }
    class Card {
      @Serialize(Contact, { flatten: true }) contact = new Contact(make(Address, { city: 'c' }));
    }
    class View {
      @Serialize(Address, { flatten: true }) get home() {
        return new Address();
      }
    }
    expect(dataOf([new Card(), new View()])).to.deep.equal([
      { name: 'n', city: 'c' },
      { city: '' },
    ]);
    roundTrip(create(), new Card(), Card);
    roundTrip(create({ unknownKeys: 'error' }), new View(), View);
    refusal(() => loadData(create(), Card, { city: 1 }), { path: '$.city' });
    refusal(() => create().save(make(Card, { contact: null as any })), { code: 'type-mismatch' });
  });

  class Old {
    @Serialize(t.optional(Number)) userId?: number;
    @Serialize({ rest: true }) others: Record<string, unknown> = {};
  }

  it('rest: an old program rewrites a newer file whole', () => {
    const Newer = t.object({
      userId: Number,
      ['__proto__']: Address,
      more: t.tuple(
        BigInt,
        Date,
        RegExp,
        URL,
        Uint8Array,
        Float32Array,
        t.set(Number),
        t.map(Number, String),
        t.nullable(String),
      ),
    });
    const more = [
      2n ** 70n,
      new Date(1),
      /a/,
      new URL('https://example.com'),
      Uint8Array.of(1),
      Float32Array.of(2),
      new Set([3]),
      new Map([[4, 'a']]),
      null,
    ];
    const value = { userId: 1, ['__proto__']: new Address(), more };
    for (const serializer of [create({ unknownKeys: 'error' }), create({ references: true })]) {
      const old = serializer.load(Old, serializer.save(value, Newer));
      expect(Object.keys(old.others)).to.deep.equal(['__proto__', 'more']);
      expectSame(serializer.load(Newer, serializer.save(old)), value);
    }
    roundTrip(create(), new Old(), Old);
  });

  it('rest: what would not come back into it is refused', () => {
    for (const key of ['userId', 'user_id', '$version', '$ref'])
      refusal(() => create().save(make(Old, { others: { [key]: 1 } })), {
        code: 'invalid-value',
        path: `$.${key}`,
      });
    refusal(() => create().save(make(Old, { others: { at: new Date() } })), { path: '$.at' });
    refusal(() => create().save(make(Old, { others: undefined })), { message: 'initial value' });
  });

  it('omitIf: leaves a member out, unless it would then not load', () => {
    class Post {
      @Serialize([String], { omitIf: (tags) => tags.length === 0 }) tags: string[] = [];
      @Serialize(t.nullable(String), { omitIf: (title) => title === null }) title!: string | null;
    }
    expect(dataOf(make(Post, { title: 't' }))).to.deep.equal({ title: 't' });
    refusal(() => dataOf(make(Post, { title: null })), { path: '$.title', message: 'omitIf' });
  });

  it('filter: keeps the items that pass, and leaves the original alone', () => {
    const filter = (n: number) => n > 1;
    class Numbers {
      @Serialize(t.nullable([Number]), { filter }) list: number[] | null = [1, 2];
      @Serialize(t.set(Number), { filter }) set = new Set([1, 2]);
      @Serialize(t.map(String, Number), { filter }) map = new Map(Object.entries({ a: 1, b: 2 }));
      @Serialize(t.record(Number), { filter }) record = { a: 1, b: 2 };
      @Serialize({ filter }) untyped = { a: 1 };
    }
    const numbers = new Numbers();
    expectSame(
      { ...create().load(Numbers, create().save(numbers)) },
      { list: [2], set: new Set([2]), map: new Map([['b', 2]]), record: { b: 2 }, untyped: {} },
    );
    expectSame(numbers, new Numbers());
  });
});

describeEverywhere('serializer options', (create) => {
  it('unknownKeys: skips or refuses, and the class has the last word', () => {
    @Serialize({ unknownKeys: 'ignore' })
    class Tolerant extends Address {}
    const data = { extra: [{ a: 1 }], city: 'c' };
    expectSame(loadData(create(), Address, data), make(Address, { city: 'c' }));
    for (const type of [Address, t.object({ city: String })])
      refusal(() => loadData(create({ unknownKeys: 'error' }), type, data), {
        code: 'unknown-key',
        path: '$.extra',
      });
    expect(loadData(create({ unknownKeys: 'error' }), Tolerant, data).city).to.equal('c');
  });

  it("refuses an absent member's key in another case or style, unless unknownKeys is set", () => {
    for (const key of ['City', 'ZipCode', 'zip_code', 'ZIP-CODE']) {
      refusal(() => loadData(create(), Address, { [key]: 'x' }), {
        code: 'unknown-key',
        message: /naming.*aliases/,
      });
      expectSame(
        loadData(create({ unknownKeys: 'ignore' }), Address, { [key]: 'x' }),
        new Address(),
      );
    }
    expect(loadData(create(), Address, { City: 'x', city: 'y' }).city).to.equal('y');
  });

  it('coerce: loads text as numbers and booleans, exactly', () => {
    const type = t.tuple(
      Number,
      t.int,
      Boolean,
      t.literal(1, 2),
      t.union(Number, Boolean),
      t.union(Number, String),
      t.date({ format: 'epoch-ms' }),
    );
    const serializer = create({ coerce: true });
    expectSame(loadData(serializer, type, ['-1.5', 2, 'true', '2', 'false', '3', '4']), [
      -1.5,
      2,
      true,
      2,
      false,
      '3',
      new Date(4),
    ]);
    for (const text of ['', ' ', '1,5', '0x10', '12px', 'true', '9007199254740993'])
      refusal(() => loadData(serializer, Number, text));
    for (const [wanted, data] of [
      [Boolean, 'yes'],
      [Boolean, 1],
      [String, 1],
    ] as const)
      refusal(() => loadData(serializer, wanted, data), { code: 'type-mismatch' });
  });

  it('coerce: loads a version from text', () => {
    @Serialize({ version: 2 })
    class Query {
      page = 1;
    }
    expect(loadData(create({ coerce: true }), Query, { $version: '2', page: '3' }).page).to.equal(
      3,
    );
  });

  it('omitDefaults: omits constants only', () => {
    let next = 0;
    @Serialize()
    class Job {
      retries = 3;
      zero = 0;
      tags: string[] = [];
      limits = { a: [1] };
      @Serialize(t.set(Number)) seen = new Set<number>();
      @Serialize(Number, { required: true }) priority = 1;
      id = next++;
      at = new Date();
      now = Date.now();
      day = new Date().toISOString().slice(0, 10);
    }
    class Keys {
      @Serialize({ rest: true }) all = {};
    }
    const serializer = create({ omitDefaults: true });
    const keysOf = (job: Job) => Object.keys(create().load(Keys, serializer.save(job)).all);
    const always = ['priority', 'id', 'at', 'now', 'day'];
    expect(keysOf(make(Job, { id: 1 }))).to.deep.equal(always);
    const changed = make(Job, { zero: -0, tags: ['a'], limits: { a: [2] }, seen: new Set([1]) });
    expect(keysOf(changed)).to.deep.equal(['zero', 'tags', 'limits', 'seen', ...always]);
    roundTrip(serializer, changed, Job);
  });

  it('omitDefaults: keeps an accessor, whose default may follow another member', () => {
    class Size {
      @Serialize width = 1;
      given?: number;
      @Serialize get height() {
        return this.given ?? this.width;
      }
      set height(height) {
        this.given = height;
      }
    }
    roundTrip(create({ omitDefaults: true }), make(Size, { width: 2, height: 1 }), Size);
  });

  it('omitDefaults: keeps a default that a hook replaces', () => {
    @Serialize()
    class Counter {
      count = 1;
      @BeforeLoad reset() {
        this.count = 0;
      }
    }
    roundTrip(create({ omitDefaults: true }), new Counter(), Counter);
  });
});

describe('serializer options', () => {
  it('naming: splits words, and never touches a @Key', () => {
    @Serialize()
    class Page {
      parseHTMLText = 1;
      userID = 1;
      address2 = 1;
      @Key('keptAsIs') kept = 1;
    }
    const keysOf = (naming: any) =>
      Object.keys(JSON.parse(json({ naming }).save(new Page()))).join(' ');
    expect(keysOf('snake_case')).to.equal('parse_html_text user_id address2 keptAsIs');
    expect(keysOf('kebab-case')).to.equal('parse-html-text user-id address2 keptAsIs');
    expect(keysOf('PascalCase')).to.equal('ParseHtmlText UserId Address2 keptAsIs');
    expect(keysOf((name: string) => name[0])).to.equal('p u a keptAsIs');
  });

  it('are checked, as are those of each call', () => {
    const wrong: any[] = [
      { refs: true },
      { references: 1 },
      { maxDepth: 0 },
      { naming: 'camel' },
      { naming: 'function' },
      'strict',
    ];
    for (const options of wrong) refusal(() => json(options), { code: 'usage' });
    refusal(() => new Serializer(CborArchive as any), { code: 'usage', message: 'an archive' });
    const options: any = { group: ['a'] };
    const calls = [
      () => json().save(1, options),
      () => json().save(1, Number, options),
      () => json().save(1, undefined, { groups: 'a' as any }),
      () => json().load(Number, '1', options),
      () => json().tryLoad(Number, '1', options),
      () => json().loadInto(new Address(), '{}', options),
      () => json().clone(1, options),
    ];
    for (const call of calls) refusal(call, { code: 'usage' });
  });

  it('are kept by withArchive', () => {
    const binary = json({ naming: 'snake_case' }).withArchive(new CborArchive());
    expect(binary.load(t.any, binary.save(make(Address, { zipCode: 'z' })))).to.deep.equal({
      city: '',
      zip_code: 'z',
    });
  });
});

describeEverywhere('tryLoad', (create) => {
  const issuesOf = (type: any, data: unknown, options?: object) => {
    const result = create(options).tryLoad(type, documentOf(create(), data));
    return result.ok ? [] : result.issues.map(({ code, path }) => `${code} ${path}`);
  };

  it('gives the value, or every mismatch', () => {
    class Order {
      @Serialize(String) id!: string;
      @Serialize loose = [];
      @Serialize([Address]) stops: Address[] = [];
      @Serialize(t.map(t.literal('a'), t.set(t.int))) sets = new Map();
      @Serialize(t.map(Number, t.tuple(Date, Int8Array))) pairs = new Map();
    }
    expectSame(create().tryLoad(Address, create().save(new Address())), {
      ok: true,
      value: new Address(),
    });
    const data = {
      loose: [{}],
      stops: [{ city: 1, zip_code: '' }, 7],
      sets: { a: [1, 1, 0.5], b: [] },
      pairs: [['k', ['now', [300]]]],
    };
    expect(issuesOf(Order, data)).to.deep.equal([
      'annotation $.loose[0]',
      'type-mismatch $.stops[0].city',
      'unknown-key $.stops[0].zip_code',
      'type-mismatch $.stops[1]',
      'repeated-key $.sets.a[1]',
      'invalid-value $.sets.a[2]',
      'invalid-value $.sets.b',
      'type-mismatch $.pairs[0][0]',
      'invalid-value $.pairs[0][1][0]',
      'invalid-value $.pairs[0][1][1][0]',
      'missing-key $.id',
    ]);
  });

  it("hands nothing that was refused to the user's code", () => {
    const seen: unknown[] = [];
    const note = (value: unknown): any => seen.push(value);
    @Serialize({ args: { n: Number } })
    class Built {
      constructor(readonly n: number) {
        if (typeof n !== 'number') note(n);
      }
    }
    @Serialize({ version: 2, upgrade: { from: Address, convert: note } })
    class Upgraded {}
    class Hooked extends Address {
      @AfterLoad loaded() {
        note(this);
      }
    }
    const type = t.tuple(
      Built,
      Upgraded,
      Hooked,
      t.refine([Number], note, ''),
      t.custom({ as: [Number], save: note, load: note }),
    );
    expect(issuesOf(type, [{ n: '' }, { city: 1 }, { city: 1 }, [''], ['']])).to.have.length(5);
    expect(seen).to.deep.equal([]);
  });

  it('reports a shared value once', () => {
    const serializer = create({ references: true });
    const address = { city: 1 };
    const result = serializer.tryLoad([Address], serializer.save([address, address]));
    expect(!result.ok && result.issues.map(({ path }) => path)).to.deep.equal(['$[0].city']);
  });

  it('stops at maxIssues', () => {
    expect(issuesOf([String], Array(500).fill(1))).to.have.length(100);
    expect(issuesOf([String], [1, 2, 3], { maxIssues: 2 })).to.have.length(2);
  });
});

describe('tryLoad', () => {
  it('ends at malformed input, with the issues so far', () => {
    const result = json().tryLoad([String], '[1,\n "a" "b", 2]');
    expect(!result.ok && result.issues.map(({ code, line }) => [code, line])).to.deep.equal([
      ['type-mismatch', 1],
      ['syntax', 2],
    ]);
  });

  it("throws for a mistake in a subtype's annotations", () => {
    @Serialize()
    class Base {}
    @Serialize({ tag: 'a', members: { map: Map } })
    class Broken extends Base {}
    refusal(() => json().tryLoad([Base], '[{"$type":"a"},{"$type":"a"}]'), {
      code: 'annotation',
      message: Broken.name,
    });
  });
});

describeEverywhere('loadInto', (create) => {
  @Serialize()
  class Profile {
    name = 'initial';
    age = 1;
    @Serialize(Address, { flatten: true }) home = new Address();
    @Serialize({ rest: true }) rest: object = {};
    @AfterLoad check() {
      if (this.age >= 0) return;
      Object.assign(this, { touched: true });
      throw new RangeError();
    }
  }
  const present = () =>
    make(Profile, { name: 'present', home: make(Address, { city: 'c' }), rest: { a: 1 } });
  const into = <T extends object>(target: T, data: unknown) =>
    create().loadInto(target, documentOf(create(), data));

  it('changes what the input names, and keeps the rest', () => {
    const target = present();
    expect(into(target, { age: 2, zipCode: 'z', b: 2 })).to.equal(target);
    expectSame(
      target,
      Object.assign(present(), {
        age: 2,
        home: make(Address, { city: 'c', zipCode: 'z' }),
        rest: { a: 1, b: 2 },
      }),
    );
  });

  it('changes nothing when the input or a hook refuses', () => {
    const target = present();
    refusal(() => into(target, { name: 'new', city: 'new', age: '' }), { path: '$.age' });
    refusal(() => into(target, { name: 'new', city: 'new', age: -1 }), { code: 'user-code' });
    expectSame(target, present());
  });

  it('refuses to change what only the constructor can set', () => {
    @Serialize({ fields: 'marked', args: { id: Number } })
    class Row {
      #id: number;
      @Serialize label = '';
      constructor(id: number) {
        this.#id = id;
      }
      get id() {
        return this.#id;
      }
    }
    const row = into(new Row(1), { id: 1, label: 'a' });
    refusal(() => into(row, { id: 2, label: 'b' }), { path: '$.id', message: 'no setter' });
    expect(row.label).to.equal('a');
  });

  it('upgrades, and refuses another subtype', () => {
    @Serialize({
      tag: 'place',
      version: 2,
      upgrade: { from: Address, convert: ({ city }) => make(Place, { town: city }) },
    })
    class Place {
      town = '';
    }
    @Serialize({ tag: 'port' })
    class Port extends Place {}
    expect(into(new Place(), { city: 'a' }).town).to.equal('a');
    expect(into(new Port(), { $type: 'port', $version: 2, town: 'b' }).town).to.equal('b');
    refusal(() => create().loadInto(new Place(), create().save(new Port())), { code: 'subtype' });
  });

  it('points references to the root at the instance itself', () => {
    class Ring {
      @Serialize([() => Ring]) next: Ring[] = [];
    }
    const serializer = create({ references: true });
    const [ring, target] = [new Ring(), new Ring()];
    ring.next.push(make(Ring, { next: [ring] }));
    expectSame(serializer.loadInto(target, serializer.save(ring)), ring, true);
  });

  it('needs an instance of an annotated class', () => {
    for (const target of [{}, new Date(), null])
      refusal(() => into(target as object, {}), { code: 'usage' });
  });
});

describe('clone', () => {
  it('copies what JSON text could not hold', () => {
    const value = [
      NaN,
      -Infinity,
      1n,
      new Map(Object.entries({ b: 1 })).set('1', 2),
      new Address(),
      Buffer.of(1),
    ];
    expectSame(json().clone(value), value);
  });

  it('copies a generic class that has a getter, with no type', () => {
    class Stack {
      @Serialize(t.param(0)) get top() {
        return this.items.at(-1);
      }
      @Serialize([t.param(0)]) items: unknown[] = ['a', new Address()];
    }
    for (const references of [false, true])
      expectSame(json({ references }).clone(new Stack()), new Stack(), references);
  });

  it('refuses what save refuses', () => {
    refusal(() => json().clone({ a: [make(Address, { city: 1 as any })] }), {
      path: '$.a[0].city',
    });
  });
});
