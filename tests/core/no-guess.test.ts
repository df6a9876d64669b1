// A correct, fully typed class never warns, however it is compiled.
import { expect } from 'chai';
import ts from 'typescript';
import { refusal } from '../support/refusal';
import { warningsOf } from '../support/warnings';
import { compileModule, dialects, json } from './support';

const PRELUDE = `
  const Column = (..._: any[]) => (..._: any[]): any => {};
  const Wrap = (Class: any, _?: any): any => class extends Class {};
  const make = (Class: any, members: object) => Object.assign(new Class(), members);
`;

/** Each exports a value. Those under `standard` and `legacy` need that dialect. */
const shapes: Record<string, Record<string, string>> = {
  both: {
    'initial values': `
      @Serialize() class Inner { a = 1 }
      @Serialize() class A { s = ''; n = 0; b = false; big = 1n; at = new Date(0); inner = new Inner(); bytes = new Uint8Array(1) }
      export const value = new A();`,
    'an abstract base': `
      @Serialize({ abstract: true }) abstract class Shape { @Serialize(String) id!: string; abstract get area(): number; abstract kind: string }
      @Serialize({ tag: 'c' }) class Circle extends Shape { @Serialize(Number) r!: number; kind = 'c'; get area() { return this.r } }
      export const value = make(Circle, { id: 'a', r: 1 });`,
    'a tag on a subclass of a marked base': `
      class Shape { @Serialize(String) id!: string; cache = 0 }
      @Serialize({ tag: 'c' }) class Circle extends Shape { @Serialize(Number) r!: number; onChange = () => {} }
      export const value = make(Circle, { id: 'a', r: 1 });`,
    'a member that holds the tag': `
      @Serialize({ discriminator: 'kind', abstract: true }) abstract class Shape { abstract readonly kind: string }
      @Serialize({ tag: 'c' }) class Circle extends Shape { readonly kind = 'c' }
      export const value = new Circle();`,
    'a generic class': `
      @Serialize() class Page<T> { @Serialize([t.param(0)]) items: T[] = []; total = 0 }
      @Serialize() class Names { @Serialize(t.generic(Page, String)) page = new Page<string>() }
      export const value = new Names();`,
    getters: `
      @Serialize() class A { first = 'a'; get upper() { return this.first } @Serialize(Number) get size() { return 1 } }
      export const value = new A();`,
    'accessors that are marked': `
      @Serialize() class A {
        @DontSerialize private _age = 1;
        @Serialize(Number) get age() { return this._age } set age(age) { this._age = age }
        @DontSerialize get label() { return '' } set label(_) {}
        @Serialize(String) accessor name = 'a';
      }
      export const value = new A();`,
    '#private fields and statics': `
      @Serialize() class A { #pin = 1; static count: number; static get x() { return 1 } static set x(_) {} id = 1; pin() { return this.#pin } }
      export const value = new A();`,
    'annotated mixins': `
      const Stamped = (Base: any) => { @Serialize() class Stamped extends Base { @Serialize(Date) at!: Date; edits = 0 } return Stamped };
      @Serialize() class Entity { id = 1 }
      @Serialize() class A extends Stamped(Entity) { name = '' }
      export const value = make(A, { at: new Date(0) });`,
    'a base with methods alone': `
      class Model { save() {} get isNew() { return true } }
      @Serialize() class A extends Model { id = 1 }
      export const value = new A();`,
    'a bare base whose fields the class marks': `
      class Model { id = 1; dirty = false }
      @Serialize({ members: { id: Number } }) class A extends Model { @DontSerialize dirty = false; name = '' }
      export const value = new A();`,
    'an undecorated subclass': `
      @Serialize() class A { id = 1 }
      class B extends A { describe() {} }
      export const value = new B();`,
    'a class that a decorator wraps': `
      @Wrap @Serialize() class A { id = 1; @Serialize(String) name!: string }
      export const value = make(A, { name: 'a' });`,
    'a class that is wrapped twice': `
      @Wrap @Wrap @Serialize() class A { id = 1; @Serialize(String) name!: string }
      export const value = make(A, { name: 'a' });`,
    'a wrapped class with a marked member': `
      @Serialize() @Wrap class A { id = 1; @Serialize(String) name!: string }
      export const value = make(A, { name: 'a' });`,
    'args, create and services': `
      @DontSerialize class Logger {}
      @Serialize({ args: { cents: Number } }) class Money { log = new Logger(); constructor(readonly cents: number) {} }
      @Serialize({ create: (members: any) => new A(members) }) class A {
        @Serialize(Money) readonly price: Money;
        constructor(props: { price: Money }) { this.price = props.price }
      }
      export const value = new A({ price: new Money(1) });`,
    "@Key with fields: 'marked'": `
      @Serialize({ fields: 'marked' }) class A { @Key('n') name: string = ''; cache = 0 }
      export const value = new A();`,
    'marked members beside others': `
      class A { @Key('n') @Serialize(String) name!: string; cache = 0; other!: string }
      export const value = make(A, { name: 'a', other: 'b' });`,
    'flatten, rest and a hook': `
      @Serialize() class Inner { a = 1 }
      @Serialize() class A {
        @Serialize({ flatten: true }) inner: Inner = new Inner();
        @Serialize({ rest: true }) rest: Record<string, unknown> = {};
        @AfterLoad check() { return true }
      }
      export const value = new A();`,
    'an error with no cause, or an excluded one': `
      @Serialize({ members: { message: String } }) class A extends Error { code = 1; @DontSerialize cause: unknown = undefined }
      export const value = new A('m');`,
    'an EventTarget': `
      @Serialize({ fields: 'marked' }) class A extends EventTarget { @Serialize(Number) id = 1 }
      export const value = new A();`,
  },
  standard: {
    'marked #private members': `
      @Serialize class A { @Serialize(Number) #pin = 1; @Serialize(String) accessor #name = 'a' }
      export const value = new A();`,
  },
  legacy: {
    "an ORM's entity": `
      abstract class BaseEntity { hasId() { return true } }
      @Serialize() abstract class Row extends BaseEntity { @Serialize() @Column() id!: number; @Serialize() @Column() at!: Date }
      @Serialize() class User extends Row {
        @Serialize() @Column() name!: string;
        @Serialize(t.nullable(String)) @Column() bio!: string | null;
        @DontSerialize @Column() password!: string;
        @Serialize([() => User]) @Column() friends!: User[];
      }
      export const value = make(User, { id: 1, at: new Date(0), name: 'a', bio: null, friends: [] });
      export const extra = { password: 'x', unknown: 1, hasId: 1, constructor: 1 };`,
  },
};

const targets = { ES2022: {}, ES2021: { target: ts.ScriptTarget.ES2021 } };

for (const [dialect, options] of Object.entries(dialects)) {
  for (const [targetName, target] of Object.entries(targets)) {
    describe(`nothing is guessed (${dialect}, ${targetName})`, () => {
      for (const [title, source] of Object.entries({ ...shapes.both, ...shapes[dialect] })) {
        it(`about ${title}`, async () => {
          const { value, extra } = compileModule(PRELUDE + source, { ...options, ...target });
          const warnings = await warningsOf(() => {
            for (const serializer of [json(), json({ guesses: 'error' })]) {
              const saved = serializer.save(value);
              const input = JSON.stringify({ ...JSON.parse(saved), ...extra });
              expect(serializer.save(serializer.load(value.constructor, input))).to.equal(saved);
              expect(serializer.save(serializer.clone(value))).to.equal(saved);
            }
          });
          expect(warnings).to.deep.equal([]);
        });
      }
    });
  }
}

describe('a field that the compiler erased', () => {
  it('is a guess wherever its class is loaded, and however its key is styled', () => {
    for (const [naming, ...keys] of [
      ['snake_case', 'first_name', 'user_id', 'image_url_text'],
      ['PascalCase', 'FirstName', 'UserId', 'ImageUrlText'],
    ]) {
      const { types } = compileModule(
        `${PRELUDE}
        @Serialize({ naming: '${naming}' }) class User {
          id = 1;
          @Column() firstName!: string;
          @Column() userID!: string;
          @Column() imageURLText!: string;
        }
        @Serialize() class Flat { @Serialize(User, { flatten: true }) user = new User() }
        export const types = [User, Flat, t.partial(User), t.omit(User, 'id')];`,
        { ...dialects.legacy, ...targets.ES2021 },
      );
      for (const type of types) {
        for (const key of keys)
          refusal(() => json({ guesses: 'error' }).load(type, `{"${key}":"a"}`), {
            message: 'erased',
          });
      }
    }
  });
});
