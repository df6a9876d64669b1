import { t } from '@satsuma/core';
import { assert, assertRefusal } from '../assert';
import { scribbleOn } from '../checks/isolation';
import { cutsAreRefused } from '../checks/mismatches';
import { FRAMINGS, keepsEach, loadAll, pieces, saveAll } from '../checks/streams';
import { range } from '../samples';
import type { Instance, Members, Model, SubsetChecks, SubsetSubject } from './subset-subject';

/** A class with those members of several kinds that the subset has, and a maker of its instances. */
function parcelOf(subject: SubsetSubject): [Model, (label?: string) => Instance] {
  const candidates = (): Members => ({
    count: [2, t.int, 300],
    sent: [3, Date, new Date(1_710_057_600_123)],
    bytes: [4, Uint8Array, Uint8Array.of(1, 2, 3)],
    weights: [5, [Number], [0.5, -1]],
    notes: [6, t.record(String), { a: 'ñ€🚲' }],
  });
  const held = Object.entries(candidates()).filter(([name, [number, type, value]]) => {
    const Probe = subject.define('Probe', { [name]: [number, type] });
    return subject.holds(Probe, Probe.of({ [name]: value }));
  });
  const Parcel = subject.define('Parcel', {
    label: [1, String],
    ...Object.fromEntries(held.map(([name, [number, type]]) => [name, [number, type]])),
  });
  const fresh = (): Instance =>
    Object.fromEntries(held.map(([name]) => [name, candidates()[name][2]]));
  return [Parcel, (label = 'a') => Parcel.of({ label, ...fresh() })];
}

/** Whole documents: that they stand alone, and how they fail. */
export const documentChecks: SubsetChecks = {
  'values, outputs and inputs have no hold on each other'(subject) {
    const { serializer } = subject;
    const [Parcel, parcel] = parcelOf(subject);
    const value = parcel();
    const saved = serializer.save(value, Parcel);
    scribbleOn(value);
    serializer.save(parcel('another'), Parcel);
    scribbleOn(serializer.load(Parcel, saved));
    const loaded = serializer.load(Parcel, saved);
    scribbleOn(saved);
    subject.same(loaded, parcel());
  },

  'a handler may use the serializer while it is at work'(subject) {
    const [Parcel, parcel] = parcelOf(subject);
    const copy = (label: string): string =>
      subject.convert(parcel(label), Parcel, Parcel).label as string;
    subject.keeps([t.custom({ as: String, save: copy, load: copy })], ['b', 'c']);
  },

  'a mismatch has a path and shows no string, and the serializer works on'(subject) {
    const Loose = subject.define('Line', { a: [1, String], b: [2, String], c: [3, String] });
    const Strict = subject.define('Line', { a: [1, Number], b: [2, String], c: [3, Number] });
    const value = Loose.of({ a: 'hunter2?', b: 'b', c: 'c' });
    const codes = ['type-mismatch', 'invalid-value'] as const;
    const { message } = subject.refuses(value, Loose, Strict, codes, '$.a');
    assert(!message.includes('hunter2'), `The message shows the data: ${message}`);
    const result = subject.serializer.tryLoad(Strict, subject.serializer.save(value, Loose));
    subject.same(!result.ok && result.issues.map(({ path }) => path), ['$.a', '$.c']);
    assertRefusal(() => subject.serializer.save(Strict.of({ a: 1, b: 2 }), Strict), codes, '$.b');
    subject.holds(Loose, value);
  },

  'input that is cut off gives a value or a proper refusal'(subject) {
    const [Parcel, parcel] = parcelOf(subject);
    cutsAreRefused(subject, Parcel, parcel());
  },
};

/** `saveEach` and `loadEach`, for an archive that offers them. */
export const itemChecks: SubsetChecks = {
  async 'items come back in both framings, however the bytes are split'(subject) {
    const [Parcel, parcel] = parcelOf(subject);
    await keepsEach(subject, Parcel, [parcel(), parcel('b'.repeat(200))], [1, 7, 4096]);
    await keepsEach(subject, Parcel, [], [1]);
    const many = range(300).map((at) => parcel('a'.repeat(at * 2 + 1)));
    await keepsEach(subject, Parcel, many, [10_000]);
  },

  async 'a stream that is cut off, or has too large an item, is refused there'(subject) {
    const [Parcel, parcel] = parcelOf(subject);
    for (const framing of FRAMINGS) {
      const bytes = await saveAll(subject, [parcel(), parcel('b'.repeat(5000))], Parcel, framing);
      const failures = [
        ['unexpected-end', bytes.subarray(0, -100), { framing }],
        ['limit', bytes, { framing, maxItemSize: 1000 }],
      ] as const;
      for (const [code, input, options] of failures) {
        const [loaded, rethrow] = await loadAll(subject, Parcel, pieces(input, 64), options);
        subject.same(loaded, [parcel()]);
        assertRefusal(rethrow, code);
      }
    }
  },
};
