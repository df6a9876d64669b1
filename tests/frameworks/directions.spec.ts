import { validate as validateOpenApi } from '@readme/openapi-parser';
import { expect } from 'chai';
import { JsonArchive, Serializer, SerializerOptions } from 'satsuma';
import { jsonSchema } from 'satsuma/schema';
import { featureCases } from './feature-cases';
import { cases as everydayCases } from './schema-cases';
import { compile, mutationsOf } from './validators';

const cases = Object.entries({ ...everydayCases, ...featureCases }).filter(
  ([, { cyclic }]) => !cyclic,
);
const DRAFTS = ['draft-2020-12', 'draft-07'] as const;
const SETTINGS: SerializerOptions[] = [
  {},
  { unknownKeys: 'error', naming: 'snake_case' },
  { unknownKeys: 'ignore', omitDefaults: true },
  { references: true },
];

/** OpenAPI 3.0 has no words for these values: years beyond 9999, and keys that Ajv misreads. */
const BEYOND_OPENAPI = /^(dates|odd (optional )?keys)$/;

for (const options of SETTINGS) {
  const json = new Serializer(new JsonArchive(), { ...options, guesses: 'allow' });

  describe(`schemas with a direction, under ${JSON.stringify(options)}`, () => {
    for (const [name, { type, values, call, wider, omits, keys }] of cases) {
      const saved = () => values.map((value) => JSON.parse(json.save(value, type, call)));
      const loads = (data: unknown) => json.tryLoad(type, JSON.stringify(data), call);
      // A schema cannot follow a reference.
      const isShared = (data: unknown) =>
        options.references && /"\$(id|ref)":/.test(JSON.stringify(data));

      it(`takes all that load takes, in both drafts: ${name}`, () => {
        const validators = DRAFTS.map((target) =>
          compile(jsonSchema(json, type, { ...call, target, direction: 'load' }), target),
        );
        for (const data of saved().flatMap((one) => [one, ...mutationsOf(one, keys)])) {
          const [fits, fitsOlder] = validators.map((validate) => validate(data));
          expect(fitsOlder, JSON.stringify(data)).to.equal(fits);
          const result = loads(data);
          if (fits === result.ok || isShared(data) || (fits && wider)) continue;
          const verdict = result.ok ? 'loads' : result.issues[0].message;
          expect.fail(`${JSON.stringify(data)}: ${verdict}, but the schema disagrees`);
        }
      });

      it(`takes what is saved, and nothing that has other keys: ${name}`, () => {
        for (const target of [...DRAFTS, 'openapi-3.0'] as const) {
          if (target === 'openapi-3.0' && BEYOND_OPENAPI.test(name)) continue;
          const fits = compile(
            jsonSchema(json, type, { ...call, target, direction: 'save' }),
            target,
          );
          for (const data of saved())
            expect(fits(data), JSON.stringify([target, data, fits.errors])).to.equal(true);
          if (target !== 'draft-2020-12' || wider || omits || options.omitDefaults) continue;
          for (const data of saved().flatMap((one) => [...mutationsOf(one, keys)])) {
            const result = fits(data) && !isShared(data) && loads(data);
            if (!result || !result.ok) continue;
            const again = JSON.parse(json.save(result.value, type, call));
            expect(keysIn(again), JSON.stringify(data)).to.include.members(keysIn(data));
          }
        }
      });
    }

    it('makes a valid OpenAPI 3.0 document', async () => {
      const schemas: Record<string, unknown> = {};
      for (const [index, [, { type, call }]] of cases.entries()) {
        for (const direction of [undefined, 'load', 'save'] as const) {
          const schema = jsonSchema(json, type, { ...call, direction, target: 'openapi-3.0' });
          const text = JSON.stringify(schema).replaceAll(
            '#/definitions/',
            `#/components/schemas/${index}.${direction}.`,
          );
          const { definitions, ...root } = JSON.parse(text);
          for (const [name, one] of Object.entries({ ...definitions, '-': root }))
            schemas[`${index}.${direction}.${name}`] = one;
        }
      }
      const info = { title: 'Cases', version: '1' };
      const document = { openapi: '3.0.3', info, paths: {}, components: { schemas } };
      const result = await validateOpenApi(document as never, { resolve: { external: false } });
      expect(result.valid, JSON.stringify(result).slice(0, 2000)).to.equal(true);
    });
  });
}

function keysIn(data: unknown): string[] {
  if (typeof data !== 'object' || data === null) return [];
  const own = Array.isArray(data) ? [] : Object.keys(data);
  return [...own, ...Object.values(data).flatMap(keysIn)];
}
