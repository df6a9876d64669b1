import { Serializer } from '@satsuma/all';
import { expect } from 'chai';
import fc from 'fast-check';
import { inspect } from 'node:util';
import { documentOf, json } from '../core/support';
import { archivesForProperties as archives } from '../support/archives';
import { Below, hiddenIn, Recipe, recipesOf, SECRET } from './recipes';

/** `RUNS` and `SEED` make the search longer or different. */
const parameters = {
  numRuns: Number(process.env.RUNS ?? 25),
  seed: Number(process.env.SEED ?? 1),
  endOnFailure: true,
};

/** A recipe draws thousands of numbers, which this gives far faster than `fc.gen` does. */
function belowFrom(seed: number): Below {
  return (limit) => {
    seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
    return Math.floor((seed / 2 ** 32) * limit);
  };
}

/** Checks a property of random recipes, and names the one that breaks it. */
function forAll(draw: (below: Below) => Recipe, check: (recipe: Recipe) => void) {
  let title = '';
  const property = fc.property(fc.noBias(fc.nat()), (seed) => {
    const recipe = draw(belowFrom(seed));
    title = recipe.title;
    check(recipe);
  });
  const { failed, errorInstance } = fc.check(property, parameters);
  if (!failed) return;
  (errorInstance as Error).message += `\n${title}`;
  throw errorInstance;
}

/** The classes and the data of a value, and with `identity` which of its objects are one. */
function outline(root: unknown, identity: boolean) {
  const seen = new Map<object, number>();
  const visit = (value: any): unknown => {
    if (!(value instanceof Object) || value instanceof Date) return value;
    if (identity && seen.has(value)) return `object ${seen.get(value)}`;
    seen.set(value, seen.size);
    if (Symbol.iterator in value) return [value.constructor.name, ...[...value].map(visit)];
    const names = Object.keys(value).filter((name) => value[name] !== undefined);
    return [value.constructor.name, ...names.sort().map((name) => [name, visit(value[name])])];
  };
  return JSON.stringify(visit(root));
}

const textOf = (output: unknown) =>
  output instanceof Uint8Array
    ? Buffer.from(output).toString('latin1')
    : inspect(output, { depth: null, maxStringLength: null });

for (const references of [false, true]) {
  describe(`features in combination, ${references ? 'with' : 'without'} references`, () => {
    const expectLoaded = (actual: unknown, expected: unknown, how: string) =>
      expect(outline(actual, references), how).to.equal(outline(expected, references));

    it('what is saved loads equal, and a planted secret is in no output', () => {
      forAll(
        (below) => recipesOf(below, references).anything(2),
        ({ type, make }) => {
          const [value, expected] = make();
          for (const [name, archive] of Object.entries(archives)) {
            const [fast, plain] = [true, false].map(
              (jit) => new Serializer(archive, { references, jit, guesses: 'error' }),
            );
            const saved = fast.save(value, type);
            expect(textOf(saved), name).to.not.include(SECRET);
            expect(plain.save(value, type), name).to.deep.equal(saved);
            expectLoaded(fast.load(type, saved), expected, name);
            expectLoaded((plain.tryLoad(type, saved) as any).value, expected, `${name}, tryLoad`);
          }
        },
      );
    });

    it('a clone saves as its original does, and so does structural', () => {
      const serializer = json({ references });
      forAll(
        (below) => recipesOf(below, references).anything(2),
        ({ type, make }) => {
          const [value] = make();
          const saved = serializer.save(value, type);
          expect(serializer.save(serializer.clone(value, type), type), 'clone').to.equal(saved);
          expect(json({ references, structural: true }).save(value, type)).to.equal(saved);
        },
      );
    });

    it('loadInto sets what the input has, and changes nothing else', () => {
      const serializer = json({ references });
      forAll(
        (below) => recipesOf(below, false).classOf(2, undefined, { version: 1 }),
        ({ type, make }) => {
          for (const merge of references ? [false] : [false, true]) {
            const [[target], [value, expected]] = [make(), make()];
            const [before, members] = [outline(target, true), Object.values(target)];
            serializer.loadInto(target, documentOf(serializer, {}), { merge });
            expect(outline(target, true)).to.equal(before);
            expect(Object.values(target)).to.have.ordered.members(members);

            const [saved, hidden] = [serializer.save(value, type), hiddenIn(target)];
            serializer.loadInto(target, saved, { merge });
            expect(hiddenIn(target)).to.have.ordered.members(hidden).and.length.above(0);

            const blank = serializer.loadInto(new type(), saved, { merge });
            expectLoaded(blank, expected, `merge ${merge}`);
          }
        },
      );
    });
  });
}
