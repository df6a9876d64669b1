import {
  describeType,
  JsonArchive,
  Key,
  Serialize,
  Serializer,
  serializer,
  t,
  Type,
} from '@satsuma/all';
import { expect } from 'chai';
import { refusal } from '../support/refusal';

const described = (type: Type, options?: object): any => describeType(serializer, type, options);
const [string, number] = [{ kind: 'string' }, { kind: 'number' }];

describe('describeType', () => {
  const table: [string, Type, object][] = [
    ['a primitive', BigInt, { kind: 'bigint' }],
    ['a date', t.date({ zone: 'utc' }), { kind: 'date', zone: 'utc' }],
    ['an epoch date', t.date({ format: 'epoch-s' }), { kind: 'custom', inner: number }],
    [
      'a formatted number',
      t.formatted('$%d'),
      { kind: 'custom', inner: { kind: 'string', pattern: '^\\$ *-?\\d+$' } },
    ],
    ['an enum', t.enum({ a: 1, b: 2 }), { kind: 'choice', values: ['a', 'b'] }],
    ['bytes', Buffer, { kind: 'bytes' }],
    [
      'a typed array',
      Int16Array,
      { kind: 'typed-array', name: 'Int16Array', item: { kind: 'integer' } },
    ],
    [
      'a tuple',
      t.tuple(String, [Number]),
      { kind: 'tuple', items: [string, { kind: 'array', item: number }] },
    ],
    [
      'a map',
      t.map(Number, String),
      { kind: 'map', key: number, item: string, hasTextKeys: false },
    ],
    ['a union', t.union(String, Number), { kind: 'union', members: [string, number] }],
    ['a token handler', t.custom({ write() {}, read() {} }), { kind: 'opaque' }],
  ];
  for (const [name, type, expected] of table)
    it(`describes ${name}`, () => expect(described(type)).to.deep.equal(expected));

  it('describes a class with its keys resolved', () => {
    @Serialize()
    class Part {
      partCount = 1;
    }
    @Serialize({ naming: 'snake_case' })
    class Whole {
      @Key('id', { aliases: ['key'] }) @Serialize(String) identifier!: string;
      @Serialize(Part, { flatten: true }) part = new Part();
      @Serialize(String, { groups: ['admin'] }) adminNote = '';
      @Serialize({ rest: true }) others = {};
      @Serialize(Number) get totalSize() {
        return 1;
      }
    }
    const field = { aliases: [], type: number, required: false, readOnly: false };
    const { fields, ...rest } = described(Whole).untagged;
    expect(rest).to.deep.equal({ name: 'Whole', typeArguments: [], version: 1, hasRest: true });
    expect(fields).to.deep.equal([
      { ...field, key: 'id', aliases: ['key'], type: string, required: true },
      { ...field, key: 'partCount' },
      { ...field, key: 'total_size', readOnly: true },
    ]);
    expect(described(Whole, { groups: ['admin'] }).untagged.fields[2].key).to.equal('admin_note');
  });

  it('describes subtypes and older versions', () => {
    @Serialize()
    class Old {
      size = 1;
    }
    @Serialize({ discriminator: 'kind', abstract: true })
    class Base {}
    @Serialize({ tag: 'new', version: 2, upgrade: { from: Old, convert: () => new New() } })
    class New extends Base {}
    const { tagged, untagged } = described(Base);
    expect(untagged).to.equal(undefined);
    expect(tagged).to.have.length(1);
    expect(tagged[0]).to.include({ name: 'New', discriminator: 'kind', tag: 'new', version: 2 });
    expect(tagged[0].previous).to.include({ name: 'Old', tag: 'new', version: 1 });
  });

  it('makes a frozen cycle of a type that contains itself', () => {
    @Serialize()
    class Link {
      @Serialize(t.optional(() => Link)) next?: Link;
    }
    const link = described(Link);
    const { fields } = link.untagged;
    expect(fields[0].type).to.equal(link);
    for (const part of [link, link.untagged, fields, fields[0]])
      expect(Object.isFrozen(part)).to.equal(true);
  });

  it('gives the same object until an override is added', () => {
    const own = new Serializer(new JsonArchive());
    const before = describeType(own, [Date]);
    expect(describeType(own, [Date])).to.equal(before);
    own.overrideSerializer(Date, { as: Number, save: Number, load: (time) => new Date(time) });
    expect(describeType(own, [Date])).to.deep.equal({
      kind: 'array',
      item: { kind: 'custom', inner: number },
    });
  });

  it('refuses what is not a serializer, a type or an option', () => {
    refusal(() => describeType(String as any, String), { code: 'usage', message: 'a Serializer' });
    refusal(() => described(class Bare {}), { code: 'annotation', message: 'Bare' });
    refusal(() => described(undefined as any), { code: 'annotation' });
    refusal(() => described(String, { group: [] }), { code: 'usage' });
  });
});
