import addFormats from 'ajv-formats';
import Ajv from 'ajv/dist/2020';
import { expect } from 'chai';
import { JsonArchive, JsonOptions, Serializer, serializer, SerializerOptions, t } from 'satsuma';
import { jsonSchema } from 'satsuma/schema';
import { cases, documents } from './schema-cases';
import { mutationsOf } from './validators';

const bare = new Ajv({ strict: true });
const withFormats = addFormats(new Ajv({ strict: true, allErrors: true }));

const SETTINGS: [SerializerOptions, JsonOptions][] = [
  [{}, {}],
  [{ unknownKeys: 'error', naming: 'snake_case' }, { bigints: 'number' }],
  [{ unknownKeys: 'ignore', omitDefaults: true }, { specialFloats: true }],
  [{ references: true }, {}],
  [{ references: true, unknownKeys: 'error' }, { specialFloats: true }],
];

for (const [options, format] of SETTINGS) {
  describe(`Ajv in strict mode, with ${JSON.stringify({ ...options, ...format })}`, () => {
    const json = new Serializer(new JsonArchive(format), { ...options, guesses: 'allow' });

    for (const [name, { type, values, call, wider, narrower, cyclic }] of Object.entries(cases)) {
      if (cyclic && !options.references) continue;

      it(`accepts what is saved, and agrees with load on what is nearly that: ${name}`, () => {
        const schema = jsonSchema(json, type, call);
        const validators = [bare, withFormats].map((ajv) => ajv.compile(schema));
        for (const value of values) {
          const saved = JSON.parse(json.save(value, type, call));
          for (const validate of validators)
            expect(validate(saved), JSON.stringify([saved, validate.errors])).to.equal(true);

          for (const data of mutationsOf(saved)) {
            const text = JSON.stringify(data);
            const result = json.tryLoad(type, text, call);
            if (validators[0](data) === result.ok) continue;
            // A schema cannot follow a reference, and refuses a `$type` that is not even a string.
            const isExcused =
              (options.references && /"\$(id|ref)":/.test(text)) ||
              (result.ok ? narrower || /"\$type":\d/.test(text) : wider);
            const verdict = result.ok ? 'loads' : result.issues[0].message;
            if (!isExcused) expect.fail(`${text}: ${verdict}, but the schema disagrees`);
          }
        }
      });
    }
  });
}

describe('Ajv in strict mode', () => {
  it('agrees with load on old versions, aliases and other spellings', () => {
    for (const [type, ...all] of documents) {
      const validate = bare.compile(jsonSchema(serializer, type));
      const loads = all.map((data) => serializer.tryLoad(type, JSON.stringify(data)).ok);
      expect(
        all.map((data) => validate(data)),
        JSON.stringify(all),
      ).to.deep.equal(loads);
      expect(loads).to.include(true).and.include(false);
    }
  });

  it('accepts NaN and the infinities with specialFloats alone', () => {
    const json = new Serializer(new JsonArchive({ specialFloats: true }));
    const type = t.tuple(Number, t.set(Number), Float32Array);
    const saved = JSON.parse(
      json.save([NaN, new Set([Infinity]), Float32Array.of(-Infinity)], type),
    );
    expect(bare.validate(jsonSchema(json, type), saved)).to.equal(true);
    expect(bare.validate(jsonSchema(serializer, type), saved)).to.equal(false);
  });

  it('checks the shape of a reference, and the value beside an $id', () => {
    const json = new Serializer(new JsonArchive(), { references: true });
    const validate = bare.compile(jsonSchema(json, t.tuple([Number], t.record(Number))));
    expect(
      validate([
        { $id: '1', $values: [1] },
        { $id: '2', a: 1 },
      ]),
    ).to.equal(true);
    for (const list of [
      { $id: '1', $values: ['a'] },
      { $values: [] },
      { $ref: 1 },
      { $ref: '1', a: 1 },
    ])
      expect(validate([list, {}]), JSON.stringify(list)).to.equal(false);
    for (const record of [{ $id: 1 }, { $id: '1', a: 'a' }, { $ref: '1', a: 1 }])
      expect(validate([[], record]), JSON.stringify(record)).to.equal(false);
  });
});
