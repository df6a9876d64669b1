import { Key, PlainArchive, Serialize, Serializer, t, Type } from '@satsuma/core';
import { expect } from 'chai';
import { Readable } from 'node:stream';
import { runInNewContext } from 'node:vm';
import { refusal } from '../support/refusal';

class User {
  @Serialize(Number) id = 0;
  @Key('name', { aliases: ['login'] }) @Serialize(String) name = 'nobody';
}

/** As Sequelize makes them: its workings are its own keys, and each column is an inherited getter. */
function ormRow(columns: Record<string, unknown>) {
  class Model {
    session = { rows: [this] };
    get posts(): never {
      throw new Error('The relation is not loaded');
    }
  }
  class Row extends Model {}
  for (const key of Object.keys(columns))
    Object.defineProperty(Row.prototype, key, { get: () => columns[key] });
  return new Row();
}

class PrivateRow {
  #id = 7;
  get id() {
    return this.#id;
  }
}

for (const jit of [true, false]) {
  const plain = new Serializer(new PlainArchive(), { jit });
  const entriesOf = (data: unknown) => ({ ...plain.load(User, data) });

  describe(`PlainArchive, given an instance (jit ${jit ? 'on' : 'off'})`, () => {
    it('takes the getters that the type asks for, and runs no other', () => {
      expect(entriesOf(ormRow({ id: 7, name: 'Ana' }))).to.deep.equal({ id: 7, name: 'Ana' });
      expect(entriesOf(ormRow({ login: 'Ana' }))).to.deep.equal({ id: 0, name: 'Ana' });
      expect(entriesOf(ormRow({ id: undefined }))).to.deep.equal({ id: 0, name: 'nobody' });
      expect(entriesOf(new PrivateRow()).id).to.equal(7);
      expect(
        entriesOf(Object.defineProperty(new (class {})(), 'id', { get: () => 7 })).id,
      ).to.equal(7);
    });

    it('takes columns of every kind, and checks them', () => {
      const type = t.object({ on: Boolean, at: Date, by: [User], to: t.nullable(User) });
      const columns = { on: true, at: new Date(5), by: [ormRow({ id: 1 })], to: null };
      expect(plain.load(type, ormRow(columns))).to.deep.equal({
        ...columns,
        by: [Object.assign(new User(), { id: 1 })],
      });
      refusal(() => entriesOf(ormRow({ id: '7' })), { code: 'type-mismatch', path: '$.id' });
      refusal(() => plain.load(t.object({ posts: [String] }), ormRow({})), { code: 'user-code' });
    });

    it('finds a tag among the getters, and runs each once', () => {
      @Serialize({ discriminator: 'kind' })
      abstract class Pet {}
      @Serialize({ tag: 'cat' })
      class Cat extends Pet {
        @Serialize(Number) lives = 9;
      }
      const ran: string[] = [];
      const columns = new Proxy(
        { lives: 3, kind: 'cat' },
        { get: (target, key: 'kind') => (ran.push(key), target[key]) },
      );
      expect(plain.load(Pet, ormRow(columns)))
        .to.be.instanceOf(Cat)
        .and.include({ lives: 3 });
      expect(ran).to.deep.equal(['kind', 'lives']);
    });

    it('gives a dictionary the getters only of an instance that has no keys of its own', () => {
      class Hidden {
        get x() {
          return 1;
        }
      }
      class Point extends Hidden {
        y = 2;
      }
      expect(plain.load(t.record(Number), new Hidden())).to.deep.equal({ x: 1 });
      expect(plain.load(t.any, [new Point()])).to.deep.equal([{ y: 2 }]);
    });

    it('takes no inherited data, even from a polluted Object.prototype', () => {
      expect(entriesOf(Object.create({ id: 7 })).id).to.equal(0);
      entriesOf({ id: 1 });
      Object.assign(Object.prototype, { name: 'planted' });
      let loaded;
      try {
        loaded = entriesOf({ id: 1 });
      } finally {
        delete (Object.prototype as any).name;
      }
      expect(loaded.name).to.equal('nobody');
    });

    it('takes objects of another realm, with no prototype, or with no members yet', () => {
      expect(entriesOf(runInNewContext('({ id: 7 })')).id).to.equal(7);
      expect(entriesOf(Object.assign(Object.create(null), { id: 7 })).id).to.equal(7);
      expect(entriesOf(new (class Patch {})()).id).to.equal(0);
    });

    it('refuses an object that is no record', () => {
      class Query {
        table = 'users';
        then() {}
      }
      class List {
        *[Symbol.iterator]() {}
      }
      class Opaque {
        toJSON() {}
      }
      const others = [
        ...[Promise.resolve({}), new Query(), new List(), new Opaque(), Readable.from([])],
        ...[new Map([['id', 7]]), new Set(), new Response('{}'), new Headers(), new Error()],
        ...[new URLSearchParams('id=7'), new FormData(), new Date(), Buffer.from('{}'), [], Math],
      ];
      for (const other of others) {
        for (const type of [User, t.record(Number)])
          refusal(() => plain.load(type, other), { code: 'type-mismatch', path: '$' });
      }
      expect(refusal(() => entriesOf(new Query())).hint).to.include('await');
      expect(refusal(() => entriesOf(new Map())).reason).to.equal(
        'Expected an object, found a Map',
      );
    });
  });

  describe(`PlainArchive, given a built-in value (jit ${jit ? 'on' : 'off'})`, () => {
    const cases: [Type, unknown][] = [
      [Date, new Date(5)],
      [URL, new URL('https://example.com/a?b')],
      [RegExp, /a\/b/gi],
      [Buffer, Buffer.from('abc')],
      [Uint8Array, new Uint8Array([0, 1, 2, 3]).subarray(1, 3)],
      [ArrayBuffer, new Uint8Array([1, 2]).buffer],
      [Float32Array, new Float32Array([0.5, NaN])],
      [t.set(Number), new Set([2, 1])],
      [BigInt, 2n ** 70n],
    ];

    it('copies it where its type is declared', () => {
      for (const [type, value] of cases) {
        for (const place of [type, t.optional(type), t.union(type, Boolean)]) {
          const loaded = plain.load(t.object({ value: place }), { value }).value as any;
          expect(loaded).to.deep.equal(value);
          if (typeof value === 'object') expect(loaded).not.to.equal(value);
          if (ArrayBuffer.isView(value)) expect(loaded.buffer).not.to.equal(value.buffer);
        }
      }
      expect(plain.load(Uint8Array, Buffer.from([7])).constructor).to.equal(Uint8Array);
    });

    it('refuses it anywhere else', () => {
      for (const [, value] of cases.slice(0, -1)) {
        for (const type of [String, [Number], t.any, Int8Array] as const)
          refusal(() => plain.load(type, value), { code: 'type-mismatch' });
      }
    });

    it('keeps the advice about NaN out of the reason', () => {
      const { reason, hint } = refusal(() => plain.load([Number], [1, NaN]), { path: '$[1]' });
      expect(reason).to.equal('Expected a number, found NaN');
      expect(hint).to.include('specialFloats');
    });
  });
}
