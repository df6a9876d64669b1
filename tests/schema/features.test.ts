// That these schemas agree with load and save is tested in tests/frameworks.
import { Key, Serialize, serializer, t, Type } from '@satsuma/all';
import { jsonSchema, JsonSchemaOptions, standardSchema } from '@satsuma/schema';
import { expect } from 'chai';
import { Temporal } from 'temporal-polyfill';

function schemaOf(type: Type, options?: JsonSchemaOptions): any {
  const schema = jsonSchema(serializer, type, options);
  delete schema.$schema;
  return schema;
}

const [string, number] = ['string', 'number'].map((type) => ({ type }));
const [load, save] = [{ direction: 'load' }, { direction: 'save' }] as const;
const openApi = { target: 'openapi-3.0' } as const;
const bits = (members: Record<string, number>) => t.enum(members, { flags: true, by: 'value' });

@Serialize({ description: 'Someone who signs in', deprecated: true })
class User {
  @Serialize(Number, { saveOnly: true }) id!: number;
  @Serialize(String, { loadOnly: true }) password = 'change me';
  @Key('name', { aliases: ['login'] }) @Serialize(String) name!: string;
  @Serialize([String], { description: 'What they may do', deprecated: true }) roles = ['reader'];
  @Serialize(t.optional(Number)) age?: number;
}

describe('jsonSchema of the types for other people’s data', () => {
  const table: [string, Type, object, JsonSchemaOptions?][] = [
    [
      'bounded text',
      t.string({ min: 1, max: 9, pattern: /^a/i, format: 'email' }),
      { ...string, minLength: 1, maxLength: 9, pattern: '^[aA]', format: 'email' },
    ],
    [
      'a bounded number',
      t.number({ above: 0, max: 1 }),
      { ...number, exclusiveMinimum: 0, maximum: 1 },
    ],
    [
      'the same in OpenAPI',
      t.number({ min: -1, above: 0, below: 1 }),
      { ...number, minimum: 0, exclusiveMinimum: true, maximum: 1, exclusiveMaximum: true },
      openApi,
    ],
    [
      'a bounded integer',
      t.number({ integer: true, min: 1 }),
      { type: 'integer', minimum: 1, maximum: Number.MAX_SAFE_INTEGER },
    ],
    ['a bounded array', t.array(String, { max: 2 }), { type: 'array', items: string, maxItems: 2 }],
    ['a fallback', t.fallback(Number, null), { anyOf: [number, {}] }],
    [
      'what it saves',
      t.fallback(Number, 'none'),
      { anyOf: [number, { ...string, const: 'none' }] },
      save,
    ],
    ['dense flags', bits({ A: 1, B: 2 }), { type: 'integer', minimum: 0, maximum: 3 }],
    ['sparse flags', bits({ A: 1, BC: 6 }), { type: 'integer', enum: [0, 1, 6, 7] }],
    ['a day in OpenAPI', Temporal.PlainDate, { ...string, format: 'date' }, openApi],
  ];
  for (const [name, type, expected, options] of table)
    it(`describes ${name}`, () => expect(schemaOf(type, options)).to.deep.equal(expected));

  it('describes a request, and keeps a secret initial value out of it', () => {
    const schema = schemaOf(User, load);
    expect(schema).to.include({ description: 'Someone who signs in', deprecated: true });
    expect(schema.properties).to.deep.equal({
      id: { readOnly: true },
      password: { ...string, writeOnly: true },
      name: string,
      login: { ...string, deprecated: true },
      roles: {
        type: 'array',
        items: string,
        description: 'What they may do',
        default: ['reader'],
        deprecated: true,
      },
      age: number,
    });
  });

  it('describes a response', () => {
    const schema = schemaOf(User, save);
    expect(schema.properties).to.have.all.keys('id', 'name', 'roles', 'age');
    expect(schema).to.deep.include({
      required: ['id', 'name', 'roles'],
      additionalProperties: false,
    });
  });

  it('names a derived type, and gives a partial no default', () => {
    const { items, $defs } = schemaOf([t.partial(User)], load);
    expect(items).to.deep.equal({ $ref: '#/$defs/PartialUser' });
    expect($defs.PartialUser.properties.roles).not.to.have.property('default');
  });

  it("nests key paths, and admits null under nulls: 'absent'", () => {
    @Serialize({ nulls: 'absent' })
    class Customer {
      @Key(['address', 'city']) @Serialize(String) city!: string;
      @Key(['address', 'zip']) @Serialize(t.optional(String)) zip?: string;
    }
    expect(schemaOf(Customer).properties.address).to.deep.include({
      type: 'object',
      properties: { city: string, zip: { anyOf: [string, { type: 'null' }] } },
      required: ['city'],
    });
  });

  it('forbids the keys that would choose another member of a union', () => {
    const { anyOf } = schemaOf(t.union(t.object({ iban: String }), t.object({ pan: String })));
    expect(anyOf.map(({ allOf }: any) => allOf[1].patternProperties)).to.deep.equal([
      { '^pan$': false },
      { '^iban$': false },
    ]);
  });

  for (const wrap of [undefined, true, 'data'] as const) {
    it(`has a choice for each tag and one for all others, with wrap: ${wrap}`, () => {
      @Serialize({ discriminator: 'type', abstract: true, wrap })
      class Event {}
      @Serialize({ tag: ['paid', 'settled'] })
      class Paid extends Event {}
      @Serialize({ catchAll: true })
      class Other extends Event {}
      const { anyOf, $defs } = schemaOf(Event);
      expect($defs).to.have.all.keys(Paid.name, Other.name);
      if (wrap === true) {
        expect(anyOf.map(({ required }: any) => required)).to.deep.equal([
          ['paid'],
          ['settled'],
          undefined,
        ]);
        expect(anyOf[2].patternProperties).to.deep.equal({ '^(paid|settled)$': false });
      } else {
        expect(anyOf[0].required).to.deep.equal(wrap ? ['type', 'data'] : ['type']);
        expect(anyOf[1].properties.type.not).to.deep.equal({ enum: ['paid', 'settled'] });
      }
    });
  }
});

describe('standardSchema with locals', () => {
  it('passes them on in both directions', () => {
    const prefixed = t.custom({
      as: String,
      save: (text: string, { locals }) => locals + text,
      load: (text, { locals }) => locals + text,
    });
    for (const direction of ['load', 'save'] as const) {
      const schema = standardSchema(serializer, prefixed, { direction, locals: '>' });
      expect(schema['~standard'].validate('a')).to.deep.equal({ value: '>a' });
    }
  });
});
