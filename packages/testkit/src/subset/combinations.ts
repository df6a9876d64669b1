import { t, type Type } from '@satsuma/core';
import type { SubsetChecks, SubsetSubject } from './subset-subject';

type Sample = readonly [type: Type, ...values: unknown[]];

/** For each kind of type, its zero or empty value and one or two others. */
function samplesFor(subject: SubsetSubject): Sample[] {
  const Line = subject.define('Line', { sku: [1, String], quantity: [2, t.int] });
  const Note = subject.define('Note', { text: [1, t.optional(String)] });
  return [
    [String, '', 'a', 'ñ€🚲', '\ud800'],
    [Number, 0, -0, 1.5],
    [t.int, 0, -1, 2 ** 40],
    [BigInt, 0n, -(2n ** 63n), 2n ** 64n],
    [Boolean, false, true],
    [Date, new Date(0), new Date(-1), new Date(1_710_057_600_123)],
    [URL, new URL('https://example.com/a?b#c')],
    [RegExp, /a+/g],
    [Uint8Array, Uint8Array.of(), Uint8Array.of(0, 255)],
    [Int16Array, Int16Array.of(), Int16Array.of(0, -1)],
    [t.enum({ None: 0, Some: 5 }), 0, 5],
    [t.enum({ None: 0, Less: -1 }, { by: 'value' }), 0, -1],
    [t.enum({ Low: 1, High: 2 }), 1, 2],
    [t.enum({ Open: 'open', Shut: 'shut' }), 'open', 'shut'],
    [t.literal('', 'a'), '', 'a'],
    [t.custom({ as: String, save: (n: number) => `#${n}`, load: (text) => +text.slice(1) }), 0, 1],
    [[Number], [], [0], [1, 2]],
    [t.record(String), {}, { a: '' }],
    [t.nullable(Number), null, 0],
    [t.union(String, Number), '1', 1],
    [t.object({ a: Number }), { a: 0 }],
    [t.any, null, 1, { a: ['b'] }],
    [Line, Line.of({ sku: '', quantity: 0 }), Line.of({ sku: 'a', quantity: 2 })],
    [Note, new Note(), Note.of({ text: '' })],
  ];
}

/** Ways to put a type and its values inside another. */
const SURROUNDINGS: Record<string, (type: Type, values: unknown[]) => Sample> = {
  alone: (type, values) => [type, ...values],
  optional: (type, values) => [t.optional(type), ...values.filter((one) => one !== null)],
  nullable: (type, values) => [t.nullable(type), null, ...values],
  'in an array': (type, values) => [[type], [], values, ...values.map((one) => [one])],
  'in a set': (type, values) => [t.set(type), new Set(), ...values.map((one) => new Set([one]))],
  'in a tuple': (type, values) => [t.tuple(type, String), ...values.map((one) => [one, 'a'])],
  'in a record': (type, values) => [t.record(type), {}, ...values.map((b) => ({ b, a: b }))],
  'as the value of a map': (type, values) => [
    t.map(t.int, type),
    ...values.map((one) => new Map([2, 0].map((key) => [key, one]))),
  ],
  'as the key of a map': (type, values) => [
    t.map(type, String),
    new Map(),
    ...values.map((one) => new Map([[one, 'a']])),
  ],
};

/** Every kind of type in every kind of place, which is where a subset's edges are. */
export const combinationChecks: SubsetChecks = {
  ...Object.fromEntries(
    Object.entries(SURROUNDINGS).map(([title, surround]) => [
      `every kind of value, ${title}`,
      (subject: SubsetSubject): void => {
        for (const [type, ...values] of samplesFor(subject)) {
          subject.keeps(...surround(type, values));
        }
      },
    ]),
  ),

  'an optional member that is absent stays absent'(subject) {
    for (const [type] of samplesFor(subject)) {
      const Holder = subject.define('Holder', { id: [1, Number], payload: [2, t.optional(type)] });
      subject.holds(Holder, Holder.of({ id: 1 }));
    }
  },

  'a zero does not load as the initial value'(subject) {
    for (const [type, payload, ...others] of samplesFor(subject)) {
      const Holder = subject.define('Holder', { payload: [1, type, others[0] ?? payload] });
      subject.holds(Holder, Holder.of({ payload }));
    }
  },
};
