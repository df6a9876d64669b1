import { JsonArchive, PlainArchive, Serialize, Serializer, serializer, t } from '@satsuma/all';
import { StandardSchema, standardSchema } from '@satsuma/schema';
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
