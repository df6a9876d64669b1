import { Key, PlainArchive, RecordShape, Serialize, Serializer, t } from '@satsuma/core';
import { expect } from 'chai';
import fc from 'fast-check';
import { expectSame } from '../core/support';
import { graphOf } from '../properties/graphs';
import { models } from '../properties/models';
import { outcome, ReferenceArchive } from './reference';

const parameters = {
  numRuns: Number(process.env.RUNS ?? 80),
  seed: Number(process.env.SEED ?? 1),
  endOnFailure: true,
};

/** Counts the records that its shapes' generated functions made and took. */
class CountingArchive extends PlainArchive {
  built = 0;
  spread = 0;

  override createShape(keys: readonly string[], aliases: ReadonlyMap<string, number>) {
    const shape: any = super.createShape(keys, aliases);
    for (const [name, counter] of [
      ['build', 'built'],
      ['spread', 'spread'],
    ] as const) {
      let current = shape[name];
      const counting = (...args: unknown[]) => {
        const isGenerated = current.name === `${name}Record`;
        const result = current(...args);
        if (isGenerated && result) this[counter]++;
        return result;
      };
      Object.defineProperty(shape, name, { get: () => counting, set: (next) => (current = next) });
    }
    return shape;
  }
}

/** Reorders, removes, adds or replaces something in one object or array of plain data. */
function disturb(data: unknown, gen: fc.GeneratorValue) {
  const containers: any[] = [data];
  for (const container of containers)
    containers.push(...Object.values(container).filter((item) => item instanceof Object));
  const victim = containers[gen(fc.nat, containers.length - 1)];
  const keys = [...Object.keys(victim), Array.isArray(victim) ? victim.length : 'extra'];
  const key = keys[gen(fc.nat, keys.length - 1)];
  const junk = [victim[key], victim[key], undefined, null, 1.5, 'text', [[1]], {}, { $ref: '1' }];
  const choice = gen(fc.nat, junk.length);
  if (key === '__proto__' && !Object.hasOwn(victim, key)) return;
  delete victim[key];
  const property = { value: junk[choice], enumerable: true, configurable: true };
  if (choice < junk.length) Object.defineProperty(victim, key, property);
}

describe('PlainArchive, beside a tree archive', () => {
  for (const references of [false, true]) {
    it(`gives the same data, values and refusals, references ${references ? 'on' : 'off'}`, () => {
      const [fast, slow] = [new CountingArchive(), new CountingArchive()];
      const reference = new Serializer(new ReferenceArchive(), { references });
      const subjects = [
        new Serializer(fast, { references }),
        new Serializer(slow, { references, jit: false }),
      ];
      let refusals = 0;
      const check = (model: any, gen: fc.GeneratorValue) => {
        const { type, value } = graphOf(model, gen, references);
        const data = reference.save(value, type);
        for (const subject of subjects) expectSame(subject.save(value, type), data);
        for (let round = 0; round < 4; round++) {
          const issuesOf = (serializer: Serializer) =>
            outcome(() => {
              const result = serializer.tryLoad(type, data);
              return result.ok || result.issues.map(({ message }) => message);
            });
          const expected = outcome(() => reference.load(type, data));
          if (expected.refusal) refusals++;
          for (const subject of subjects) {
            const loaded = outcome(() => subject.load(type, data));
            expectSame(loaded, expected, references);
            expect(issuesOf(subject)).to.deep.equal(issuesOf(reference));
          }
          disturb(data, gen);
        }
      };
      fc.assert(fc.property(models, fc.noBias(fc.gen()), check), parameters);
      expect(refusals).to.be.above(20);
      expect(fast.built).to.be.above(20);
      // With references the whole input is indexed first, so no record is opened by its shape.
      if (!references) expect(fast.spread).to.be.above(20);
      expect([slow.built, slow.spread]).to.deep.equal([0, 0]);
    });
  }

  it('keeps any key as text in generated code', () => {
    const keys = ['7', '__proto__', 'toString', '"]; throw 1; //', '${1}\u2028\\', ''];
    const type = t.object(Object.fromEntries(keys.map((key) => [key, t.optional(Number)])));
    const archive = new CountingArchive();
    const serializer = new Serializer(archive);
    for (const present of [keys, keys, keys.slice(1), keys.slice(0, 3)]) {
      const data = Object.fromEntries(present.map((key, index) => [key, index]));
      for (const result of [serializer.save(data, type), serializer.load(type, data)]) {
        expect(Object.entries(result as object)).to.deep.equal(Object.entries(data));
        expect(Object.getPrototypeOf(result)).to.equal(Object.prototype);
      }
    }
    expect([archive.built, archive.spread]).to.deep.equal([4, 4]);
  });

  it('works with the shapes of an archive that wraps it', () => {
    class Wrapper extends PlainArchive {
      override createShape = (keys: readonly string[], aliases: ReadonlyMap<string, number>) =>
        new RecordShape(keys, aliases);
    }
    class Point {
      @Key('x', { aliases: ['left'] }) @Serialize(Number) x!: number;
    }
    const serializer = new Serializer(new Wrapper());
    expect(serializer.save(serializer.load(Point, { left: 2 }))).to.deep.equal({ x: 2 });
  });
});
