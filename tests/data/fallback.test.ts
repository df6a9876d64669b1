import { AfterLoad, Serialize, t, Type } from '@satsuma/all';
import { expect } from 'chai';
import { describeEverywhere } from '../support/archives';
import { refusal } from '../support/refusal';
import { dataOf, documentOf, json, keeps, loadData, make, refuses } from './support';

const Status = t.fallback(t.literal('open', 'paid'), 'unknown');

@Serialize()
class Line {
  @Serialize(String) sku!: string;
  count = 1;
  @AfterLoad check() {
    if (this.count < 0) throw new RangeError('negative');
  }
}

@Serialize({ nulls: 'absent' })
class Reading {
  @Serialize(t.fallback(Number, null)) level: number | null = 5;
  @Serialize(t.fallback(Date, undefined)) at?: Date;
  @Serialize(t.fallback(String, '?')) unit!: string;
}

const Lines = [t.fallback(Line, null)] as const;

describeEverywhere('t.fallback', (create) => {
  const serializer = create();

  it('stands in for whatever does not fit, and goes on after it', () => {
    const data = ['paid', 'new', 3, null, { a: [1] }, [[]], 'open'];
    expect(loadData(serializer, [Status], data).join()).to.equal(
      'paid,unknown,unknown,unknown,unknown,unknown,open',
    );
    const lines = [
      { count: 'x', sku: 'a' },
      { sku: 'b' },
      {},
      { sku: 'c', count: -1 },
      { sku: 'd' },
    ];
    const [b, d] = ['b', 'd'].map((sku) => make(Line, { sku }));
    expect(serializer.tryLoad(Lines, documentOf(serializer, lines))).to.deep.equal({
      ok: true,
      value: [null, b, null, null, d],
    });
  });

  it('leaves the issues around it as they are', () => {
    const type = t.tuple(Number, t.fallback([Number], []), Number);
    refuses(serializer, type, [true, [true], true], 'type-mismatch $[0]', 'type-mismatch $[2]');
    refuses(serializer, t.object({ status: Status }), {}, 'missing-key $.status');
  });

  it('calls a function for each value', () => {
    const [a, b] = loadData(serializer, [t.fallback([String], () => [])], [1, 2]);
    expect([a, b]).to.deep.equal([[], []]);
    expect(a).not.to.equal(b);
  });

  it('saves a value of the type or its own, and nothing else', () => {
    keeps(serializer, [Status], ['open', 'unknown'], ['open', 'unknown']);
    keeps(serializer, Lines, [null, make(Line, { sku: 'a' })]);
    keeps(serializer, [t.fallback(t.array(Number, { min: 1 }), () => [])], [[], [1]], [null, [1]]);
    keeps(serializer, [t.fallback(Number, () => undefined)], [undefined, 1]);
    keeps(serializer, [t.fallback(t.optional(Number), 'none')], [undefined, 1, 'none']);
    refusal(() => serializer.save('other' as never, Status), { code: 'invalid-value' });
    refusal(
      () =>
        serializer.save(
          [],
          t.fallback(t.nullable(Number), () => []),
        ),
      {
        message: 'cannot be written',
      },
    );
  });

  it("goes with nulls: 'absent'", () => {
    keeps(serializer, Reading, make(Reading, { level: null, unit: 'm' }));
    const loaded = loadData(serializer, Reading, { level: 'x', at: 'x', unit: null });
    expect(dataOf(serializer, loaded, Reading)).to.deep.equal({ level: null, unit: '?' });
  });

  it('takes what no other member of a union claims', () => {
    expect(loadData(serializer, [t.union(Status, Number)], [1, 'x', [], 'paid'])).to.deep.equal([
      1,
      'unknown',
      'unknown',
      'paid',
    ]);
    keeps(serializer, [t.union(t.fallback(Number, 'none'), Date)], ['none', new Date(0), 1]);
  });

  it('hides no limit and no mistake in the annotations', () => {
    const deep = documentOf(serializer, [[[[[1]]]]]);
    const Lists: Type = t.fallback([() => Lists], []);
    refusal(() => create({ maxDepth: 3 }).load(Lists, deep), { code: 'limit' });
    refusal(() => loadData(create(), t.fallback(class Bare {}, null), {}), { code: 'annotation' });
  });

  it('keeps what is shared, also when its first place falls back', () => {
    const sharing = create({ references: true });
    const line = make(Line, { sku: 'a' });
    const saved = sharing.save([[line], line, line], t.tuple([Line], Line, Line));
    const [first, second, third] = sharing.load(
      t.tuple(t.fallback(t.tuple(Line, Line), null), Lines[0], Line),
      saved,
    );
    expect(first).to.equal(null);
    expect(second).to.deep.equal(line).and.equal(third);
    const misfit = t.fallback(t.object({ sku: Number }), null);
    expect(sharing.load(t.tuple([misfit], misfit, misfit), saved)).to.deep.equal([
      [null],
      null,
      null,
    ]);
  });

  it('refuses a reference to the value that it replaced', () => {
    const sharing = create({ references: true });
    const line = make(Line, { sku: 'a' });
    const saved = sharing.save([line, line], [Line]);
    const type = t.tuple(t.fallback(t.object({ sku: Number }), null), Line);
    refusal(() => sharing.load(type, saved), { path: '$[1]', message: 'was refused' });
  });
});

describe('t.fallback', () => {
  it('hides no syntax error, even after the misfit', () => {
    refusal(() => json().load(t.fallback([Number], []), '["a", tru]'), { code: 'syntax' });
    refusal(() => json().load(t.fallback([Number], []), '["a", 1'), { code: 'unexpected-end' });
  });
});
