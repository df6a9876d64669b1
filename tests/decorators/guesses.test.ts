import {
  AfterLoad,
  AfterSave,
  BeforeLoad,
  BeforeSave,
  Key,
  Serialize,
  Serializer,
  t,
} from '@satsuma/all';
import { expect } from 'chai';
import { json, make } from '../core/support';
import { refusal, rejection } from '../support/refusal';
import { warningsOf } from '../support/warnings';
import { dialect } from './support';

async function all<T>(items: AsyncIterable<T>) {
  const found: T[] = [];
  for await (const item of items) found.push(item);
  return found;
}

type Route = (serializer: Serializer<string, any>, value: any, text: string) => unknown;

const saving: Record<string, Route> = {
  save: (serializer, value) => serializer.save(value),
  'save as a part': (serializer, value) => serializer.save([value], [value.constructor]),
  clone: (serializer, value) => serializer.clone(value),
  saveEach: (serializer, value) => all(serializer.saveEach([value])),
};

const loading: Record<string, Route> = {
  load: (serializer, value, text) => serializer.load(value.constructor, text),
  tryLoad: (serializer, value, text) => serializer.tryLoad([value.constructor], `[${text}]`),
  loadInto: (serializer, value, text) => serializer.loadInto(value, text),
  loadEach: (serializer, value, text) => all(serializer.loadEach(value.constructor, `[${text}]`)),
};

interface Guess {
  /** An instance of a new class, since a class is warned of once. */
  instance(): object;
  says: string;
  text?: string;
  /** For a guess that shows only in one direction. */
  routes?: Record<string, Route>;
}

const guesses: Record<string, Guess> = {
  'a member with no type': {
    says: 'User.name has no type. Write @Serialize(Type) name',
    instance() {
      @Serialize()
      class User {
        name!: string;
      }
      return make(User, { name: 'a' });
    },
  },
  'an empty array': {
    says: '@Serialize([Type]) tags',
    instance() {
      @Serialize()
      class Post {
        tags: string[] = [];
      }
      return new Post();
    },
  },
  'a member that starts as null': {
    says: '@Serialize(t.nullable(Type)) at',
    instance() {
      @Serialize()
      class Post {
        at: Date | null = null;
      }
      return new Post();
    },
  },
  'a parameter property': {
    says: 'args: { x: Type }',
    instance() {
      @Serialize()
      class Point {
        constructor(public x: number) {}
      }
      return new Point(1);
    },
  },
  'a class whose only marks are @Key': {
    says: 'User.age is left out',
    instance() {
      class User {
        @Key('user_name') name: string = '';
        age = 0;
      }
      return new User();
    },
  },
  'an inherited "marked only"': {
    says: 'User.age is left out',
    instance() {
      class Entity {
        @Serialize(Number) id = 0;
      }
      @Serialize()
      class User extends Entity {
        age = 0;
      }
      return new User();
    },
  },
  'an unmarked accessor with a setter': {
    says: 'User.age is an accessor',
    instance() {
      @Serialize()
      class User {
        accessor age = 0;
      }
      return new User();
    },
  },
  'a field from a base with no annotations': {
    says: 'User.password comes from the base class Mapped',
    instance() {
      class Mapped {
        password = '';
      }
      @Serialize()
      class User extends Mapped {}
      return new User();
    },
  },
  'an async hook': {
    says: 'User.check is a @AfterLoad hook that returns a promise',
    instance() {
      @Serialize()
      class User {
        @AfterLoad async check() {}
      }
      return new User();
    },
  },
  "an error's cause": {
    says: 'Failure.cause is left out',
    routes: saving,
    instance() {
      @Serialize({ members: { message: String } })
      class Failure extends Error {}
      return new Failure('m', { cause: 'why' });
    },
  },
};

for (const [name, Hook] of Object.entries({ BeforeSave, AfterSave, BeforeLoad, AfterLoad })) {
  guesses[`a promise from @${name}`] = {
    says: `User.check is a @${name} hook that returns a promise`,
    routes: name.endsWith('Save') ? saving : loading,
    instance() {
      @Serialize()
      class User {
        @Hook check() {
          return Promise.resolve();
        }
      }
      return new User();
    },
  };
}

if (dialect === 'legacy') {
  const IsString = () => {};
  guesses['a field that the compiler erased'] = {
    says: 'User.name is in the input but is not loaded',
    text: '{"name":"a"}',
    routes: loading,
    instance() {
      @Serialize()
      class User {
        id = 0;
      }
      // What the compiler leaves of `@IsString() name!: string` without useDefineForClassFields.
      Reflect.decorate([IsString, Reflect.metadata('design:type', String)], User.prototype, 'name');
      return new User();
    },
  };
}

for (const [title, { instance, says, text = '{}', routes }] of Object.entries(guesses)) {
  describe(`guesses: ${title}`, () => {
    for (const [name, route] of Object.entries(routes ?? { ...saving, ...loading })) {
      it(`is refused, warned of once, or passed over by ${name}`, async () => {
        const [strict, value] = [json({ guesses: 'error' }), instance()];
        const expected = { code: 'annotation', message: says } as const;
        const error = await rejection(async () => route(strict, value, text), expected);
        await rejection(async () => route(strict, value, text), expected);

        let allowed: unknown;
        const allow = async () => (allowed = await route(json({ guesses: 'allow' }), value, text));
        expect(await warningsOf(allow)).to.deep.equal([]);

        const warnings = await warningsOf(async () => {
          for (const jit of [true, false])
            expect(await route(json({ jit }), value, text)).to.deep.equal(allowed);
        });
        expect(warnings).to.deep.equal([`${error.reason}${error.hint}`]);
      });
    }
  });
}

describe("guesses: 'error'", () => {
  const strict = json({ guesses: 'error' });

  it("lists all of a class's guesses", () => {
    @Serialize()
    class User {
      name!: string;
      born!: Date;
      accessor age = 0;
      @AfterLoad async check() {}
    }
    const { hint } = refusal(() => strict.load(User, '{"name":5,"born":"2024-03-10"}'));
    expect(hint!.match(/User\.\w+/g)).to.have.members(
      ['name', 'born', 'age', 'check'].map((name) => `User.${name}`),
    );
  });

  it('is not hidden by t.fallback, nor collected from a subtype that is met late', () => {
    @Serialize()
    class Shape {}
    @Serialize({ tag: 'circle' })
    class Circle extends Shape {
      r!: number;
    }
    const text = '{"$type":"circle","r":1}';
    const expected = { code: 'annotation', message: `${Circle.name}.r has no type` } as const;
    refusal(() => strict.load(t.fallback(t.nullable(Shape), null), text), expected);
    refusal(() => strict.tryLoad([Shape], `[1,${text},2]`), expected);
  });

  it('holds for a class that is reached through a derived type, flatten or an upgrade', () => {
    @Serialize()
    class Loose {
      born!: Date;
    }
    @Serialize()
    class Flat {
      @Serialize(Loose, { flatten: true }) loose = new Loose();
    }
    @Serialize({ version: 2, upgrade: { from: Loose, convert: () => new Newer() } })
    class Newer {}
    for (const type of [t.partial(Loose), t.pick(Loose, 'born'), Flat, Newer])
      refusal(() => strict.load(type, '{}'), { message: 'Loose.born has no type' });
  });

  it('leaves no unhandled rejection behind', async () => {
    @Serialize()
    class Order {
      @AfterLoad check() {
        return Promise.reject(new Error('Too late'));
      }
    }
    refusal(() => strict.tryLoad(Order, '{}'), { code: 'annotation' });
    // Mocha fails the run on an unhandled rejection.
    await new Promise((resolve) => setTimeout(resolve));
  });

  it('finds a field that is left out though only an instance shows it', () => {
    class User {
      @Key('user_name') name: string = '';
      declare age: number;
    }
    refusal(() => strict.save(make(User, { age: 3 })), { message: 'User.age is left out' });
  });
});
