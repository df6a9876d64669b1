import { annotate, PlainArchive, Serialize, Serializer, t, Type } from '@satsuma/all';
import { expect } from 'chai';
import { archives, describeEverywhere } from '../support/archives';
import { refusal } from '../support/refusal';
import { documentOf, expectSame, json, loadData, make, roundTrip } from './support';

const nest = (depth: number, wrap = (inner: any): unknown => [inner], core: unknown = 1) =>
  Array.from({ length: depth }).reduce((inner) => wrap(inner), core);

const tooDeep = { code: 'limit', message: 'maxDepth' } as const;

describeEverywhere('maxDepth', (create) => {
  it('holds on save and on load, in t.any and in skipped values too', () => {
    for (const references of [false, true]) {
      const serializer = create({ maxDepth: 5, references });
      roundTrip(serializer, nest(5), t.any);
      refusal(() => serializer.save(nest(6)), { ...tooDeep, path: '$[0][0][0][0][0]' });
      refusal(() => loadData(serializer, t.any, nest(6)), tooDeep);
      refusal(() => loadData(serializer, t.any, nest(50)), tooDeep);
      expect(loadData(serializer, t.object({}), { skipped: nest(4) })).to.deep.equal({});
      refusal(() => loadData(serializer, t.object({}), { skipped: nest(5) }), tooDeep);
    }
  });

  it('lets whatever saves at exactly the limit load', () => {
    const bytes = new Uint8Array(8);
    const leaves = [bytes, bytes, new Int16Array(bytes.buffer), Float32Array.of(1)];
    const map = new Map([
      [1, leaves[2]],
      [2, leaves[2]],
    ]);
    @Serialize({ tag: 'edge', version: 2, args: { floats: Float32Array } })
    class Edge {
      @Serialize(Int16Array) view = leaves[2];
      @Serialize(Float32Array) get again() {
        return leaves[3];
      }
      constructor(readonly floats: unknown) {}
    }
    const edge = new Edge(leaves[3]);
    for (const references of [false, true]) {
      const serializer = create({ maxDepth: 2, references });
      roundTrip(
        serializer,
        [edge, edge, map, map, bytes],
        t.tuple(Edge, Edge, t.map(Number, Int16Array), t.map(Number, Int16Array), Uint8Array),
      );
    }
  });

  it('finds a cycle before a large object is written a thousand times', () => {
    let visits = 0;
    const value = {
      get self() {
        return (visits++, value);
      },
    };
    refusal(() => create().save(value), { code: 'cycle', path: '$.self' });
    expect(visits).to.be.below(50);
  });

  it('bounds the digits of a bigint', () => {
    const serializer = create({ maxBigIntDigits: 30 });
    const tooLong = { code: 'limit', message: 'maxBigIntDigits' } as const;
    for (const type of [BigInt, t.any]) {
      roundTrip(serializer, 1n - 10n ** 30n, type);
      refusal(() => serializer.save(10n ** 30n, type), tooLong);
      refusal(() => serializer.load(type, create().save(10n ** 30n, type)), tooLong);
    }
  });
});

describe('maxDepth', () => {
  it('is reached by default before the stack runs out, with tags and cycles too', () => {
    @Serialize({ tag: 'link' })
    class Link {
      @Serialize(t.optional(() => Link)) next?: Link;
      @Serialize(t.optional(() => Link)) back?: Link;
    }
    const everyWay = [archives.JSON, archives.CBOR].flatMap((archive) =>
      [false, true].flatMap((references) =>
        [false, true].map((jit) => [archive, references, jit] as const),
      ),
    );
    const chain = (length: number, references: boolean) =>
      nest(
        length - 1,
        (next) => {
          const link = make(Link, { next });
          if (references) next.back = link;
          return link;
        },
        new Link(),
      );
    for (const [archive, references, jit] of everyWay) {
      const serializer = new Serializer(archive, { references, jit });
      roundTrip(serializer, chain(1000, references), Link);
      refusal(() => serializer.save(chain(1001, references)), {
        ...tooDeep,
        message: 'limit of 1000',
      });
      roundTrip(serializer, nest(1000), t.any);
    }
  });

  it('gives a refusal when it is set higher than the stack allows', () => {
    const serializer = json({ maxDepth: Infinity });
    refusal(() => serializer.load(t.any, '['.repeat(1e5)), { code: 'limit' });
    refusal(() => serializer.save(nest(1e5)), { code: 'limit' });
    expect(serializer.save([1])).to.equal('[1]');
  });

  it('ends the load of plain data that contains itself', () => {
    const data: unknown[] = [];
    data.push(data);
    for (const references of [false, true])
      refusal(() => new Serializer(new PlainArchive(), { references }).load(t.any, data), tooDeep);
  });
});

describeEverywhere('odd keys', (create) => {
  @Serialize()
  class User {
    name = '';
    extra = {};
  }

  it('change no prototype and set no undeclared member', () => {
    const data = JSON.parse(
      '{"__proto__":{"admin":true},"constructor":{"prototype":{"admin":true}},"toString":1}',
    );
    class Rest {
      @Serialize({ rest: true }) rest = {};
    }
    const declared = t.object({
      ['__proto__']: t.any,
      constructor: t.any,
      toString: Number,
      valueOf: t.optional(Number),
    });
    for (const type of [t.any, t.record(t.any), declared])
      expectSame(loadData(create(), type, data), data);
    expectSame(loadData(create(), Rest, data).rest, data);
    expectSame(loadData(create(), User, data), new User());
    expectSame(create().loadInto(new User(), documentOf(create(), data)), new User());
    expect(({} as any).admin ?? (User.prototype as any).admin).to.equal(undefined);
  });

  it('never become code, nor do class names, tags and enum names', () => {
    const attack = 'globalThis.attacked = true';
    const names = [
      `"];${attack};//`,
      `'+(${attack})+'`,
      `\${${attack}}`,
      `*/${attack}/*`,
      `\n${attack}`,
      '\u2028',
      '\\',
      '',
      '0',
      'constructor',
    ];
    for (const name of names) {
      const { [name]: Class } = { [name]: class {} };
      const type = t.tuple(t.enum({ [name]: 1 }), t.object({ [name]: Number }));
      annotate(Class, {
        tag: name,
        discriminator: `${name}!`,
        members: { [name]: Number, other: { type, key: `${name}?` } },
      });
      const value = Object.assign(new Class(), { [name]: 1, other: [1, { [name]: 2 }] });
      expect({ ...create().load(Class, create().save(value, Class)) }).to.deep.equal({ ...value });
    }
    expect(globalThis).not.to.have.property('attacked');
  });

  it('may be many: a wide class notices each missing and repeated key', () => {
    for (const width of [70, 450]) {
      const keys = Array.from({ length: width }, (_, index) => `k${index}`);
      const type: Type = t.object(Object.fromEntries(keys.map((key) => [key, Number])));
      const value = Object.fromEntries(keys.map((key, index) => [key, index]));
      const serializer = create();
      roundTrip(serializer, value, type);
      for (const key of ['k29', 'k30', 'k31', 'k69']) {
        const { [key]: removed, ...others } = value;
        refusal(() => loadData(serializer, type, others), {
          code: 'missing-key',
          path: `$.${key}`,
        });
        const twice = `{"${key}":${removed},${JSON.stringify(value).slice(1)}`;
        refusal(() => json(serializer.options).load(type, twice), { code: 'repeated-key' });
      }
    }
  });
});
