import { Archive, type ArchiveSettings, Serialize, Serializer, t, Type } from '@satsuma/core';
import { archiveChecks } from '@satsuma/testkit';
import { expect } from 'chai';
import fc from 'fast-check';
import { CloneArchive } from '../../packages/core/src/archive/clone/clone-archive';
import type { Tape } from '../../packages/core/src/archive/clone/tape';
import { TreeReader, TreeWriter } from '@satsuma/core';
import { expectSame } from '../core/support';
import { graphOf } from '../properties/graphs';
import { models } from '../properties/models';
import { outcome } from './reference';

/** The simplest archive that keeps every token: a tree. The tape must give the same results. */
class MemoryWriter extends TreeWriter<any, any> {
  override writeNumberText = (text: string) => this.add({ kind: 'number', text });
  protected scalar = (value: unknown) => value;
  protected array = (items: unknown[]) => ({ kind: 'array', items });
  protected object = (entries: unknown[]) => ({ kind: 'object', entries });
  protected document = (root: unknown) => root;
}

class MemoryReader extends TreeReader<any> {
  protected open = (node: any) => node;
}

/** The conformance suite loads a document more than once, which `clone` never does. */
class RereadableArchive extends CloneArchive {
  override createReader(tape: Tape, settings: ArchiveSettings) {
    const copy = Object.assign(Object.create(tape), { words: tape.words.slice(0, tape.length) });
    return super.createReader(copy, settings);
  }
}

/** A tree of nodes in their JSON form, which is what the tape has to behave as. */
class TreeArchive extends Archive<any> {
  createWriter = () => new MemoryWriter();
  createReader = (node: any, settings: ArchiveSettings) => new MemoryReader(node, settings);
}

describe('the conformance suite on the archive of clone', () => {
  for (const { name, run } of archiveChecks(new RereadableArchive(), { positions: false })) {
    // These are about a document that outlives its load. A tape gives its arrays away instead.
    if (!name.startsWith('isolation:')) it(name, run);
  }
});

describe('the archive of clone, beside a tree', () => {
  const through = (archive: Archive<any>, value: unknown, from: Type, to: Type, options = {}) => {
    const serializer = new Serializer(archive, options);
    return outcome(() => serializer.load(to, serializer.save(value, from)));
  };

  for (const references of [false, true]) {
    it(`gives the same copies of random graphs, references ${references ? 'on' : 'off'}`, () => {
      const check = (model: any, gen: fc.GeneratorValue) => {
        const { type, value } = graphOf(model, gen, references);
        const copy = through(new CloneArchive(), value, type, type, { references });
        expectSame(copy, through(new TreeArchive(), value, type, type, { references }), references);
        expectSame(copy.value, value, references);
      };
      fc.assert(fc.property(models, fc.noBias(fc.gen()), check), { numRuns: 60, seed: 1 });
    });
  }

  it('gives the same value or refusal when one type is read as another', () => {
    class Wide {
      @Serialize(t.optional(Number)) a?: number;
      @Serialize(Number) b = 2;
      @Serialize(t.optional(Number)) c?: number;
    }
    const numbers = [0, -0, -1, 0.1, 2 ** 27 - 1, 2 ** 27, -(2 ** 27), -(2 ** 27) - 1, 1e300, NaN];
    const samples: [Type, unknown][] = [
      ...numbers.map((value): [Type, unknown] => [Number, value]),
      [[Number], numbers],
      [t.any, 2n ** 64n + 1n],
      [t.any, { b: 1, z: [null, true] }],
      [BigInt, -5n],
      [BigInt, 2n ** 80n],
      [String, '2024-03-10'],
      [Boolean, true],
      [Date, new Date(5)],
      [Uint8Array, new Uint8Array([1, 2])],
      [Int16Array, new Int16Array([1, -2])],
      [BigInt64Array, new BigInt64Array([3n])],
      [Float64Array, new Float64Array()],
      [t.set(Number), new Set([2, 1])],
      [t.map(Number, Number), new Map([[2, 1]])],
      [Wide, new Wide()],
      [t.object({ c: Number, b: Number }), { c: 1, b: 5 }],
    ];
    const targets = [...new Set([...samples.map(([type]) => type), t.int, t.record(Number)])];
    for (const [from, value] of samples) {
      for (const to of targets) {
        // A value follows, to show that the reader has ended up in the right place.
        const args = [[value, 'next'], t.tuple(from, String), t.tuple(to, String)] as const;
        expect(through(new CloneArchive(), ...args)).to.deep.equal(
          through(new TreeArchive(), ...args),
        );
      }
    }
  });

  it('copies an array when it is written, and again if it is read twice', () => {
    const archive = new CloneArchive();
    const [writer, bytes] = [archive.createWriter(), Buffer.from([1])];
    writer.writeBytes(bytes);
    bytes[0] = 2;
    const settings = { references: false, maxDepth: 9, maxBigIntDigits: 99 };
    const reader = archive.createReader(writer.finish(), settings);
    const [start, first] = [reader.mark(), reader.readBytes()];
    reader.seek(start);
    const second = reader.readBytes();
    expect([...first, ...second]).to.deep.equal([1, 1]);
    expect(second).not.to.equal(first);
  });

  it('keeps two long tapes apart', () => {
    const serializer = new Serializer(new CloneArchive());
    const lists = ['a', 'b', 'c'].map((name) => Array.from({ length: 9000 }, (_, at) => name + at));
    expect(serializer.load([String], serializer.save(lists[0], [String]))).to.deep.equal(lists[0]);
    const tapes = lists.map((list) => serializer.save(list, [String]));
    expect(tapes.map((tape) => serializer.load([String], tape))).to.deep.equal(lists);
  });
});
