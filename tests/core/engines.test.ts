import * as satsuma from '@satsuma/all';
import { expect } from 'chai';
import { anotherCopy } from './support';

/** Saves and loads one class, and says how often code was generated and from where members were used. */
function observe(library: typeof satsuma, jit: boolean | undefined, isForbidden = false) {
  const callers: boolean[] = [];
  const note = () =>
    callers.push(/eval at /.test(new Error().stack!.split('\n').slice(0, 4).join()));
  class Probe {
    get n() {
      return (note(), 1);
    }
    set n(_) {
      note();
    }
  }
  library.annotate(Probe, { members: { n: Number } });
  const serializer = new library.Serializer(new library.JsonArchive(), { jit });
  const original = Function;
  let attempts = 0;
  globalThis.Function = new Proxy(original, {
    construct(target, args) {
      attempts++;
      if (isForbidden) throw new EvalError('Code generation from strings disallowed');
      return new target(...args);
    },
  });
  try {
    for (let round = 0; round < 2; round++) {
      expect(serializer.save(new Probe())).to.equal('{"n":1}');
      expect(serializer.load(Probe, '{"n":2}')).to.be.instanceOf(Probe);
    }
  } finally {
    globalThis.Function = original;
  }
  return { attempts, fromGeneratedCode: callers };
}

describe('the two engines', () => {
  const always = (value: boolean) => Array(4).fill(value);

  it('by default, generate code once in each direction and run it', () => {
    expect(observe(satsuma, undefined)).to.deep.equal({
      attempts: 2,
      fromGeneratedCode: always(true),
    });
  });

  it('with jit off, never try', () => {
    expect(observe(satsuma, false)).to.deep.equal({
      attempts: 0,
      fromGeneratedCode: always(false),
    });
  });

  it('where new Function is forbidden, try once and then do without', () => {
    const copy = anotherCopy();
    expect(observe(copy, true, true)).to.deep.equal({
      attempts: 1,
      fromGeneratedCode: always(false),
    });
    expect(observe(copy, true, true).attempts).to.equal(0);
  });
});
