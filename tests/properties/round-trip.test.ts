import { PlainArchive, SerializationError, Serializer, SerializerOptions, t } from '@satsuma/all';
import { expect } from 'chai';
import fc from 'fast-check';
import { expectSame, json } from '../core/support';
import { archivesForProperties as archives } from '../support/archives';
import { graphOf, viewsIn } from './graphs';
import { models } from './models';

/** `RUNS` and `SEED` make the search longer or different. */
const parameters = {
  numRuns: Number(process.env.RUNS ?? 40),
  seed: Number(process.env.SEED ?? 1),
  endOnFailure: true,
};

type Graph = ReturnType<typeof graphOf>;

const forAllGraphs = (shares: boolean, check: (graph: Graph, gen: fc.GeneratorValue) => void) =>
  fc.assert(
    fc.property(models, fc.noBias(fc.gen()), (model, gen) =>
      check(graphOf(model, gen, shares), gen),
    ),
    parameters,
  );

const enginePairs = (options: SerializerOptions) =>
  Object.values(archives).map((archive) =>
    [true, false].map((jit) => new Serializer(archive, { ...options, jit })),
  );

/** For each pair of views, how far apart they start, if they overlap. */
const overlaps = (root: unknown) =>
  viewsIn(root).flatMap((a, _, all) =>
    all.map(
      (b) =>
        a.buffer === b.buffer &&
        Math.max(a.byteOffset, b.byteOffset) <
          Math.min(a.byteOffset + a.byteLength, b.byteOffset + b.byteLength) &&
        a.byteOffset - b.byteOffset,
    ),
  );

function outcome(call: () => unknown) {
  try {
    return { value: call() };
  } catch (error) {
    if (!(error instanceof SerializationError) || error.code === 'user-code') throw error;
    return { refusal: [error.code, error.message] };
  }
}

/** Replaces, removes or adds one thing somewhere in plain data. */
function damage(data: unknown, gen: fc.GeneratorValue) {
  const containers: any[] = [data];
  for (const container of containers)
    containers.push(...Object.values(container).filter((item) => item instanceof Object));
  const victim = containers[gen(fc.nat, containers.length - 1)];
  const keys = [
    ...Object.keys(victim),
    ...(Array.isArray(victim) ? [victim.length] : ['extra', '$version']),
  ];
  const key = keys[gen(fc.nat, keys.length - 1)];
  const junk = [undefined, null, 1.5, 'text', true, [], [[1]], {}, { $ref: '1' }, { $ref: '2' }][
    gen(fc.nat, 9)
  ];
  if (junk !== undefined) Object.defineProperty(victim, key, { value: junk, enumerable: true });
  else if (Array.isArray(victim)) victim.splice(+key, 1);
  else delete victim[key];
}

describe('random models and graphs', () => {
  for (const references of [false, true]) {
    describe(references ? 'with sharing, cycles and views' : 'as trees', () => {
      it('come back the same from every archive, and both engines write the same', () => {
        const pairs = enginePairs({ references });
        forAllGraphs(references, ({ type, value }) => {
          for (const [fast, plain] of pairs) {
            const saved = fast.save(value, type);
            expect(plain.save(value, type)).to.deep.equal(saved);
            for (const serializer of [fast, plain]) {
              const loaded = serializer.load(type, saved);
              expectSame(loaded, value, references);
              if (references) expect(overlaps(loaded)).to.deep.equal(overlaps(value));
            }
          }
        });
      });

      it('come back the same from clone and tryLoad', () => {
        const serializer = json({ references });
        forAllGraphs(references, ({ type, value }) => {
          expectSame(serializer.clone(value, type), value, references);
          const result = serializer.tryLoad(type, serializer.save(value, type));
          expectSame(result, { ok: true, value }, references);
        });
      });

      it('once damaged, give both engines and tryLoad the same value or refusal', () => {
        const pairs = enginePairs({ references });
        const toPlain = new Serializer(new PlainArchive(), { references });
        let refusals = 0;
        forAllGraphs(references, ({ type, value }, gen) => {
          const data = toPlain.save(value, type);
          damage(data, gen);
          for (const [fast, plain] of pairs) {
            const input = new Serializer(fast.archive).save(data, t.any);
            const result = outcome(() => fast.load(type, input));
            expectSame(
              outcome(() => plain.load(type, input)),
              result,
              references,
            );
            expect(fast.tryLoad(type, input).ok).to.equal(!result.refusal);
            // What was accepted is of the declared type, so it can be saved.
            if (result.refusal) refusals++;
            else fast.save(result.value, type);
          }
        });
        expect(refusals).to.be.above(parameters.numRuns);
      });
    });
  }
});
