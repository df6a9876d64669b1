import { CborArchive, Serialize, SerializationError, Serializer, t, Type } from '@satsuma/all';
import { expect } from 'chai';
import { describeEverywhere } from '../support/archives';
import { refusal } from '../support/refusal';
import { json, loadData, roundTrip } from './support';

@Serialize()
class Line {
  quantity = 1;
}
class Order {
  @Serialize([Line]) lines: Line[] = [];
}

describe('errors', () => {
  it('give the line and column in text', () => {
    const error = refusal(() =>
      json().load(Order, '{\r\n  "lines": [{},\r\n    { "quantity": "2" }]}'),
    );
    expect(error).to.be.instanceOf(Error).and.to.include({
      name: 'SerializationError',
      code: 'type-mismatch',
      message:
        'Expected a number, found a string. To load it from text, set coerce: true. At $.lines[1].quantity (line 3, column 19)',
      line: 3,
      column: 19,
    });
    expect(error.segments).to.deep.equal(['lines', 1, 'quantity']);
  });

  it('point at the start of the value, whatever refuses it', () => {
    const fail = (): never => {
      throw new Error();
    };
    @Serialize({ version: 2, upgrade: { from: Line, convert: fail } })
    class Upgraded {}
    const wrong: [Type, string][] = [
      [t.int, '1.5'],
      [Date, '"never"'],
      [t.literal('a'), '"b"'],
      [t.tuple(Number), '[]'],
      [t.object({ a: Number }), '{ }'],
      [t.union(Number, Boolean), '"a"'],
      [t.refine([Number], () => false, 'No'), '[1]'],
      [t.custom({ as: [Number], save: fail, load: fail }), '[1]'],
      [Upgraded, '{ }'],
    ];
    for (const [type, text] of wrong) {
      expect(
        refusal(() => json().load([type], `[\n  ${text}\n]`)),
        text,
      ).to.include({ line: 2, column: 3 });
      const result = json().tryLoad([type], `[\n  ${text}\n]`);
      expect(!result.ok && result.issues[0], text).to.include({ line: 2, column: 3 });
    }
  });

  it('give the offset in binary data', () => {
    const error = refusal(() =>
      new Serializer(new CborArchive()).load([Number], Uint8Array.of(0x82, 1, 0xf5)),
    );
    expect(error).to.include({ path: '$[1]', offset: 2 }).and.not.to.have.property('line');
  });

  it('refuse a repeated key, known or not', () => {
    for (const type of [Line, t.object({}), t.any, t.map(String, Number)])
      refusal(() => json().load(type, '{"quantity":1,"quantity":2}'), {
        code: 'repeated-key',
        path: '$.quantity',
      });
  });

  it('stay short however long a key is', () => {
    const key = 'k'.repeat(10_000);
    const error = refusal(() => json({ unknownKeys: 'error' }).load(Line, `{"${key}":1}`), {
      path: `$.${key}`,
    });
    expect(error.message.length).to.be.below(700);
  });

  it('can be extended', () => {
    class Special extends SerializationError {}
    expect(new Special('usage', 'x')).to.be.instanceOf(SerializationError).and.instanceOf(Special);
    expect(new SerializationError('usage', 'x')).not.to.be.instanceOf(Special);
  });
});

describeEverywhere('errors', (create) => {
  it('never repeat a string value from the data', () => {
    const types = [
      Number,
      Boolean,
      BigInt,
      Date,
      RegExp,
      URL,
      Uint8Array,
      Line,
      [Number],
      t.literal('a'),
      t.formatted('%d'),
      t.union(Number, Line),
    ] as const;
    const secret = 'hunter2!';
    for (const type of types) {
      for (const call of [
        () => create().save(secret, type),
        () => loadData(create({ coerce: true }), type, secret),
      ])
        expect(refusal(call).message).not.to.include(secret);
    }
  });

  it('wrap whatever an accessor throws, and leave the serializer working', () => {
    const cause = 'not even an Error';
    class Touchy {
      @Serialize(Number) get n() {
        throw cause;
      }
      set n(_: unknown) {
        throw cause;
      }
    }
    const serializer = create();
    for (const call of [
      () => serializer.save([new Touchy()]),
      () => loadData(serializer, [Touchy], [{ n: 1 }]),
    ])
      expect(refusal(call, { code: 'user-code', path: '$[0].n' }).cause).to.equal(cause);
    roundTrip(serializer, [new Line()], [Line]);
  });

  it('allow a getter to use the same serializer in the middle of a save', () => {
    const serializer = create();
    const value = {
      before: 'a',
      get inner() {
        return serializer.load(String, serializer.save('b'));
      },
    };
    roundTrip(serializer, value, t.any);
  });
});
