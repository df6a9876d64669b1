import { CborArchive, PlainArchive, Serialize, Serializer, t } from '@satsuma/all';
import { expect } from 'chai';
import { documentOf, json, loadData } from '../core/support';
import { describeEverywhere } from '../support/archives';
import { refusal } from '../support/refusal';

enum Status {
  Open = 'open',
}

enum Level {
  Low,
  High,
}

@Serialize()
class User {
  name = '';
}

describeEverywhere('the hint names the fix', (create, archive) => {
  const hintFor = (type: any, data: unknown) => refusal(() => loadData(create(), type, data)).hint;

  it("for an enum's value in place of its name", () => {
    expect(hintFor(t.enum(Status), 'open')).to.include("by: 'value'");
    expect(hintFor(t.enum(Level), 1)).to.include("by: 'value'");
  });

  it('for an enum in place of its type', () => {
    for (const Enum of [Status, Level]) {
      @Serialize()
      class Ticket {
        @Serialize(Enum as never) status = Status.Open;
      }
      refusal(() => create().save(new Ticket()), { code: 'annotation', message: 't.enum' });
      refusal(() => loadData(create(), Enum as never, 1), { message: 't.enum' });
      refusal(() => loadData(create(), [Enum as never], [1]), { message: 't.enum' });
    }
  });

  it('for a list in place of an instance', () => {
    if (archive === 'XML') return;
    expect(hintFor(User, [{}])).to.include('[User]');
    const result = create().tryLoad(User, documentOf(create(), [{}]));
    expect(!result.ok && result.issues[0].hint).to.include('[User]');
  });

  it('for a promise', () => {
    const promise = Promise.resolve(new User());
    for (const type of [
      undefined,
      User,
      [User],
      t.any,
      t.partial(User),
      t.nullable(User),
      t.union(User, String),
      t.record(String),
      t.map(String, User),
    ])
      expect(refusal(() => create().save(promise, type)).message).to.include('await');
    refusal(() => create().save({ user: promise }), { path: '$.user', message: 'await' });
  });

  it('for a number in a string', () => {
    if (archive !== 'XML') expect(hintFor(Number, '12')).to.include('coerce');
  });

  it("for a date in Microsoft's old format", () => {
    refusal(() => loadData(create(), Date, '/Date(1710057600123)/'), { message: '/Date(' });
  });

  it('for a frozen instance and a read-only field', () => {
    @Serialize()
    class Frozen {
      name = '';
      constructor() {
        Object.freeze(this);
      }
    }
    @Serialize()
    class Fixed {
      name = '';
      constructor() {
        Object.defineProperty(this, 'name', { writable: false });
      }
    }
    const [serializer, input] = [create(), documentOf(create(), { name: 'a' })];
    for (const [Class, message] of [
      [Frozen, 'frozen'],
      [Fixed, 'read-only'],
    ] as const) {
      refusal(() => serializer.load(Class, input), { message, path: '$.name' });
      refusal(() => serializer.loadInto(new Class(), input), { message, path: '$.name' });
      const result = serializer.tryLoad(Class, input);
      expect(!result.ok && result.issues[0].reason).to.include(message);
    }
  });

  it('for an array with no type, and the client is told only about the data', () => {
    @Serialize()
    class Post {
      tags: string[] = [];
    }
    const result = create().tryLoad(Post, documentOf(create(), { tags: [{ a: 1 }] }));
    const [{ reason, hint, path }] = result.ok ? [] : result.issues;
    expect(path).to.equal('$.tags[0]');
    expect(reason)
      .to.match(/found an object$/)
      .and.not.match(/Serialize|Post/);
    expect(hint).to.include('Add @Serialize');
  });
});

describe('the hint names the fix', () => {
  it('for JSON in a Markdown fence', () => {
    refusal(() => json().load(User, '```json\n{}\n```'), { code: 'syntax', message: 'fence' });
  });
});

describe('a reason', () => {
  const ADVICE =
    /@[A-Z]|\bt\.[a-z]|: (true|')|\b(Use|Set|Add(?! Z)|Declare|Give|Mark|[Rr]aise|max[A-Z]\w+|unknownKeys|coerce|specialFloats)\b/;

  @Serialize({ abstract: true })
  class Shape {}
  @Serialize({ tag: 'circle' })
  class Circle extends Shape {
    @Serialize(Number) cornerRadius!: number;
  }
  @Serialize({ version: 3, unknownKeys: 'error' })
  class Versioned {}
  @Serialize({ version: 2, upgrade: { from: User, convert: () => new Newer() } })
  class Newer {
    a = 1;
  }
  @Serialize()
  class Untyped {
    a: unknown;
  }
  @Serialize()
  class Keeping {
    @Serialize({ rest: true }) rest = {};
  }

  const leaves = [
    String,
    Number,
    Boolean,
    BigInt,
    Date,
    URL,
    RegExp,
    Uint8Array,
    Int16Array,
    ArrayBuffer,
    Error,
  ];
  const types: any[] = [
    ...leaves,
    ...[User, Shape, Circle, Versioned, Newer, Untyped, Keeping],
    ...[
      t.any,
      t.int,
      t.enum(Status),
      t.enum(Level, { flags: true }),
      t.literal(1),
      t.formatted('%d'),
    ],
    ...[t.date({ format: 'epoch-s' }), t.string({ format: 'email' }), t.number({ max: 0 })],
    ...[
      t.set(Number),
      t.map(Number, User),
      t.map(User, Number),
      t.tuple(Number, Number),
      t.record(Date),
    ],
    ...[
      t.union(Number, Shape),
      t.union(t.object({ a: Date }), t.object({ b: Date })),
      t.partial(Circle),
    ],
    t.tuple(User, [Number]),
  ];
  const texts = [
    ...[
      'null',
      'true',
      '1.5',
      '1e999',
      '9007199254740993',
      '1'.repeat(5000),
      '"12"',
      '"open"',
      '"NaN"',
    ],
    ...[
      '"2024-03-10T08:00:00"',
      '"2024-03-10"',
      '"2024-03-10T08:00:00.0000001Z"',
      '"/Date(1)/"',
      '1710057600123',
    ],
    ...[
      '[]',
      '[1,1]',
      '[[1,1],[1,1]]',
      '[1e99]',
      '['.repeat(2000),
      '{',
      '{"a":1,"a":1}',
      '{a:1}',
      '{} {}',
      'NaN',
      '```\n1\n```',
    ],
    ...[
      '{}',
      '{"a":{}}',
      '{"a":1,"b":1}',
      '{"1":{},"1.0":{}}',
      '{"Name":""}',
      '{"$type":"x"}',
      '{"$type":1}',
    ],
    ...[
      '{"$type":"circle","corner_radius":1}',
      '{"$version":2}',
      '{"$version":9}',
      '{"$version":3,"a":1}',
    ],
    ...[
      '{"$ref":"1"}',
      '{"$id":"1","a":{"$ref":"1"}}',
      '[{"$id":"1"},{"$ref":"1"}]',
      '{"$id":"1","$values":[]}',
    ],
  ];

  it('holds no advice for the programmer, whatever the type and the input', () => {
    const reasons = new Set<string>();
    for (const references of [false, true]) {
      const serializer = json({ references, guesses: 'allow' });
      const others = [new PlainArchive(), new CborArchive()].map((archive) =>
        serializer.withArchive<any, any>(archive),
      );
      for (const text of texts) {
        const inputs: [Serializer<any, any>, unknown][] = [[serializer, text]];
        const data = json().tryLoad(t.any, text);
        if (data.ok)
          inputs.push(
            ...others.map((other): (typeof inputs)[0] => [other, documentOf(other, data.value)]),
          );
        for (const [one, input] of inputs) {
          for (const result of types.map((type) => one.tryLoad(type, input)))
            for (const { reason } of result.ok ? [] : result.issues) reasons.add(reason);
        }
      }
    }
    expect(reasons.size).to.be.above(100);
    expect([...reasons].filter((reason) => ADVICE.test(reason)).join('\n')).to.equal('');
  });
});
