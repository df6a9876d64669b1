import { type Framing, type LoadEachOptions, t, type Type } from '@satsuma/core';
import { assert, assertRefusal } from '../assert';
import { Line, Order, range, sampleOrder, STRINGS } from '../samples';
import type { Checks, Subject } from '../subject';

/** Both ways to hold items. */
export const FRAMINGS: readonly Framing[] = ['array', 'sequence'];

/** The chunks are joined last, which shows a writer that reuses them. */
export async function saveAll(
  subject: Subject,
  items: unknown[],
  type: Type,
  framing: Framing,
): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  for await (const chunk of subject.serializer.saveEach(items, type, { framing }))
    chunks.push(chunk);
  return Uint8Array.from(chunks.flatMap((chunk) => [...chunk]));
}

/** Hands out pieces in one buffer, as a caller may that reads a file. */
export function* pieces(bytes: Uint8Array, size: number): Generator<Uint8Array> {
  const buffer = new Uint8Array(size);
  for (let at = 0; at < bytes.length; at += size) {
    const piece = bytes.subarray(at, at + size);
    buffer.set(piece);
    yield buffer.subarray(0, piece.length);
    buffer.fill(0);
  }
}

/** The items that arrive, and a call that throws whatever ended them. */
export async function loadAll(
  subject: Subject,
  type: Type,
  source: Iterable<Uint8Array>,
  options?: LoadEachOptions,
): Promise<[items: unknown[], rethrow: () => void]> {
  const items: unknown[] = [];
  try {
    for await (const item of subject.serializer.loadEach(type, source, options)) items.push(item);
  } catch (error) {
    const rethrow = (): never => {
      throw error;
    };
    return [items, rethrow];
  }
  return [items, () => {}];
}

/** The items must come back in both framings, from pieces of each size. */
export async function keepsEach(
  subject: Subject,
  type: Type,
  items: unknown[],
  sizes: number[],
): Promise<void> {
  for (const framing of FRAMINGS) {
    const bytes = await saveAll(subject, items, type, framing);
    for (const size of sizes) {
      const [loaded, rethrow] = await loadAll(subject, type, pieces(bytes, size), { framing });
      rethrow();
      subject.same(loaded, items);
    }
  }
}

/** `saveEach` and `loadEach`, for an archive that offers them. */
export const streamChecks: Checks = {
  async 'items come back in both framings, however the bytes are split'(subject) {
    await keepsEach(subject, Order, [sampleOrder(), new Order()], [1, 7, 4096]);
    await keepsEach(subject, t.any, [12, 34, null, true, [], {}, ...STRINGS, 56], [1, 4096]);
    await keepsEach(subject, Line, [], [1]);
  },

  async 'a stream of several chunks'(subject) {
    const lines = range(300).map((at) => new Line('a'.repeat(500), at));
    await keepsEach(subject, Line, lines, [10_000]);
  },

  async 'an array is one valid document'(subject) {
    const orders = [sampleOrder(), new Order()];
    const bytes = await saveAll(subject, orders, Order, 'array');
    subject.same(subject.serializer.load([Order], bytes), orders);
  },

  async 'an item arrives before the rest is read'(subject) {
    const lines = range(100).map((at) => new Line('a', at));
    for (const framing of FRAMINGS) {
      const bytes = await saveAll(subject, lines, Line, framing);
      let read = 0;
      const onProgress = (progress: { bytes: number }): number => (read = progress.bytes);
      const items = subject.serializer.loadEach(Line, pieces(bytes, 8), { framing, onProgress });
      subject.same((await items.next()).value, lines[0]);
      await items.return();
      assert(read < bytes.length / 2, `The first item came after ${read} of ${bytes.length} bytes`);
    }
  },

  async 'a path selects the array, and must be there'(subject) {
    const rows = [new Line('a'), new Line('b')];
    const type = t.object({ before: Order, rows: [Line], after: Line });
    const page = { before: sampleOrder(), rows, after: new Line() };
    const bytes = await saveAll(subject, [{ ...page, rows: [] }, page], type, 'array');
    const [loaded, rethrow] = await loadAll(subject, Line, pieces(bytes, 5), { path: [1, 'rows'] });
    rethrow();
    subject.same(loaded, rows);
    const [, missing] = await loadAll(subject, Line, [bytes], { path: [1, 'columns'] });
    assertRefusal(missing, 'missing-key');
  },

  async 'an error names its item, after those before it'(subject) {
    for (const framing of FRAMINGS) {
      const bytes = await saveAll(subject, [{ sku: 'a' }, { sku: 1 }], t.any, framing);
      const [loaded, rethrow] = await loadAll(subject, Line, [bytes], { framing });
      subject.same(loaded, [new Line('a')]);
      subject.same(assertRefusal(rethrow, 'type-mismatch', '$[1].sku').index, 1);
    }
  },

  async 'a stream that is cut off inside an item is refused'(subject) {
    for (const framing of FRAMINGS) {
      const bytes = await saveAll(
        subject,
        [new Line('a'), new Line('b'.repeat(200))],
        Line,
        framing,
      );
      const [loaded, rethrow] = await loadAll(subject, Line, [bytes.subarray(0, -100)], {
        framing,
      });
      subject.same(loaded, [new Line('a')]);
      assertRefusal(rethrow, 'unexpected-end');
    }
  },

  async 'maxItemSize holds'(subject) {
    const bytes = await saveAll(subject, ['a', 'b'.repeat(5000)], String, 'array');
    const [loaded, rethrow] = await loadAll(subject, String, pieces(bytes, 64), {
      maxItemSize: 500,
    });
    subject.same(loaded, ['a']);
    assertRefusal(rethrow, 'limit');
  },

  async 'references stay within their item'(subject) {
    if (subject.limits.references === false) return;
    const sharing = subject.with({ references: true });
    const pairs = ['a', 'b', 'c'].map((sku) => Array<Line>(2).fill(new Line(sku)));
    await keepsEach(sharing, [Line], pairs, [3]);
    const bytes = await saveAll(sharing, pairs, [Line], 'array');
    sharing.same(sharing.serializer.load([[Line]], bytes), pairs);
  },
};
