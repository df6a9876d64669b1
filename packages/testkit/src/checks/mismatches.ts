import { t, type Type } from '@satsuma/core';
import { assert, assertRefusal } from '../assert';
import { Line, Order, sampleOrder } from '../samples';
import type { Checks, Subject } from '../subject';

/** For each kind, its type, and values that a careless reader would take for another kind. */
const KINDS: readonly (readonly [type: Type, ...values: unknown[]])[] = [
  [Boolean, true, false],
  [Number, 0, 1],
  [String, '', '1', 'true', 'null'],
  [[t.any], [], ['a']],
  [t.record(t.any), {}, { item: 'a' }, { 0: 'a' }],
];

const REFUSED = ['type-mismatch', 'invalid-value'] as const;

/** Wherever the saved value is cut off, the reader must not crash. */
export function cutsAreRefused({ serializer }: Subject, type: Type, value: unknown): void {
  const saved = serializer.save(value, type);
  // Other kinds of output cannot be cut.
  if (typeof saved !== 'string' && !(saved instanceof Uint8Array)) return;
  for (let length = 0; length < saved.length; length += 1 + (length >> 5)) {
    const result = serializer.tryLoad(type, saved.slice(0, length));
    const crash = !result.ok && result.issues.find(({ code }) => code === 'user-code');
    if (crash)
      throw new Error(`Cut at ${length}, the reader threw ${crash.cause}`, { cause: crash });
  }
}

/** Data that is not what the type says. */
export const mismatchChecks: Checks = {
  'no kind of value loads as another'(subject) {
    for (const [expected] of KINDS) {
      const others = KINDS.flatMap(([type, ...values]) => (type === expected ? [] : values));
      for (const value of [null, ...others]) {
        subject.refuses(
          { a: [value] },
          t.any,
          t.object({ a: [expected] }),
          'type-mismatch',
          '$.a[0]',
        );
      }
    }
  },

  'built-in types refuse other values'(subject) {
    const types = [BigInt, Date, RegExp, URL, Uint8Array, Int16Array, t.set(Number), Line];
    for (const type of [...types, t.map(Number, Number)]) {
      for (const value of [null, true, '?'])
        subject.refuses([value], t.any, [type], REFUSED, '$[0]');
    }
    subject.refuses(1.5, Number, t.int, 'invalid-value');
    subject.refuses([1, 40_000], [Number], Int16Array, 'invalid-value', '$[1]');
    subject.refuses([1, '2'], t.any, [Number], 'type-mismatch', '$[1]');
  },

  'a tuple has its length'(subject) {
    for (const items of [[1], [1, 2, 3]]) {
      subject.refuses(items, [Number], t.tuple(Number, Number), REFUSED);
    }
  },

  'an error has a path, and a position that follows the data'(subject) {
    const type = t.object({ 'a.b': [Line] });
    const [early, late] = [0, 1].map((index) => {
      const lines: unknown[] = [{ quantity: 1 }, { quantity: 1 }];
      lines[index] = { quantity: 'x' };
      const path = `$["a.b"][${index}].quantity`;
      return subject.refuses({ 'a.b': lines }, t.any, type, 'type-mismatch', path);
    });
    if (subject.limits.positions === false) return;
    const distance =
      early.offset === undefined
        ? late.line! - early.line! || late.column! - early.column!
        : late.offset! - early.offset;
    assert(
      distance > 0,
      `Expected a later position in "${late.message}" than in "${early.message}"`,
    );
  },

  'an error never repeats a string from the data'(subject) {
    for (const type of [Number, Boolean, BigInt, Date, RegExp, URL, Uint8Array, [Number], Line]) {
      const { message } = subject.refuses('hunter2?', String, type, REFUSED);
      assert(!message.includes('hunter2'), `The message shows the data: ${message}`);
    }
  },

  'tryLoad finds every mismatch'(subject) {
    const { serializer } = subject;
    const data = [{ sku: [{ a: [1] }], quantity: 'x' }, { sku: 'a' }, [[]], { quantity: 0.5 }];
    const result = serializer.tryLoad([Line], serializer.save(data, t.any));
    assert(!result.ok, 'Expected issues, got a value');
    const paths = result.issues.map(({ path }) => path).sort();
    subject.same(paths, ['$[0].quantity', '$[0].sku', '$[2]', '$[3].quantity']);
    const good = serializer.tryLoad(Order, serializer.save(sampleOrder()));
    subject.same(good, { ok: true, value: sampleOrder() });
  },

  'loadInto changes all or nothing'(subject) {
    const { serializer } = subject;
    const line = new Line('a', 2);
    const bad = serializer.save({ sku: 'b', quantity: 'x' }, t.any);
    assertRefusal(() => serializer.loadInto(line, bad), 'type-mismatch', '$.quantity');
    serializer.loadInto(line, serializer.save({ quantity: 3 }, t.any));
    subject.same(line, new Line('a', 3));
  },

  'input that is cut off gives a value or a proper refusal'(subject) {
    cutsAreRefused(subject, Order, sampleOrder());
  },
};
