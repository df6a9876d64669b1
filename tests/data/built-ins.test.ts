import { Serialize, t } from '@satsuma/all';
import { expect } from 'chai';
import { Temporal } from 'temporal-polyfill';
import { describeEverywhere } from '../support/archives';
import { refusal } from '../support/refusal';
import { dataOf, keeps, loadData, refuses, refusesType } from './support';

enum Access {
  None = 0,
  ReadWrite = 3,
  Read = 1,
  Write = 2,
  Sign = 1 << 31,
}

describeEverywhere('flags', (create) => {
  const serializer = create();
  const [byName, byValue] = [
    t.enum(Access, { flags: true }),
    t.enum(Access, { flags: true, by: 'value' }),
  ];

  it('are a list of names, or a number', () => {
    const values = [Access.None, Access.ReadWrite, Access.Read | Access.Sign];
    keeps(serializer, [byName], values, [[], ['Read', 'Write'], ['Read', 'Sign']]);
    keeps(serializer, [byValue], values, values);
    expect(loadData(serializer, byName, ['None', 'ReadWrite', 'Read'])).to.equal(3);
    keeps(serializer, t.enum({ A: 1, B: 2 ** 40 }, { flags: true }), 2 ** 40 + 1, ['A', 'B']);
    keeps(serializer, [t.union(byName, String)], [3, 'all']);
  });

  it('refuse a bit or a name that the enum lacks', () => {
    for (const type of [byName, byValue]) {
      for (const value of [4, 1.5])
        refusal(() => serializer.save(value, type), { code: 'invalid-value' });
      refusal(() => serializer.save('Read' as never, type), { code: 'type-mismatch' });
    }
    refuses(serializer, byValue, 5, 'invalid-value $');
    refuses(serializer, byName, ['Read', 'Run'], 'invalid-value $[1]');
    expect(refuses(serializer, byName, 1, 'type-mismatch $').hint).to.include("by: 'value'");
    refusesType(t.enum({ A: 'a' }, { flags: true }), 'whole numbers');
  });
});

describeEverywhere('errors', (create) => {
  const serializer = create();

  it('come back as their own class, with their causes and no stack', () => {
    const cause = new AggregateError([new RangeError('far'), 'text', { code: 1 }], 'many');
    const error = new TypeError('outer', { cause });
    expect(dataOf(serializer, error, Error)).to.deep.equal({
      $type: 'TypeError',
      message: 'outer',
      cause: {
        $type: 'AggregateError',
        message: 'many',
        errors: [{ $type: 'RangeError', message: 'far' }, 'text', { code: 1 }],
      },
    });
    for (const copy of [
      serializer.load(Error, serializer.save(error, Error)),
      serializer.clone(error, Error),
    ]) {
      expect(copy.constructor).to.equal(TypeError);
      expect(dataOf(serializer, copy, Error)).to.deep.equal(dataOf(serializer, error, Error));
      expect((copy.cause as AggregateError).errors[0]).to.be.instanceOf(RangeError);
      expect(copy.cause).not.to.have.property('cause');
    }
    expect(loadData(serializer, SyntaxError, { message: '', stack: 'x' })).to.be.instanceOf(
      SyntaxError,
    );
  });

  it('refuse data of another class', () => {
    refuses(serializer, RangeError, { $type: 'TypeError', message: '' }, 'invalid-value $.$type');
    refuses(serializer, Error, { message: '', errors: [] }, 'invalid-value $');
    refuses(
      serializer,
      Error,
      { message: '', cause: { $type: 'Error' } },
      'missing-key $.cause.message',
    );
  });

  it('are refused where they would not come back', () => {
    class HttpError extends Error {}
    const save = (error: unknown) => () => serializer.save(error as Error, Error);
    refusal(save(new HttpError()), { code: 'subtype' });
    refusal(save(new Error('', { cause: new HttpError() })), { code: 'subtype', path: '$.cause' });
    refusal(save(Object.assign(new Error(), { code: 'EIO' })), { message: '"code"' });
    refusal(save(new Error('', { cause: { $type: 'Error' } })), { path: '$.cause' });
    refusal(save({ message: '' }), { code: 'type-mismatch' });
    const loop = new Error();
    loop.cause = loop;
    refusal(save(loop), { code: 'cycle' });
    refusal(() => create({ references: true }).save(loop, Error), { code: 'cycle' });
  });

  it('are saved only where the type is declared', () => {
    @Serialize()
    class Job {
      failure = new Error('secret');
    }
    const error = new Error('secret');
    for (const value of [error, { error }, [error], new Job()])
      refusal(() => create({ guesses: 'allow' }).save(value));
    refusal(() => serializer.save(error, t.any));
  });

  it('stay shared, and stand in unions', () => {
    const sharing = create({ references: true });
    const cause = new URIError('a');
    const type = [t.union(Error, String, t.object({ value: Number }))] as const;
    const values = [cause, new Error('b', { cause }), 'c', { value: 1 }];
    const [first, second, ...others] = sharing.load(type, sharing.save(values, type));
    expect((second as Error).cause)
      .to.equal(first)
      .and.be.instanceOf(URIError);
    expect(others).to.deep.equal(values.slice(2));
  });
});

const TEXTS = {
  Instant: ['2024-03-10T08:00:00.123456789Z'],
  ZonedDateTime: ['2024-10-27T02:30:00+01:00[Europe/Paris]'],
  PlainDate: ['2024-03-10', '-000001-01-01', '2024-03-10[u-ca=gregory]'],
  PlainTime: ['08:00:00.5'],
  PlainDateTime: ['2024-03-10T08:00:00', '2024-03-10T08:00:00[u-ca=gregory]'],
  PlainYearMonth: ['2024-03', '2024-03-01[u-ca=gregory]'],
  PlainMonthDay: ['02-29'],
  Duration: ['-P1Y2DT3.5S'],
};

describeEverywhere('Temporal', (create) => {
  const serializer = create();

  it('is written as its text', () => {
    for (const [name, texts] of Object.entries(TEXTS)) {
      const Class = Temporal[name as 'Instant'];
      for (const value of loadData(serializer, [Class], texts))
        expect(serializer.clone(value)).to.be.instanceOf(Class);
      expect(dataOf(serializer, loadData(serializer, [Class], texts), [Class])).to.deep.equal(
        texts,
      );
    }
  });

  it('takes its type from an initial value', () => {
    @Serialize()
    class Stay {
      from = Temporal.PlainDate.from('2024-01-01');
    }
    expect(
      loadData(create({ guesses: 'error' }), Stay, { from: '2024-03-10' }).from.month,
    ).to.equal(3);
  });

  it('refuses text that says more than the class holds', () => {
    const misfits: [any, string][] = [
      [Temporal.PlainDate, '2024-03-10T08:00'],
      [Temporal.PlainDate, '2024-03-10[Europe/Paris]'],
      [Temporal.PlainDate, '2023-02-29'],
      [Temporal.PlainDateTime, '2024-03-10T08:00+01:00'],
      [Temporal.PlainTime, '08:00+01:00'],
      [Temporal.PlainTime, '08+01'],
      [Temporal.PlainYearMonth, '2024-03-10'],
      [Temporal.PlainYearMonth, '20240310'],
      [Temporal.PlainMonthDay, '2024-03-10'],
      [Temporal.Instant, '2016-12-31T23:59:60Z'],
      [Temporal.Instant, '20161231T235960Z'],
      [Temporal.Instant, '2024-03-10T08:00'],
    ];
    for (const [Class, text] of misfits) refuses(serializer, [Class], [text], 'invalid-value $[0]');
    refuses(serializer, Temporal.Instant, 0, 'type-mismatch $');
  });

  it('refuses another class, and a subclass with fields', () => {
    class Holiday extends Temporal.PlainDate {
      title = 'New Year';
    }
    refusal(() => serializer.save(new Date() as never, Temporal.Instant), {
      code: 'type-mismatch',
    });
    refusal(() => serializer.save(new Holiday(2024, 1, 1), Temporal.PlainDate), {
      message: '"title"',
    });
  });
});
