// What validators make of these schemas is tested in tests/frameworks.
import { Key, Serialize, serializer, t, Type } from '@satsuma/all';
import { jsonSchema, JsonSchemaOptions } from '@satsuma/schema';
import { expect } from 'chai';
import { refusal } from '../support/refusal';

const [string, number] = ['string', 'number'].map((type) => ({ type }));
const ref = (name: string) => ({ $ref: `#/definitions/${name}` });

@Serialize()
class Line {
  @Key('sku', { aliases: ['code'] }) @Serialize(String) sku!: string;
}

describe('jsonSchema in draft 7', () => {
  const schemaOf = (type: Type) => jsonSchema(serializer, type, { target: 'draft-07' });

  it('has the older tuples', () => {
    expect(schemaOf(t.tuple(String, Number))).to.deep.equal({
      $schema: 'http://json-schema.org/draft-07/schema#',
      type: 'array',
      items: [string, number],
      minItems: 2,
      additionalItems: false,
    });
  });

  it('puts nothing beside a $ref, and leaves a member named like a keyword alone', () => {
    const Chain = (): Type => t.object({ $ref: t.optional(Chain), $defs: String });
    const { allOf, definitions, $ref } = schemaOf(Chain);
    expect([allOf, $ref]).to.deep.equal([[ref('object')], undefined]);
    expect(definitions!.object.properties).to.deep.equal({ $ref: ref('object'), $defs: string });
  });
});

describe('jsonSchema for OpenAPI 3.0', () => {
  const schemaOf = (type: Type, options?: JsonSchemaOptions) =>
    jsonSchema(serializer, type, { target: 'openapi-3.0', ...options });

  const table: [string, Type, object][] = [
    ['a date', Date, { type: 'string', format: 'date-time' }],
    ['bytes', Uint8Array, { type: 'string', format: 'byte' }],
    ['a nullable', t.nullable(Number), { type: 'number', nullable: true }],
    [
      'a nullable literal',
      t.nullable(t.literal('a')),
      { ...string, enum: ['a', null], nullable: true },
    ],
    ['null', t.literal(null), { type: 'object', nullable: true, enum: [null] }],
    ['an empty tuple', t.tuple(), { type: 'array', maxItems: 0, items: {} }],
    [
      'a tuple',
      t.tuple(String, Number),
      { type: 'array', items: { anyOf: [string, number] }, minItems: 2, maxItems: 2 },
    ],
    [
      'a map with chosen keys',
      t.map(t.literal('a'), Number),
      { type: 'object', properties: { a: number }, additionalProperties: false },
    ],
  ];
  for (const [name, type, expected] of table)
    it(`describes ${name}`, () => expect(schemaOf(type)).to.deep.equal(expected));

  it('makes a class nullable with a choice, since nullable counts only beside a type', () => {
    expect(schemaOf(t.nullable(Line)).anyOf).to.deep.equal([
      ref('Line'),
      { type: 'object', nullable: true, enum: [null] },
    ]);
  });

  it('has no patternProperties, and still allows only one spelling of a key', () => {
    const text = JSON.stringify(schemaOf(Line, { direction: 'load' }));
    expect(text).not.to.contain('patternProperties');
    expect(text).to.contain('"not":{"type":"object","properties":{"code":{}},"required":["code"]}');
  });

  it('names each view of a class differently', () => {
    const views: JsonSchemaOptions[] = [
      { direction: 'save' },
      { direction: 'load' },
      { direction: 'save', groups: ['staff', 'admin'] },
    ];
    expect(views.map((view) => schemaOf([Line], view).items)).to.deep.equal(
      ['Line', 'LineInput', 'Line_admin_staff'].map(ref),
    );
  });

  it('refuses a target that it does not know', () => {
    refusal(() => schemaOf(Line, { target: 'openapi-2' as any }), { message: "'openapi-3.0'" });
  });
});
