import { t } from '@satsuma/core';
import { assertRefusal } from '../assert';
import { Line, Order, sampleOrder } from '../samples';
import type { Checks } from '../subject';

/** Overwrites whatever can be changed in a value or a document. */
export function scribbleOn(value: unknown, seen = new Set<unknown>()): void {
  if (typeof value !== 'object' || value === null || seen.has(value)) return;
  seen.add(value);
  if (ArrayBuffer.isView(value)) {
    new Uint8Array(value.buffer, value.byteOffset, value.byteLength).fill(0x55);
  } else if (value instanceof ArrayBuffer) {
    new Uint8Array(value).fill(0x55);
  } else if (value instanceof Date) {
    value.setTime(0x55);
  } else if (value instanceof Map || value instanceof Set) {
    for (const part of value) scribbleOn(part, seen);
    value.clear();
  } else {
    for (const [key, part] of Object.entries(value)) {
      scribbleOn(part, seen);
      Reflect.set(value, key, 0x55);
    }
  }
}

const WITH_NUMBERS = t.tuple(Order, [Number], ArrayBuffer);
const sample = (): unknown => [sampleOrder(), [1, 2], Uint8Array.of(1, 2).buffer];

/** Values, documents and calls have no hold on each other. */
export const isolationChecks: Checks = {
  'a later save leaves an earlier output alone'(subject) {
    const { serializer } = subject;
    const saved = serializer.save(sampleOrder());
    serializer.save(new Order());
    subject.same(serializer.load(Order, saved), sampleOrder());
  },

  'the output does not change with the value'(subject) {
    const value = sample();
    const saved = subject.serializer.save(value, WITH_NUMBERS);
    subject.same(value, sample());
    scribbleOn(value);
    subject.same(subject.serializer.load(WITH_NUMBERS, saved), sample());
  },

  'a loaded value does not change with the input'(subject) {
    const saved = subject.serializer.save(sample(), WITH_NUMBERS);
    const loaded = subject.serializer.load(WITH_NUMBERS, saved);
    scribbleOn(saved);
    subject.same(loaded, sample());
  },

  'an input loads again, whatever became of the first value'(subject) {
    const saved = subject.serializer.save(sample(), WITH_NUMBERS);
    scribbleOn(subject.serializer.load(WITH_NUMBERS, saved));
    subject.same(subject.serializer.load(WITH_NUMBERS, saved), sample());
  },

  'each document stands alone, and is the same each time'(subject) {
    const [first, second] = [1, 2].map(() => subject.serializer.save(sampleOrder()));
    subject.same(subject.with({}).serializer.load(Order, second), sampleOrder());
    subject.same(second, first);
  },

  'the serializer works on after a refusal'(subject) {
    const { serializer } = subject;
    const type = t.record([Line]);
    assertRefusal(
      () => serializer.save({ a: [new Line('a', 0.5)] }, type),
      'invalid-value',
      '$.a[0].quantity',
    );
    subject.keeps(type, { b: [new Line('b')] });
    subject.refuses({ a: [{ sku: 1 }] }, t.any, type, 'type-mismatch');
    subject.keeps(type, { c: [new Line('c')] });
  },
};
