import { JsonArchive, PlainArchive, Serialize, Serializer, serializer, t } from '@satsuma/all';
import { jsonSchema, StandardSchema, standardSchema } from '@satsuma/schema';
import { expect } from 'chai';
import { describeEverywhere } from '../support/archives';
import { refusal } from '../support/refusal';

@Serialize()
class Line {
  unitCount = 1;
  @Serialize(String, { groups: ['admin'] }) note = '';
}

const validate = (schema: StandardSchema<unknown>, value: unknown): any =>
  schema['~standard'].validate(value);

describeEverywhere('standardSchema', (make) => {
  it("loads plain data with the serializer's options", () => {
    const schema = standardSchema(make({ naming: 'snake_case', coerce: true }), [Line]);
    const result = validate(schema, [{ unit_count: '2' }]);
    expect(result).to.deep.equal({ value: [{ unitCount: 2, note: '' }] });
    expect(result.value[0]).to.be.instanceOf(Line);
  });
});

describe('standardSchema', () => {
  it('names its version and vendor', () => {
    expect(standardSchema(serializer, Line)['~standard']).to.include({
      version: 1,
      vendor: 'satsuma',
    });
  });

  it('gives every issue with its path', () => {
    const schema = standardSchema(serializer, t.object({ 'a.b': [Line], id: String }));
    expect(validate(schema, { 'a.b': [{}, { unitCount: 'secret' }] })).to.deep.equal({
      issues: [
        {
          message: 'Expected a number, found a string',
          path: ['a.b', 1, 'unitCount'],
          code: 'type-mismatch',
        },
        { message: 'The key "id" is missing', path: ['id'], code: 'missing-key' },
      ],
    });
  });

  it('gives an issue for anything that is not data of the type', () => {
    const cycle: unknown[] = [];
    cycle.push(cycle);
    for (const value of [undefined, null, '{}', Symbol(), () => {}, new Map(), cycle])
      expect(validate(standardSchema(serializer, Line), value).issues[0].path).to.deep.equal([]);
  });

  it('takes groups', () => {
    const noteOf = (options?: object) =>
      validate(standardSchema(serializer, Line, options), { note: 'a' }).value.note;
    expect([noteOf(), noteOf({ groups: ['admin'] })]).to.deep.equal(['', 'a']);
  });

  it('follows overrides and registrations that come later', () => {
    class Id {
      constructor(readonly text: string) {}
    }
    const own = new Serializer(new JsonArchive());
    const schema = standardSchema(own, Id);
    refusal(() => validate(schema, 'a'), { code: 'annotation' });
    const handler = (prefix: string) => ({
      as: String,
      save: String,
      load: (text: string) => new Id(prefix + text),
    });
    Serializer.registerSerializer(Id, handler('global '));
    expect(validate(schema, 'a').value.text).to.equal('global a');
    for (const prefix of ['first ', 'second ']) {
      own.overrideSerializer(Id, handler(prefix));
      expect(validate(schema, 'a').value.text).to.equal(prefix + 'a');
    }
  });

  it('compiles once, and not before the first use', () => {
    let named = 0;
    const naming = (name: string) => (named++, name);
    const schema = standardSchema(new Serializer(new JsonArchive(), { naming }), Line);
    expect(named).to.equal(0);
    validate(schema, {});
    const once = named;
    validate(schema, {});
    expect(named).to.equal(once).and.be.above(0);
  });

  it("keeps the archive's specialFloats", () => {
    for (const Archive of [JsonArchive, PlainArchive]) {
      const check = (specialFloats: boolean) =>
        validate(
          standardSchema(new Serializer<any, any>(new Archive({ specialFloats })), Number),
          'NaN',
        );
      expect(check(true)).to.deep.equal({ value: NaN });
      expect(check(false).issues).to.have.length(1);
    }
  });

  it('refuses wrong arguments at once', () => {
    refusal(() => standardSchema(Line as any, Line), { code: 'usage' });
    refusal(() => standardSchema(serializer, Line, { group: 'a' } as any), { code: 'usage' });
  });
});

describe("standardSchema with direction: 'save'", () => {
  const schema = standardSchema(serializer, [Line], { direction: 'save' });

  it('saves to plain data, with the groups of the call', () => {
    expect(validate(schema, [new Line()])).to.deep.equal({ value: [{ unitCount: 1 }] });
    const forAdmins = standardSchema(serializer, Line, { direction: 'save', groups: ['admin'] });
    expect(validate(forAdmins, new Line())).to.deep.equal({ value: { unitCount: 1, note: '' } });
  });

  it('gives an issue for a value that does not fit, and throws for a mistake in the program', () => {
    const { issues } = validate(schema, [Object.assign(new Line(), { unitCount: 'secret' })]);
    expect(issues).to.deep.equal([
      {
        message: 'Expected a number, found a string',
        path: [0, 'unitCount'],
        code: 'type-mismatch',
      },
    ]);
    class Bare {}
    const broken = standardSchema(serializer, Bare, { direction: 'save' });
    refusal(() => validate(broken, new Bare()), { code: 'annotation' });
  });

  it('keeps the hint out of its issues, in both directions', () => {
    const saving = standardSchema(serializer, Number, { direction: 'save' });
    expect(validate(saving, NaN).issues[0].message).to.equal('JSON has no NaN');
    const { issues } = validate(standardSchema(serializer, Date), '2024-03-10T08:00:00');
    expect(issues[0]).to.have.all.keys('message', 'path', 'code');
    expect(issues[0].message).not.to.contain('t.date');
  });
});

describe('standardSchema as a Standard JSON Schema', () => {
  const groups = ['admin'];

  for (const target of ['draft-2020-12', 'draft-07', 'openapi-3.0'] as const) {
    it(`describes each side in ${target}`, () => {
      const [loaded, saved] = (['load', 'save'] as const).map((direction) =>
        jsonSchema(serializer, [Line], { target, direction, groups }),
      );
      const sidesOf = (direction: 'load' | 'save') => {
        const { input, output } = standardSchema(serializer, [Line], { direction, groups })[
          '~standard'
        ].jsonSchema;
        return [input({ target }), output({ target })];
      };
      expect(loaded).not.to.deep.equal(saved);
      expect(sidesOf('load')).to.deep.equal([loaded, saved]);
      expect(sidesOf('save')).to.deep.equal([saved, saved]);
    });
  }

  it('refuses a target or a direction that it does not know', () => {
    const { input } = standardSchema(serializer, Line)['~standard'].jsonSchema;
    refusal(() => input({ target: 'draft-04' }), { code: 'usage' });
    refusal(() => standardSchema(serializer, Line, { direction: 'up' } as any), { code: 'usage' });
  });
});
