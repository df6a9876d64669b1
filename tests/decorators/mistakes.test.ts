import { AfterLoad, annotate, DontSerialize, Key, Serialize, t } from '@satsuma/all';
import { expect } from 'chai';
import { json } from '../core/support';
import { refusal } from '../support/refusal';

const loosely = Serialize as any;
const hidden = Symbol('hidden');

describe('mistakes in annotations', () => {
  it('are reported together, each with its member, and again at the next use', () => {
    class Unknown {}
    @loosely({ nameing: 'snake_case' })
    class Broken {
      @loosely static total = 0;
      @Serialize(Unknown) unknown = new Unknown();
      @loosely(undefined) early = 1;
      @loosely([String, Number]) pair = [];
      @loosely(Map) map = new Map();
      @loosely(Number, { requierd: true }) typo = 1;
      @Serialize @DontSerialize both = 1;
      @Key('same') first = 1;
      @Key('other', { aliases: ['same'] }) second = 1;
      @(AfterLoad as any) notAMethod = 1;
      [hidden] = 1;
      @loosely method() {}
      @Serialize(Number) set onlySetter(_: number) {}
    }
    const serializer = json();
    const { message } = refusal(() => serializer.save(new Broken()), { code: 'annotation' });
    const parts = [
      /13 mistakes/,
      /Broken: Unknown option "nameing"/,
      /Broken.total: .*static/,
      /Broken.unknown: Unknown has no annotations/,
      /Broken.early: .*\(\) => A/,
      /Broken.pair: .*t.tuple/,
      /Broken.map: .*t.map\(K, V\)/,
      /Broken.typo: Unknown option "requierd"/,
      /Broken.both: .*Remove one/,
      /Two members have the key "same"/,
      /Broken.notAMethod: .*method/,
      /Symbol\(hidden\)/,
      /Broken.method: .*method/,
      /Broken.onlySetter: .*no getter/,
    ];
    for (const part of parts) expect(message).to.match(part);
    refusal(() => serializer.load(Broken, '{}'), { message });
    refusal(() => serializer.tryLoad(Broken, '{}'), { message });
    expect(serializer.load([Number], '[1]')).to.deep.equal([1]);
  });

  it('include those of the classes that members lead to', () => {
    class Inner {
      @loosely('string') name = '';
    }
    class Outer {
      @Serialize([Inner]) all: Inner[] = [];
    }
    refusal(() => json().save(new Outer()), { message: 'Inner.name: Expected a type' });
  });

  it('allow a field named by a symbol only when it is left out', () => {
    @Serialize()
    class Quiet {
      @DontSerialize [hidden] = 1;
    }
    class Loud {
      @Serialize [hidden] = 1;
    }
    expect(json().save(new Quiet())).to.equal('{}');
    refusal(() => json().save(new Loud()), { message: 'symbol' });
  });

  it('refuse a decorator in the wrong place', () => {
    const onClass = (decorator: any) => () => {
      @decorator
      class Target {}
      return json().save(new Target());
    };
    refusal(onClass(Key('k')), { message: '@Key belongs on a member' });
    refusal(onClass(AfterLoad), { message: '@AfterLoad belongs on a method' });
    refusal(onClass(Serialize(String)), { message: 'takes options, not a type' });
    refusal(() => Key(undefined as any), { message: '@Key needs a name' });
    refusal(() => annotate(undefined as any), { code: 'usage' });
  });

  const Part = annotate(class Part {}, { members: { n: Number } });
  const Versioned = annotate(class Versioned {}, { version: 2 });
  const omitIf = () => true;
  const impossible: [string, any][] = [
    [
      'flatten cannot be combined with t.optional',
      { members: { a: { type: t.optional(Part), flatten: true } } },
    ],
    [
      'flatten cannot be combined with @Key',
      { members: { a: { type: Part, flatten: true, key: 'k' } } },
    ],
    ['flatten needs an annotated class', { members: { a: { type: Versioned, flatten: true } } }],
    ['flatten needs an annotated class', { members: { a: { type: String, flatten: true } } }],
    ['Two members have the key "n"', { members: { n: Number, a: { type: Part, flatten: true } } }],
    ['omitIf cannot be combined with required', { members: { a: { omitIf, required: true } } }],
    [
      'groups cannot be combined with args',
      { args: { a: String }, members: { a: { groups: ['g'] } } },
    ],
    ['rest cannot be combined with args', { args: { a: t.any }, members: { a: { rest: true } } }],
    ['Only one member can have rest', { members: { a: { rest: true }, b: { rest: true } } }],
    ['filter needs an array', { members: { a: { type: String, filter: omitIf } } }],
    ['Only a decorator can reach', { members: { '#a': String } }],
    ["@Key('__proto__')", { members: { ['__proto__']: String } }],
    ['must return a string', { naming: () => 1, members: { a: String } }],
    ['version must be a whole number', { version: 1.5 }],
    ['needs a higher version', { version: 2, upgrade: { from: Versioned, convert: omitIf } }],
    ['upgrade is { from', { version: 2, upgrade: { from: Part } }],
    ['use () => A', { version: 2, upgrade: { convert: omitIf } }],
    ['must extend it and have a tag', { subtypes: () => [Part] }],
    ['use () => A', { subtypes: () => [undefined] }],
  ];
  for (const [message, options] of impossible) {
    it(`say: ${message}`, () => {
      refusal(() => json().load(annotate(class {}, options), '{}'), {
        code: 'annotation',
        message,
      });
    });
  }

  it('refuse a class that flattens itself', () => {
    class Loop {
      @Serialize(() => Loop, { flatten: true }) self: any;
    }
    refusal(() => json().load(Loop, '{}'), { message: 'cannot flatten itself' });
  });
});
