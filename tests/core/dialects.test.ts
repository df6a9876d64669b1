import { expect } from 'chai';
import { refusal } from '../support/refusal';
import { compileModule, dialects, json } from './support';

describe('standard decorators', () => {
  it('may be bare on a class, and reach accessors and #private members', () => {
    const { Safe } = compileModule(`
      @Serialize export class Safe {
        label = 'l';
        @Serialize(Number) accessor size = 1;
        @Serialize() #pin = 2;
        @Key('at') @Serialize(Date) accessor #opened = new Date(0);
        @Serialize(Number) get #twice() { return this.#pin * 2; }
        accessor unmarked = 3;
        #hidden = 4;
        @AfterLoad #count() { this.#hidden++; }
        show() { return [this.size, this.#pin, +this.#opened, this.#hidden]; }
      }`);
    expect(json().save(new Safe())).to.equal(
      '{"label":"l","size":1,"pin":2,"at":"1970-01-01T00:00:00.000Z","twice":4}',
    );
    for (const jit of [true, false]) {
      const safe: any = json({ jit }).load(
        Safe,
        '{"size":5,"pin":6,"at":"1970-01-01T00:00:01Z","twice":0}',
      );
      expect(safe.show()).to.deep.equal([5, 6, 1000, 5]);
    }
  });

  it("keep a subclass's #x apart from its base's", () => {
    const { Child } = compileModule(`
      class Base { @Key('a') #x = 1; }
      export class Child extends Base { @Key('b') #x = 2; }`);
    expect(json().save(json().load(Child, '{"a":3,"b":4}'))).to.equal('{"a":3,"b":4}');
  });
});

describe('legacy decorators', () => {
  const { User, Address } = compileModule(
    `@Serialize() export class Address { city = ''; }
    @DontSerialize class Logger {}
    export class User {
      @Serialize() name?: string;
      @Serialize born!: Date;
      @Serialize() home?: Address;
      @Serialize({ required: true }) id!: bigint;
      @Serialize(t.date({ format: 'epoch-s' })) seen: Date = new Date(1000);
      @Serialize() past: Address[] = [];
      @Serialize() either: string | number | null = null;
      @Serialize() log?: Logger;
    }`,
    dialects.legacy,
  );
  const load = (text: string): any => json().load(User, text);

  it('take a type from design:type, where it is complete and none is given', () => {
    const user = load(
      '{"id":"1","born":"2020-01-02","home":{"city":"c"},"seen":2,"either":1,"log":{}}',
    );
    expect(user).to.deep.include({
      id: 1n,
      born: new Date('2020-01-02'),
      seen: new Date(2000),
      log: undefined,
    });
    expect(user.home).to.be.instanceOf(Address);
    refusal(() => load('{"id":"1","name":1}'), { code: 'type-mismatch', path: '$.name' });
    refusal(() => load('{"id":"1","past":[{}]}'), { code: 'annotation', path: '$.past[0]' });
  });

  it('make such a member optional unless it is required', () => {
    expect(json().save(load('{"id":"1"}'))).to.equal('{"id":"1","seen":1,"past":[],"either":null}');
    refusal(() => load('{}'), { code: 'missing-key', path: '$.id' });
  });

  it('explain a class decorator that lacks its parentheses', () => {
    const { Bare } = compileModule('@Serialize export class Bare {}', dialects.legacy);
    refusal(() => new Bare(), { code: 'annotation', message: 'parentheses' });
  });
});

for (const [dialect, options] of Object.entries(dialects)) {
  describe(`useDefineForClassFields (${dialect})`, () => {
    const source = `
      @Serialize() export class Base {
        @Serialize(String) id!: string;
        level = 1;
        @Serialize(t.optional(String)) note?: string;
      }
      @Serialize() export class Child extends Base {
        @Serialize(Number) size!: number;
        @Serialize(Number) count!: number;
        nick?: string;
        last = true;
      }
      @Serialize() export class Erased { name!: string; }`;
    const build = (useDefineForClassFields: boolean) =>
      compileModule(source, { ...options, useDefineForClassFields });

    it('does not change the output', () => {
      const text = '{"id":"i","level":2,"note":"n","size":3,"count":4,"last":false}';
      for (const { Child } of [build(true), build(false)])
        expect(json().save(json().load(Child, text))).to.equal(text);
    });

    it('is named when a field was erased', () => {
      const { Erased } = build(false);
      const named = { code: 'annotation', message: 'useDefineForClassFields' } as const;
      refusal(() => json().save(Object.assign(new Erased(), { name: 'n' })), named);
      refusal(() => json().load(Erased, '{"name":"n"}'), named);
      expect(json().load(build(true).Erased, '{"name":"n"}')).to.include({ name: 'n' });
    });
  });
}
