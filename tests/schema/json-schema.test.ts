// What a validator makes of these schemas is tested in tests/frameworks.
import {
  CborArchive,
  JsonArchive,
  Key,
  Serialize,
  Serializer,
  serializer,
  t,
  Type,
} from '@satsuma/all';
import { jsonSchema } from '@satsuma/schema';
import { expect } from 'chai';

function schemaOf(type: Type, using: Serializer<any, any> = serializer): any {
  const { $schema, ...rest } = jsonSchema(using, type);
  expect($schema).to.equal('https://json-schema.org/draft/2020-12/schema');
  return rest;
}

const [string, number, boolean] = ['string', 'number', 'boolean'].map((type) => ({ type }));
const ref = (name: string) => ({ $ref: `#/$defs/${name}` });
const tagged = (key: string, tag: string, name: string) => ({
  type: 'object',
  properties: { [key]: { type: 'string', const: tag } },
  required: [key],
  ...ref(name),
});

@Serialize()
class Line {
  sku = '';
}

describe('jsonSchema', () => {
  const table: [string, Type, object][] = [
    ['mixed literals', t.literal('a', 1, null), { enum: ['a', 1, null] }],
    ['an optional item', t.optional(t.nullable(String)), { anyOf: [string, { type: 'null' }] }],
    ['a refinement', t.refine(Boolean, Boolean, 'No'), boolean],
    ['any', t.any, {}],
    ['a token handler', t.custom({ write() {}, read() {} }), {}],
    ['a converting handler', t.custom({ as: Number, save: Number, load: String }), number],
    ['an empty tuple', t.tuple(), { type: 'array', maxItems: 0 }],
    [
      'a typed array',
      Int8Array,
      { type: 'array', items: { type: 'integer', minimum: -128, maximum: 127 } },
    ],
    [
      'a set of values',
      t.set(t.union(String, Number)),
      { type: 'array', items: { anyOf: [string, number] }, uniqueItems: true },
    ],
    [
      'a set of objects',
      t.set(t.record(Number)),
      { type: 'array', items: { type: 'object', additionalProperties: number } },
    ],
    [
      'a map with chosen keys',
      t.map(t.literal('a', 'b'), Number),
      {
        type: 'object',
        additionalProperties: number,
        propertyNames: { type: 'string', enum: ['a', 'b'] },
      },
    ],
    [
      'a map of pairs',
      t.map(Number, String),
      {
        type: 'array',
        items: { type: 'array', prefixItems: [number, string], minItems: 2, items: false },
      },
    ],
  ];
  for (const [name, type, expected] of table)
    it(`describes ${name}`, () => expect(schemaOf(type)).to.deep.equal(expected));

  const texts: [string, Type, string, string][] = [
    ['Date', Date, '+275760-09-13T00:00:00.000Z', '2024-03-10T08:00:00'],
    ['t.date', t.date({ zone: 'utc' }), '2024-03-10T08:00:00', '2024-04-31'],
    ['BigInt', BigInt, '-12', '1.5'],
    ['URL', URL, 'mailto:a', '/path'],
    ['RegExp', RegExp, '/a/gi', 'a'],
    ['bytes', Uint8Array, '+/8=', '*'],
    ['t.formatted', t.formatted('(%4x)'), '(  ff)', 'ff'],
  ];
  for (const [name, type, good, bad] of texts) {
    it(`has a pattern for ${name}`, () => {
      const pattern = new RegExp(schemaOf(type).pattern, 'u');
      expect([pattern.test(good), pattern.test(bad)]).to.deep.equal([true, false]);
    });
  }

  it("follows the archive's options, and takes JSON's defaults for another format", () => {
    const json = new Serializer(new JsonArchive({ bigints: 'number', specialFloats: true }));
    expect(schemaOf(t.set(BigInt), json)).to.deep.equal({
      type: 'array',
      items: { type: 'integer' },
    });
    expect(schemaOf(Number, json).anyOf[1].enum).to.deep.equal(['NaN', 'Infinity', '-Infinity']);
    const type = t.tuple(Number, BigInt, Line);
    expect(schemaOf(type, new Serializer(new CborArchive()))).to.deep.equal(schemaOf(type));
  });

  it('writes the root class in place, and other classes in $defs', () => {
    @Serialize({ naming: 'snake_case', unknownKeys: 'error' })
    class Order {
      @Serialize([Line]) allLines!: Line[];
      @Key('paid', { aliases: ['settled'] }) isPaid = false;
      note?: unknown;
      @Serialize(Number) get size() {
        return 1;
      }
    }
    const schema = schemaOf(Order);
    expect(schema).to.deep.include({
      title: 'Order',
      required: ['all_lines'],
      additionalProperties: false,
    });
    expect(schema.properties).to.deep.equal({
      all_lines: { type: 'array', items: ref('Line') },
      paid: boolean,
      settled: { ...boolean, deprecated: true },
      note: ref('Untyped'),
      size: { ...number, readOnly: true },
    });
    expect(schema.$defs).to.have.all.keys('Line', 'Untyped');
  });

  it('recurs through $defs, with or without a class', () => {
    @Serialize()
    class Link {
      @Serialize(t.optional(() => Link)) next?: Link;
    }
    expect(schemaOf(Link)).to.include(ref('Link'));
    expect(schemaOf(Link).$defs.Link.properties.next).to.deep.equal(ref('Link'));
    const Chain = (): Type => t.object({ next: t.tuple(t.nullable(Chain)) });
    const { $ref, $defs } = schemaOf(Chain);
    expect({ $ref }).to.deep.equal(ref('object'));
    expect($defs.tuple.prefixItems[0].anyOf[0]).to.deep.equal(ref('object'));
  });

  it('gives each class and each use of a generic class a safe name of its own', () => {
    const named = (value: string) => {
      @Serialize()
      class Named {
        size = 1;
      }
      return Object.defineProperty(Named, 'name', { value });
    };
    @Serialize()
    class Page<T> {
      @Serialize([t.param(0)]) items: T[] = [];
    }
    const classes = ['A', 'A', 'a/b~#', '__proto__'].map(named);
    const { $defs } = schemaOf(
      t.tuple(...classes, t.generic(Page, String), t.generic(Page, [Number])),
    );
    expect($defs).to.have.all.keys('A', 'A_2', 'a_b', 'proto', 'Page_string', 'Page_number_array');
    expect($defs.Page_string.properties.items.items).to.deep.equal(string);
  });

  it('keeps odd keys as data', () => {
    const schema = schemaOf(t.object({ ['__proto__']: String, $ref: t.optional(Number) }));
    expect(schema.properties).to.deep.equal({ $ref: number });
    expect(schema.patternProperties).to.deep.equal({ '^__proto__$': string });
    expect(schema.allOf).to.deep.equal([
      { not: { type: 'object', patternProperties: { '^__proto__$': false } } },
    ]);
  });

  it('tells subtypes apart by their tags', () => {
    @Serialize({ discriminator: 'kind' })
    class Animal {
      legs = 4;
    }
    @Serialize({ tag: 'dog' })
    class Dog extends Animal {
      barks = true;
    }
    @Serialize({ tag: 'cat' })
    class Cat extends Animal {}
    @Serialize({ abstract: true })
    class Nothing {}
    const [dog, cat] = [tagged('kind', 'dog', 'Dog'), tagged('kind', 'cat', 'Cat')];
    expect(schemaOf(Animal).anyOf).to.deep.equal([
      dog,
      cat,
      { type: 'object', patternProperties: { '^(kind|barks)$': false }, ...ref('Animal') },
    ]);
    expect(schemaOf(t.union(Dog, Cat)).anyOf).to.deep.equal([dog, cat]);
    expect(schemaOf(Nothing)).to.deep.equal({ not: {} });
  });

  it('has a choice for each version', () => {
    @Serialize({ version: 2, upgrade: { from: Line, convert: () => new Lines() } })
    class Lines {
      count = 1;
    }
    const [current, old] = schemaOf(Lines).anyOf;
    expect(current.required).to.deep.equal(['$version']);
    expect(current.properties.$version.const).to.equal(2);
    expect(old.properties).to.deep.equal({ sku: string });
    expect(old.patternProperties['^\\$version$']).to.deep.equal({ const: 1 });
  });

  it('adds the forms of references, and escapes keys', () => {
    const json = new Serializer(new JsonArchive(), { references: true });
    const { anyOf, $defs } = schemaOf(t.object({ $id: [Number], data: Float64Array }), json);
    expect(anyOf[1]).to.deep.equal(ref('Reference'));
    expect(anyOf[0].required).to.deep.equal(['$$id', 'data']);
    expect(anyOf[0].properties.$$id.anyOf[1].properties).to.deep.equal({
      $id: string,
      $values: ref('number_array'),
    });
    expect($defs.View.required).to.deep.equal(['buffer', 'byteOffset', 'length']);
  });

  it('gives a new object each time', () => {
    schemaOf([Boolean]).items.type = 'changed';
    expect(schemaOf([Boolean]).items).to.deep.equal(boolean);
  });
});
