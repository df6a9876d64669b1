import { JsonArchive, JsonValue, Serialize, Serializer, serializer, t, Type } from '@satsuma/all';
import { expect } from 'chai';
import { refusal } from '../support/refusal';

describe('JsonValue.delete', () => {
  it('removes a key or an item, also through a view', () => {
    const value = JsonValue.parse('{"a":[1,2,3],"b":{"c":null},"__proto__":1}');
    expect(value.delete('a', 1)).to.equal(true);
    expect(value.get('b').delete(['c'])).to.equal(true);
    expect(value.delete('__proto__')).to.equal(true);
    expect(value.toString()).to.equal('{"a":[1,3],"b":{}}');
  });

  it('says when there is nothing to remove', () => {
    const value = JsonValue.parse('{"a":[1]}');
    for (const path of [['b'], ['a', 1], ['a', '0'], ['a', 0, 'x'], [0]])
      expect(value.delete(path)).to.equal(false);
    refusal(() => value.delete([]), { code: 'usage' });
    refusal(() => value.delete('a', -1), { code: 'usage' });
    expect(value.toString()).to.equal('{"a":[1]}');
  });
});

describe('a load from a JsonValue', () => {
  @Serialize()
  class Event {
    @Serialize(BigInt) id!: bigint;
    @Serialize(Date) at!: Date;
  }

  it('takes a part, and keeps every digit', () => {
    const feed = JsonValue.parse('{"data":[{"id":9007199254740993,"at":"2024-03-10"}]}');
    const event = serializer.load(Event, feed.get('data', 0));
    expect(event).to.be.instanceOf(Event);
    expect({ ...event }).to.deep.equal({ id: 9007199254740993n, at: new Date('2024-03-10') });
  });

  it('gives what a load from its text gives, with no line or column', () => {
    const types: Type[] = [
      Number,
      t.int,
      BigInt,
      String,
      Date,
      Uint8Array,
      t.any,
      [Number],
      Event,
      JsonValue,
    ];
    const numbers = ['1', '-0', '1.0', '1e3', '1e400', '9007199254740993', '1.0000000000000000001'];
    const others = [
      'null',
      'true',
      '"NaN"',
      '"12"',
      '[1,"x"]',
      '{"id":1}',
      '{"$id":"1","a":{"$ref":"1"}}',
    ];
    const lax = new Serializer(new JsonArchive({ specialFloats: true }), { references: true });
    for (const json of [serializer, lax]) {
      const outcome = (type: Type, input: string | JsonValue) => {
        const result = json.tryLoad(type, input);
        return result.ok
          ? result
          : result.issues.map(({ code, reason, hint, path }) => [code, reason, hint, path]);
      };
      for (const type of types) {
        for (const text of [...numbers, ...others])
          expect(outcome(type, JsonValue.parse(text)), text).to.deep.equal(outcome(type, text));
      }
    }
    expect(refusal(() => serializer.load(String, JsonValue.from(1))).line).to.equal(undefined);
  });

  it('takes a bare NaN only where the archive is lenient', () => {
    const value = JsonValue.parse('NaN', { lenient: true });
    expect(new Serializer(new JsonArchive({ lenient: true })).load(Number, value)).to.deep.equal(
      NaN,
    );
    refusal(() => serializer.load(Number, value), { message: 'a bare NaN' });
  });
});
