import { expect } from 'chai';
import fc from 'fast-check';
import { patternOf } from '../../packages/schema/src/json-schema/pattern';

describe("a regular expression as a schema's pattern", () => {
  const spelled: [RegExp, string | undefined][] = [
    [/^\d{5}(-\d{4})?$/g, String.raw`^\d{5}(-\d{4})?$`],
    [/^[a-f\d]+x$/i, String.raw`^[A-Fa-f\d]+[xX]$`],
    [new RegExp(String.raw`^[\w-.]+\@\-{$`), String.raw`^[\w\-.]+@-\{$`],
    [/a/y, '^(?:a)'],
    [/(a)\1/i, undefined],
    [new RegExp('[\\w--a]', 'v'), undefined],
    [new RegExp('(?=a)*'), undefined],
  ];
  for (const [pattern, expected] of spelled)
    it(`spells ${pattern}`, () => expect(patternOf(pattern)).to.equal(expected));

  it('matches under the u flag just what the expression matches under its own', () => {
    const tokens = String.raw`a K k é ß ſ . ^ $ | * + ? {2} { } ] - \- \_ \d \w \W \s \b \x4b \u00e9 \n \p{Lu} [a-k] [^a-k] [^\W_] [\w-.] [-a] [a-] [\]a] [^] (?:a|K) (?<Name>a) (?!a) (?<=k)`;
    const source = fc.array(fc.constantFrom(...tokens.split(' ')), { minLength: 1, maxLength: 4 });
    const texts = fc.array(
      fc.string({ unit: fc.constantFrom(...'aAkKéÉßſs1_-.{]p\n'), maxLength: 3 }),
      {
        minLength: 30,
        maxLength: 30,
      },
    );
    let compared = 0;
    const property = fc.property(source, fc.subarray([...'imsuy']), texts, (parts, flags, all) => {
      let original: RegExp;
      try {
        original = new RegExp(parts.join(''), flags.join(''));
      } catch {
        return;
      }
      const pattern = patternOf(original);
      if (pattern === undefined) return;
      compared++;
      for (const text of all)
        expect(new RegExp(pattern, 'u').test(text), `${original} ${pattern}`).to.equal(
          text.search(original) >= 0,
        );
    });
    fc.assert(property, { numRuns: Number(process.env.RUNS ?? 300), seed: 1 });
    expect(compared).to.be.above(100);
  });
});
