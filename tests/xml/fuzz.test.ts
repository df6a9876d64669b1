import { Serializer, t } from '@satsuma/core';
import { XmlArchive } from '@satsuma/xml';
import { expect } from 'chai';
import { Line, Order, order } from './support';

const RUNS = Number(process.env.XML_FUZZ_RUNS ?? 1000);

const type = t.object({
  orders: [Order],
  any: t.any,
  union: [t.nullable(t.union(Number, String, Line, [Boolean]))],
  map: t.map(Number, t.set(String)),
  views: [Uint8Array],
});

function sample() {
  const shared = order();
  const bytes = Uint8Array.of(1, 2, 3, 4);
  return {
    orders: [shared, shared],
    any: { '': [null, 2n ** 64n], '\0': ' \ud800🚲', o: {} },
    union: [1, '1', shared.lines[0], [true], null],
    map: new Map([[1, new Set(['a'])]]),
    views: [bytes, bytes.subarray(1)],
  };
}

const ATTRIBUTES = [
  ...['null', 'boolean', 'number', 'string', 'escaped', 'array', 'object'].map(
    (one) => `type="${one}"`,
  ),
  ...['ref="1"', 'ref="2"', 'ref="3"', 'anchor="9"', 'anchor="8 9"', 'ref="9"', 'key="$ref"'],
].map((attribute) => ` ${attribute}`);
const CONTENTS = [
  ...['', '\n', '-1', '1e999', 'NaN', 'true', '\\u12', '&#0;', '&', '<', '\ud83d', '🚲'],
  ...['<item/>', '<a/>', '<![CDATA[1]]>', '<!--', '<__proto__/>', '<item ref="1"/>'],
];

describe('XML with seeded mutations', () => {
  let state = 1;
  const below = (limit: number) => (state = (state * 48271) % 0x7fffffff) % limit;
  const pick = <T>(items: T[]) => items[below(items.length)];

  /** Most of these leave the text well formed, so that they reach the mapping. */
  function mutate(text: string) {
    const replaceOne = (pattern: RegExp, by: (found: string) => string) => {
      const found = [...text.matchAll(pattern)];
      if (found.length === 0) return text;
      const { 0: old, index } = pick(found);
      return text.slice(0, index) + by(old) + text.slice(index + old.length);
    };
    return pick([
      () => replaceOne(/ [\w:-]+="[^"]*"/g, () => pick(['', pick(ATTRIBUTES)])),
      () => replaceOne(/<\w+/g, (tag) => tag + pick(ATTRIBUTES)),
      () => replaceOne(/(?<=>)[^<]*/g, () => pick(CONTENTS)),
      () => replaceOne(/<\w[^>]*(\/>|>[^<]*<\/\w+>)/g, (leaf) => leaf.repeat(below(3))),
      () => replaceOne(/[^]/g, () => String.fromCharCode(below(128))),
    ])();
  }

  for (const references of [false, true]) {
    it(`gives a value of the type or a refusal, with references ${references ? 'on' : 'off'}`, () => {
      const serializer = new Serializer(new XmlArchive(), { references });
      const seed = serializer.save(sample(), type);
      let loaded = 0;
      for (let run = 0; run < RUNS; run++) {
        let text = mutate(seed);
        while (below(2)) text = mutate(text);
        const result = serializer.tryLoad(type, text);
        if (result.ok) {
          // Saving checks the type.
          const saved = serializer.save(result.value, type);
          expect(serializer.load(type, saved), text).to.deep.equal(result.value);
          loaded++;
        } else {
          // A crash would come out as one of these.
          const codes = result.issues.map(({ code }) => code);
          expect(codes, text).not.to.include('user-code').and.not.include('limit');
        }
      }
      expect(loaded).to.be.within(RUNS / 20, RUNS / 2);
    });
  }
});
