import { JsonArchive, Serializer, t } from '@satsuma/all';
import { expect } from 'chai';
import fc from 'fast-check';
import { JsonTextArchive } from '../../packages/json/src/text';

const small = new Serializer(new JsonTextArchive());
const full = new Serializer(new JsonArchive());

function outcome(call: () => unknown) {
  try {
    return { value: call() };
  } catch (error) {
    return { ...(error as object), message: (error as Error).message };
  }
}

describe('JsonTextArchive', () => {
  it('saves what JsonArchive saves, and refuses what it refuses', () => {
    const values = fc.anything({ withBigInt: true, withDate: true, withUnicodeString: true });
    fc.assert(
      fc.property(values, (value) => {
        expect(outcome(() => small.save(value))).to.deep.equal(outcome(() => full.save(value)));
      }),
      { seed: 1, numRuns: 300 },
    );
  });

  it('loads what JsonArchive loads, with the same errors', () => {
    const type = t.object({ n: Number, tags: t.optional([String]) });
    const texts = ['{"n":1,"tags":["é"]}', '\ufeff{"n":1}', '\ufeff\ufeff{"n":1}', '{"n":"NaN"}'];
    for (const text of [...texts, '{"n":NaN}', '{"n":1,}', '// a\n{}', '{"n":1}{}', '{"n":', '']) {
      expect(outcome(() => small.load(type, text))).to.deep.equal(
        outcome(() => full.load(type, text)),
      );
    }
  });
});
