import { t } from '@satsuma/core';
import { KEYS, Line, range } from '../samples';
import type { Checks } from '../subject';

/** Arrays, sets, maps and plain objects. */
export const collectionChecks: Checks = {
  'empty containers'(subject) {
    subject.keeps([String], []);
    subject.keeps([Number], []);
    subject.keeps(t.tuple(), []);
    subject.keeps(t.set(String), new Set());
    subject.keeps(t.map(String, Number), new Map());
    subject.keeps(t.map(Number, Number), new Map());
    subject.keeps(t.record(Number), {});
    subject.keeps(t.object({}), {});
  },

  'arrays and tuples'(subject) {
    subject.keeps([Number], ...[1, 23, 24, 255, 256, 3000].map(range));
    subject.keeps([[[Number]]], [[], [[]], [[1], [], [2, 3]]]);
    subject.keeps([String], [''], ['', '']);
    subject.keeps([t.optional(Number)], [undefined, 1, undefined]);
    subject.keeps(t.tuple(String, [Number], Line, Boolean), ['a', [1], new Line('b'), false]);
  },

  'typed arrays, whole and in part'(subject) {
    const arrays = [
      Int8Array.of(-128, 0, 127),
      Uint8ClampedArray.of(0, 1, 255),
      Int16Array.of(-32768, 1, 32767),
      Uint16Array.of(0, 1, 65535),
      Int32Array.of(-(2 ** 31), 1, 2 ** 31 - 1),
      Uint32Array.of(0, 1, 2 ** 32 - 1),
      Float32Array.of(-0, 0.1, 3.4e38, 1e-45),
      Float64Array.of(-0, 0.1, Number.MAX_VALUE),
      BigInt64Array.of(-(2n ** 63n), 1n, 2n ** 63n - 1n),
      BigUint64Array.of(0n, 1n, 2n ** 64n - 1n),
    ];
    for (const array of arrays) {
      const Class = array.constructor as typeof Int8Array;
      subject.keeps(Class, array, array.subarray(1, 2), array.subarray(0, 0));
      // After a string of odd length, which leaves binary formats unaligned.
      subject.keeps(t.tuple(String, Class, String, Class), ['a', array, 'bc', array]);
    }
  },

  'sets, in their order'(subject) {
    subject.keeps(t.set(Number), new Set([3, 1, 2]));
    subject.keeps(t.set(Line), new Set([new Line('b'), new Line('a'), new Line('a')]));
    subject.keeps(t.set(t.set(String)), new Set([new Set(['b', 'a']), new Set()]));
  },

  'maps with text keys, in their order'(subject) {
    const mapOf = (...keys: string[]): Map<string, number> =>
      new Map(keys.map((key, at) => [key, at]));
    subject.keeps(t.map(String, Number), mapOf('b', 'c', 'a'), mapOf('b', '10', '2', 'a'));
    subject.keeps(t.map(String, t.map(String, Number)), new Map([['a', mapOf('z', 'a')]]));
  },

  'maps with other keys, in their order'(subject) {
    const mapOf = (...keys: unknown[]): Map<unknown, number> =>
      new Map(keys.map((key, at) => [key, at]));
    subject.keeps(t.map(Number, Number), mapOf(10, 2, -0.5));
    subject.keeps(t.map(BigInt, Number), mapOf(2n ** 64n, 1n));
    subject.keeps(t.map(Date, Number), mapOf(new Date(1), new Date(0)));
    subject.keeps(t.map(Line, Number), mapOf(new Line('b'), new Line('a')));
    subject.keeps(t.map([Number], Number), mapOf([1, 2], []));
    subject.keeps(t.map(t.any, Number), mapOf(1, '1', null, 'null', true, 'true'));
  },

  'any string as a key'(subject) {
    for (const key of KEYS) subject.keeps(t.record(String), { [key]: 'a' });
    const entries = KEYS.map((key, index) => [key, { [key]: index }] as const);
    subject.keeps(t.map(String, t.record(Number)), new Map(entries));
    subject.keeps(t.any, Object.fromEntries(entries));
  },

  'an object with many keys'(subject) {
    subject.keeps(t.record(Number), Object.fromEntries(range(1000).map((at) => [`k${-at}`, at])));
  },
};
