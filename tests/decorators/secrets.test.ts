// Every mark that hides something, against every route by which a value is saved, loaded or copied.
import {
  annotate,
  copyAnnotations,
  DontSerialize,
  SerializationError,
  Serialize,
  Serializer,
  SerializerOptions,
  t,
} from '@satsuma/all';
import { expect } from 'chai';
import { inspect } from 'node:util';
import { documentOf, json } from '../core/support';
import { describeEverywhere } from '../support/archives';
import { refusal } from '../support/refusal';
import { Wrap } from './support';

const SECRET = 'hunter2';

/** An output, a value or an error as text, in which a secret would show. */
const textOf = (result: unknown) =>
  result instanceof Uint8Array
    ? Buffer.from(result).toString('latin1')
    : inspect(result, { depth: null, maxStringLength: null });

/** Each makes a class with `name`, and with a `password` that no document may hold. */
const marks: Record<string, () => any> = {
  '@DontSerialize'() {
    @Serialize()
    class User {
      name = '';
      @DontSerialize password = '';
    }
    return User;
  },
  'a mark in the base'() {
    class Base {
      @DontSerialize password = '';
    }
    @Serialize()
    class User extends Base {
      name = '';
      override password = '';
    }
    return User;
  },
  'a mark in the subclass'() {
    @Serialize()
    class Base {
      name = '';
      password = '';
    }
    @Serialize()
    class User extends Base {
      @DontSerialize override password = '';
    }
    return User;
  },
  groups() {
    @Serialize()
    class User {
      name = '';
      @Serialize(String, { groups: ['admin'] }) password = '';
    }
    return User;
  },
  loadOnly() {
    @Serialize()
    class User {
      name = '';
      @Serialize(String, { loadOnly: true }) password = '';
    }
    return User;
  },
  "fields: 'marked'"() {
    @Serialize({ fields: 'marked' })
    class User {
      @Serialize(String) name = '';
      password = '';
    }
    return User;
  },
  'a mark on a replaced class'() {
    @Wrap
    @Serialize()
    class User {
      name = '';
      @DontSerialize password = '';
    }
    return User;
  },
};

const subclassOf = (Base: any): any => class extends Base {};

/** A new class with one member, `user`, declared like this. */
const ownerOf = (user: object): any => annotate(class Owner {}, { members: { user } });

/** A class that has the fields of another and none of its marks, as a mixin library makes. */
const mapped = (Source: any): any =>
  class {
    constructor() {
      Object.assign(this, new Source());
    }
  };

interface Route {
  type?: any;
  /** The value to save, and the plain data to load, with a user in its place. */
  around?(user: any): unknown;
  data?(user: object): unknown;
  /** The class of the user, if it is not the one that has the mark. */
  Class?: any;
  options?: SerializerOptions;
}

const inOwner = (Owner: any, data = (user: object): object => ({ user })): Route => ({
  type: Owner,
  around: (user) => Object.assign(new Owner(), { user }),
  data,
});

const as = (Class: any): Route => ({ type: Class, Class });

const routes: Record<string, (User: any) => Route> = {
  'its own type': (User) => ({ type: User }),
  'a thunk in a collection': (User) => ({
    type: t.record([() => User]),
    around: (user) => ({ a: [user] }),
  }),
  'a union': (User) => ({ type: t.union(String, t.nullable(User)) }),
  'a union with no tags': (User) => ({
    type: t.union(t.object({ a: Number }), t.object({ user: User })),
    around: (user) => ({ user }),
  }),
  'a fallback': (User) => ({ type: t.fallback(t.nullable(User), null) }),
  'a custom serializer': (User) => ({
    type: t.custom({ as: User, save: (user) => user, load: (user) => user }),
  }),
  'a member': (User) => inOwner(ownerOf({ type: User })),
  flatten: (User) => inOwner(ownerOf({ type: User, flatten: true }), (user) => user),
  'a key path': (User) => inOwner(ownerOf({ type: User, key: ['a', 'b'] }), (b) => ({ a: { b } })),
  'a typed rest member': (User) => {
    const Owner = ownerOf({ type: t.record(User), rest: true });
    return { ...inOwner(Owner), around: (user) => Object.assign(new Owner(), { user: { user } }) };
  },
  args(User) {
    class Owner {
      constructor(readonly user: unknown) {}
    }
    return inOwner(annotate(Owner, { args: { user: User } }));
  },
  'create, in a subclass'(User) {
    const Made = subclassOf(User);
    const create = (members: object) => Object.assign(new Made(), members);
    return as(annotate(Made, { create, members: { name: String } }));
  },
  'an upgrade'(User) {
    const Newer = subclassOf(User);
    const convert = (old: any) => Object.assign(new Newer(), old);
    return as(annotate(Newer, { version: 2, upgrade: { from: User, convert } }));
  },
  'an undecorated subclass': (User) => ({ type: User, Class: subclassOf(User) }),
  'a tagged subclass': (User) => ({
    type: User,
    Class: annotate(subclassOf(User), { tag: 'sub' }),
    data: (user) => ({ $type: 'sub', ...user }),
  }),
  'a subclass with a rest member': (User) =>
    as(annotate(subclassOf(User), { members: { others: { rest: true } } })),
  copyAnnotations: (User) => as(copyAnnotations(mapped(User), User)),
  'a subclass of a partial copy': (User) =>
    as(annotate(subclassOf(copyAnnotations(mapped(User), User, { partial: true })))),
  't.pick': (User) => ({ type: t.pick(User, ...(['name', 'password'] as never[])) }),
  't.omit': (User) => ({ type: t.omit(User) }),
  't.partial': (User) => ({ type: t.partial(User) }),
  'a plain copy under t.partial': (User) => ({
    type: t.partial(User),
    around: (user) => ({ ...user }),
  }),
  'a plain copy under structural': (User) => ({
    type: User,
    around: (user) => ({ ...user }),
    options: { structural: true },
  }),
};

@Serialize()
class Open {
  name = '';
  password = '';
}

/** These ask an instance for a password. */
const askingRoutes: Record<string, Route> = {
  't.pick of another class': { type: t.pick(Open, 'name', 'password') },
  't.partial of a t.object': { type: t.partial(t.object({ name: String, password: String })) },
  'structural, as another class': { type: Open, options: { structural: true } },
};

async function saveEach(serializer: Serializer<any, any>, value: unknown, type: any) {
  const chunks: Uint8Array[] = [];
  for await (const chunk of serializer.saveEach([value], type)) chunks.push(chunk);
  return Buffer.concat(chunks);
}

let turn = 0;

/** Marks take effect before an archive sees anything. JSON gets every case, and the others take turns. */
const sample = <T>(cases: T[], archive: string): T[] =>
  archive === 'JSON' ? cases : [cases[turn++ % cases.length]];

describeEverywhere('a hidden member', (create, archive) => {
  const streams = /JSON|CBOR/.test(archive);
  // Half of the suites have references on, which costs less than trying both in each.
  const references = !create().options.jit;
  for (const [mark, define] of sample(Object.entries(marks), archive)) {
    it(`with ${mark} is in no output, and no input sets it`, async () => {
      for (const [name, routeFor] of Object.entries(routes)) {
        const User = define();
        const { type, Class = User, options, around = (user) => user, ...route } = routeFor(User);
        const value = around(Object.assign(new Class(), { name: 'Ada', password: SECRET }));
        const data = (route.data ?? around)({ name: 'Ada', password: SECRET });
        const check = (result: unknown, how: string, mayHoldIt = false) => {
          expect(textOf(result), `${name}, ${how}`).to.include('Ada');
          expect(textOf(result).includes(SECRET), `${name}, ${how}`).to.equal(mayHoldIt);
        };
        const isLoaded = mark === 'loadOnly';
        const serializer = create({ ...options, references, guesses: 'error' });
        check(serializer.save(value, type), 'save');
        if (streams) check(await saveEach(serializer, value, type), 'saveEach');
        if (!name.includes('plain copy')) check(serializer.save({ value }), 'with no type');
        check(serializer.clone(value, type), 'clone', isLoaded);

        const input = documentOf(serializer, data);
        // An unknown key is what a rest member is for, but it does not reach the member.
        const withoutRest = (loaded: any) => (loaded.others ? { ...loaded, others: 0 } : loaded);
        const hasRest = name.endsWith('with a rest member') && !/groups|loadOnly/.test(mark);
        const checkLoaded = (loaded: unknown, how: string) =>
          check(hasRest ? withoutRest(loaded) : loaded, how, isLoaded);
        checkLoaded(serializer.load(type, input), 'load');
        checkLoaded((serializer.tryLoad(type, input) as any).value, 'tryLoad');
        if (!(typeof type === 'function' && value instanceof type)) continue;
        for (const merge of references ? [false] : [false, true]) {
          const target = around(new Class());
          checkLoaded(serializer.loadInto(target, input, { merge }), `loadInto, merge ${merge}`);
        }
      }
    });

    it(`with ${mark} is not handed to a type that asks for it`, () => {
      const User = define();
      for (const Class of [User, subclassOf(User)]) {
        const user = Object.assign(new Class(), { name: 'Ada', password: SECRET });
        for (const [name, { type, options }] of Object.entries(askingRoutes)) {
          for (const value of [user, new Proxy(user, {}), Object.create(user)])
            expect(textOf(create(options).save(value, type)), name)
              .to.include('Ada')
              .and.not.include(SECRET);
        }
      }
    });
  }
});

describe('a member that only a subclass hides', () => {
  @Serialize()
  class Hiding extends Open {
    @DontSerialize override password = '';
  }
  @DontSerialize
  class Excluded extends Open {}

  it('is not set when loadInto updates a place that is typed as the base', () => {
    const data = { password: SECRET };
    for (const Class of [Hiding, Excluded]) {
      for (const flatten of [true, false]) {
        const user = new Class();
        const owner = Object.assign(new (ownerOf({ type: Open, flatten }))(), { user });
        const input = JSON.stringify(flatten ? data : { user: data });
        refusal(() => json().loadInto(owner, input, { merge: true }));
        expect(user.password, `${Class.name}, flatten ${flatten}`).to.equal('');
      }
    }
  });
});

describeEverywhere('an excluded class', (create, archive) => {
  @Serialize()
  class Entity {
    password = '';
  }
  @DontSerialize
  class Credentials extends Entity {}
  @Wrap
  @DontSerialize
  class Wrapped extends Entity {}
  @DontSerialize
  @Wrap
  class WrappedFirst extends Entity {}
  @DontSerialize
  class Alone {
    password = '';
  }
  @Serialize()
  class Family {
    password = '';
  }
  @Serialize({ tag: 'open' })
  class Relative extends Family {}
  @DontSerialize
  class Hidden extends Relative {}
  @DontSerialize
  class Passwords extends Map<string, string> {
    set password(password: string) {
      this.set('a', password);
    }
  }
  @DontSerialize
  class List extends Array<string> {
    set password(password: string) {
      this.push(password);
    }
  }
  @DontSerialize
  class Key extends Uint8Array {
    constructor() {
      super(SECRET.length);
    }
    set password(password: string) {
      this.set(Buffer.from(password));
    }
  }

  const classes = [Credentials, subclassOf(Credentials), Wrapped, WrappedFirst, Alone, Hidden];
  const withPassword = (Class: any) => Object.assign(new Class(), { password: SECRET });
  const expectRefused = (call: () => unknown, title: string) => {
    expect(call, title)
      .to.throw(SerializationError)
      .with.property('message')
      .that.does.not.include(SECRET);
  };

  it('is refused wherever it stands for another class', () => {
    for (const Class of sample(classes, archive)) {
      const Base = Class === Hidden ? Family : Entity;
      const secret = withPassword(Class);
      for (const [name, routeFor] of Object.entries(routes)) {
        const { type, options, around = (user) => user, Class: Other } = routeFor(Base);
        if (Other || name.includes('plain copy')) continue;
        for (const more of [{}, { references: true }, { structural: true }]) {
          const serializer = create({ ...options, ...more });
          expectRefused(() => serializer.save(around(secret), type), name);
          expectRefused(() => serializer.clone(around(secret), type), name);
        }
      }
      for (const value of [
        secret,
        { secret },
        [secret],
        new Map([[secret, 1]]),
        new Set([secret]),
      ]) {
        expectRefused(() => create().save(value), 'no type');
        expectRefused(() => create({ structural: true }).save(value), 'no type, structural');
        expectRefused(() => create().clone(value), 'clone');
      }
      for (const type of [t.any, t.record(String), t.object({ password: String })])
        expectRefused(() => create({ structural: true }).save(secret, type), 'as plain data');
      expectRefused(() => create().loadInto(secret, documentOf(create(), {})), 'loadInto');
      expectRefused(() => create().load(Class, documentOf(create(), {})), 'load');
    }
  });

  it("is not given to its base's custom serializer", () => {
    const handler = { as: String, save: (one: Entity) => one.password, load: () => new Entity() };
    const exact = create().overrideSerializer(Entity, handler);
    const family = create().overrideSerializer(
      { when: (Class) => Class === Entity || Class.prototype instanceof Entity },
      () => handler,
    );
    for (const serializer of [exact, family]) {
      for (const type of [undefined, Entity, Credentials])
        expectRefused(() => serializer.save(withPassword(Credentials), type), 'handler');
    }
  });

  it('is refused though it extends a built-in collection', () => {
    for (const [Class, type] of [
      [Passwords, t.map(String, String)],
      [List, [String]],
      [List, t.any],
      [Key, Uint8Array],
    ] as const) {
      expectRefused(() => create().save({ secret: withPassword(Class) }), Class.name);
      expectRefused(() => create().save(withPassword(Class), type), `${Class.name}, typed`);
    }
  });

  it('is refused though a filter would copy it', () => {
    const filter = (item: string) => item === SECRET;
    for (const [user, type] of [
      [withPassword(Passwords).set('b', ''), t.map(String, String)],
      [List.from([SECRET, '']), [String]],
    ]) {
      const owner = Object.assign(new (ownerOf({ type, filter }))(), { user });
      expectRefused(() => create().save(owner), 'filter');
    }
  });

  it('is left out as a field, which input then cannot set', () => {
    @Serialize()
    class Service {
      id = 1;
      first = withPassword(Credentials);
      @Serialize([Credentials]) others = [withPassword(Credentials)];
    }
    const serializer = create({ guesses: 'error' });
    expect(serializer.save(new Service())).to.deep.equal(
      serializer.save({ id: 1 }, t.object({ id: Number })),
    );
    const input = documentOf(serializer, { first: { password: 'x' }, others: [] });
    expect(serializer.load(Service, input)).to.deep.equal(new Service());
  });
});

describeEverywhere('a reference', (create) => {
  @Serialize()
  class User {
    name = '';
    isAdmin = false;
  }
  const serializer = create({ references: true });
  const Named = t.pick(User, 'name');

  it('cannot bring a derived type the members that it removed', () => {
    const shared = { name: 'a', isAdmin: true };
    const list = [shared];
    for (const First of [t.any, User, t.partial(User)]) {
      for (const [value, types] of [
        [[shared, shared], t.tuple(First, Named)],
        [[list, list], t.tuple([First], [Named])],
      ] as const) {
        const input = serializer.save(value, t.any);
        refusal(() => serializer.load(types, input), { code: 'reference', path: '$[1]' });
      }
    }
  });

  it('is refused on save if only one of its places holds a derived type', () => {
    const list = [new User()];
    for (const types of [t.tuple([User], [Named]), t.tuple([Named], [User])])
      refusal(() => serializer.save([list, list], types), { code: 'reference', path: '$[1]' });
    const alike = t.tuple([Named], t.array(t.nullable(Named)));
    const [first, second] = serializer.load(alike, serializer.save([list, list], alike));
    expect(first)
      .to.equal(second)
      .and.deep.equal([{ name: '' }]);
  });
});
