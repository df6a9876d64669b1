import { t, type Type } from '@satsuma/core';
import { assertRefusal } from '../assert';
import { Line } from '../samples';
import type { Checks } from '../subject';

/** Near the default `maxDepth`. */
const DEEP = 900;

function nested(depth: number, wrap: (inner: unknown) => unknown): unknown {
  let value: unknown = 1;
  for (let level = 0; level < depth; level++) value = wrap(value);
  return value;
}

const WRAPPERS = [(inner: unknown) => [inner], (inner: unknown) => ({ a: inner })];

/** `maxDepth` and `maxBigIntDigits`. */
export const limitChecks: Checks = {
  'deep nesting within the limit'(subject) {
    const depth = Math.min(subject.limits.depth ?? DEEP, DEEP);
    subject.keeps(t.any, ...WRAPPERS.map((wrap) => nested(depth, wrap)));
  },

  'maxDepth is exact, on save and on load'(subject) {
    const shallow = subject.with({ maxDepth: 8 });
    for (const wrap of WRAPPERS) {
      shallow.keeps(t.any, nested(8, wrap));
      const saved = subject.serializer.save(nested(9, wrap), t.any);
      assertRefusal(() => shallow.serializer.save(nested(9, wrap), t.any), 'limit');
      assertRefusal(() => shallow.serializer.load(t.any, saved), 'limit');
    }
  },

  'a map is one level, however it is written'(subject) {
    const type = nested(8, (inner) => t.map(Number, inner === 1 ? Number : (inner as Type)));
    const value = nested(8, (inner) => new Map([[1, inner]]));
    subject.with({ maxDepth: 8 }).keeps(type as Type, value);
  },

  'maxDepth holds in skipped values'(subject) {
    const shallow = subject.with({ maxDepth: 8 });
    for (const wrap of WRAPPERS) {
      const saved = (depth: number): unknown =>
        subject.serializer.save({ unknown: nested(depth, wrap), sku: 'a' }, t.any);
      subject.same(shallow.serializer.load(Line, saved(7)), new Line('a'));
      assertRefusal(() => shallow.serializer.load(Line, saved(40)), 'limit');
    }
  },

  'maxBigIntDigits holds on load'(subject) {
    const short = subject.with({ maxBigIntDigits: 30 });
    for (const type of [BigInt, t.any]) {
      short.keeps(type, 10n ** 29n);
      const saved = subject.serializer.save(10n ** 60n, type);
      assertRefusal(() => short.serializer.load(type, saved), 'limit');
    }
  },
};
