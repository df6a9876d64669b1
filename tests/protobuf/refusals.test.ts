import { Serialize, t, Type } from '@satsuma/core';
import { Proto, ProtoScalar } from '@satsuma/protobuf';
import assert from 'node:assert/strict';
import { refusal } from '../support/refusal';
import { Line, line, Status } from './models';
import { bytes, holder, protobuf } from './support';

describe('Protocol Buffers: types that it cannot hold', () => {
  it('lists every fault of a model at once, on save and on load', () => {
    @Serialize()
    class Inner {
      @Proto(0) zero = 0;
      @Proto(19_000) reserved = 0;
      @Proto(2 ** 29) large = 0;
      @Proto(1, 'int8' as never) unknown = 0;
    }
    @Serialize()
    class Outer {
      unnumbered = '';
      @Proto(1) first = '';
      @Proto(1) second = '';
      @Proto(2) @Serialize([Inner]) inner = [];
    }
    for (const call of [() => protobuf.save(new Outer()), () => protobuf.load(Outer, bytes(''))]) {
      const { reason } = refusal(call, { code: 'annotation', message: 'first has the number 1' });
      assert.deepEqual(reason.match(/^\w+\.\w+(?=:)/gm), [
        ...['Outer.unnumbered', 'Outer.second'],
        ...['Inner.zero', 'Inner.reserved', 'Inner.large', 'Inner.unknown'],
      ]);
    }
  });

  const tokens = t.custom({ write: (writer) => writer.writeNull(), read: () => 1 });
  const cases: [string, Type, ProtoScalar?][] = [
    ['writes tokens', tokens],
    ['fit an int32', t.enum({ None: 0, Huge: 2 ** 31 })],
    ['all text', t.union([String], String)],
    ['all text', t.union(Date, Number)],
    ['all text', t.union(Line, String)],
    ['keys of a map', t.map(t.enum(Status), String)],
    ['as int32', String, 'int32'],
    ['as string', Number, 'string'],
    ['as double', BigInt, 'double'],
    ['as sint32', t.enum(Status), 'sint32'],
    ['as int64', Date, 'int64'],
  ];
  for (const [words, type, scalar] of cases) {
    it(`refuses one whose fault is "${words}"`, () => {
      const message = new RegExp(`Holder.value: .*${words}`);
      refusal(() => holder(type, scalar).load(''), { code: 'annotation', message });
    });
  }

  it('refuses versions and rest members', () => {
    @Serialize({ version: 2 })
    class Versioned {
      @Proto(1) id = 0;
    }
    @Serialize()
    class Open {
      @Serialize({ rest: true }) others = {};
    }
    refusal(() => protobuf.save(new Versioned()), { code: 'annotation', message: 'version' });
    refusal(() => protobuf.save(new Open()), { code: 'annotation', message: 'rest' });
  });

  it('needs a message at the root', () => {
    refusal(() => protobuf.save([line('a', 1)], [Line]), { message: 'saveEach' });
    refusal(() => protobuf.save({ sku: 'a' }), { code: 'usage', message: 'Pass its class' });
    refusal(() => protobuf.saveEach([line('a', 1)]), { code: 'usage', message: 'Pass its class' });
  });
});

describe('Protocol Buffers: values that would come back different', () => {
  const cases: [Type, ProtoScalar, ...unknown[]][] = [
    [Number, 'float', 0.1, 1e39, 2 ** 24 + 1],
    [Number, 'int32', 0.5, NaN, Infinity, -0, 2 ** 31, -(2 ** 31) - 1],
    [Number, 'int64', 2 ** 53, 2 ** 63],
    [t.int, 'uint32', -1, 2 ** 32],
    [t.int, 'sfixed32', 2 ** 31],
    [BigInt, 'uint64', -1n, 2n ** 64n],
    [BigInt, 'sint32', 2n ** 31n],
  ];
  for (const [type, scalar, ...values] of cases) {
    it(`refuses what a ${scalar} would change, alone or in a list`, () => {
      const expected = { code: 'invalid-value', message: scalar } as const;
      for (const value of values) {
        refusal(() => holder(type, scalar).save(value), { ...expected, path: '$.value' });
        refusal(() => holder([type], scalar).save([value]), { ...expected, path: '$.value[0]' });
      }
    });
  }
});
