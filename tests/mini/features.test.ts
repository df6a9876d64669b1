import * as full from '@satsuma/all';
import * as mini from '@satsuma/mini';
import * as t from '@satsuma/t';
import { expect } from 'chai';
import { Temporal } from 'temporal-polyfill';
import { compileModule, dialects } from '../core/support';
import { refusal } from '../support/refusal';

const { annotate, AfterLoad, Key, Serialize } = mini;

@Serialize()
class Point {
  x = 1;
}

const classWith = (options: any, fields: object = { n: 1 }): any =>
  annotate(
    class Model {
      constructor() {
        Object.assign(this, structuredClone(fields));
      }
    },
    options,
  );

const both = (serializer: any, Class: any) => {
  const saved = serializer.save(new Class());
  return [saved, serializer.load(Class, saved)];
};

const Base = classWith({ discriminator: 'kind' });
const Tagged = annotate(class Tagged extends Base {}, { tag: 'one' });
const Wrapped = classWith({ tag: 'one', wrap: true });
const Versioned = classWith({ version: 2 });
const Flat = annotate(
  class Flat {
    point = new Point();
  },
  { members: { point: { type: Point, flatten: true } } },
);
const Open = classWith({ members: { more: { rest: true } } }, { more: { a: 1 } });
const Omitting = classWith({ members: { n: { omitIf: (n: number) => n === 1 } } });
const Loose = classWith({}, { data: { a: 1 } });
const { Legacy } = compileModule(
  'export class Legacy { @Serialize() at?: Date }',
  dialects.legacy,
  { ...mini, t },
);

@Serialize({ args: { n: Number } })
class Built {
  constructor(readonly n = 2) {}
}

@Serialize()
class Hooked {
  n = 1;
  @AfterLoad double() {
    this.n *= 2;
  }
}

@Serialize()
class Nested {
  @Key(['a', 'b']) n = 1;
}

class Handled {
  static serializer = { as: Number, save: () => 7, load: () => new Handled() };
}

@Serialize()
class Observed {
  @Serialize([Number]) items = Object.defineProperty([1], Symbol('observers'), { value: [] });
}

/** By feature: a use that needs it, with the options of the serializer and of the archive. */
const USES: Record<string, [(serializer: any) => unknown, object?, object?]> = {
  bigints: [(s) => s.load(BigInt, s.save(5n))],
  binary: [(s) => s.load(Int16Array, s.save(Int16Array.of(1, 2)))],
  builtIns: [(s) => s.save({ at: /a/g, all: new Set([1]) })],
  clone: [(s) => s.clone([new Point()])],
  constructors: [(s) => both(s, Built)],
  designTypes: [(s) => s.load(Legacy, '{"at":"2024-03-10"}')],
  errors: [(s) => s.save(new TypeError('no', { cause: 1 }), Error)],
  filters: [(s) => both(s, Omitting)],
  flatten: [(s) => both(s, Flat)],
  fullJson: [(s) => s.load(Point, Buffer.from(s.save(new Point()))), {}, { indent: 2 }],
  handlers: [(s) => both(s, Handled)],
  hooks: [(s) => both(s, Hooked)],
  jit: [(s) => both(s, Point), { jit: true }],
  keyPaths: [(s) => both(s, Nested)],
  loadInto: [(s) => s.loadInto(new Point(), '{"x":3}')],
  nulls: [(s) => s.load(Point, '{"x":null}'), { nulls: 'absent' }],
  observables: [
    (s) => Object.getOwnPropertySymbols(s.load(Observed, '{"items":[2]}').items).length,
  ],
  omitDefaults: [(s) => both(s, Point), { omitDefaults: true }],
  references: [(s) => s.save(Array(2).fill(new Point())), { references: true }],
  rest: [(s) => both(s, Open)],
  streams: [(s) => s.loadEach(Point, '[{"x":4}]').next()],
  structural: [(s) => s.save({ x: 2, y: 3 }, Point), { structural: true }],
  subtypes: [(s) => s.load(Base, s.save(new Tagged()))],
  temporal: [(s) => s.save(Temporal.PlainDate.from('2024-03-10'))],
  tryLoad: [(s) => s.tryLoad([Point], '[{"x":""},{"x":[]}]').issues.map(String)],
  untyped: [(s) => both(s, Loose)],
  versions: [(s) => both(s, Versioned)],
  wrap: [(s) => both(s, Wrapped), { use: [mini.subtypes] }],
};

describe('satsuma/mini', () => {
  for (const [name, [run, options, archiveOptions]] of Object.entries(USES)) {
    const withMini = (use: any[]) =>
      run(
        new mini.Serializer(new mini.JsonArchive(archiveOptions), {
          ...options,
          use: [...use, ...((options as any)?.use ?? [])],
        }),
      );

    it(`names the import ${name} where it is missing`, () => {
      refusal(() => withMini([]), { message: `Import { ${name} } from 'satsuma/mini'` });
    });

    it(`gives with ${name} alone what satsuma gives`, async () => {
      const expected = run(new full.Serializer(new full.JsonArchive(archiveOptions), options));
      expect(await withMini([(mini as any)[name]])).to.deep.equal(await expected);
    });
  }

  it('names the import for an archive that asks for descriptions', () => {
    class Asking extends full.PlainArchive {
      override createWriter(settings?: any, root?: any) {
        expect(root.describe().name).to.equal('Point');
        return super.createWriter(settings);
      }
    }
    const save = (use: any[]) => new mini.Serializer(new Asking(), { use }).save(new Point());
    refusal(() => save([]), { message: '{ descriptions }' });
    expect(save([mini.descriptions])).to.deep.equal({ x: 1 });
  });

  it('has a use above for each feature that it exports', () => {
    const features = Object.entries(mini).filter(
      ([name, value]: any) => value.name === name && typeof value === 'object',
    );
    expect(features.map(([name]) => name)).to.have.members([...Object.keys(USES), 'descriptions']);
  });

  it('refuses a guess by default, and names the feature that would allow it', () => {
    const Erased = classWith({}, { name: undefined });
    refusal(() => mini.serializer.load(Erased, '{}'), { code: 'annotation', message: 'no type' });
    const allowing = new mini.Serializer(new mini.JsonArchive(), { guesses: 'allow' });
    refusal(() => allowing.load(Erased, '{}'), { message: '{ untyped }' });
  });

  it('never passes over a handler that is registered for every serializer', () => {
    const Registered = classWith({});
    full.Serializer.registerSerializer(Registered, {
      as: Number,
      save: () => 0,
      load: () => new Registered(),
    });
    refusal(() => mini.serializer.save(new Registered()), { message: '{ handlers }' });
    refusal(() => mini.serializer.overrideSerializer(Point, Handled.serializer as any), {
      message: '{ handlers }',
    });
  });

  it('keeps its features in another archive, and refuses what is no feature', () => {
    const own = new mini.Serializer(new mini.JsonArchive(), { use: [mini.bigints] });
    const cbor = own.withArchive(new full.CborArchive());
    expect(cbor.load(BigInt, cbor.save(5n))).to.equal(5n);
    refusal(() => cbor.clone(1), { message: '{ clone }' });
    for (const use of [['bigints'], mini.bigints, [undefined]] as any[])
      refusal(() => new mini.Serializer(new mini.JsonArchive(), { use }), { code: 'usage' });
  });

  it('has in satsuma/t the very types of t', () => {
    expect({ ...t }).to.deep.equal(full.t);
  });
});
