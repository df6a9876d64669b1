import {
  JsonArchive,
  JsonBuilder,
  JsonParser,
  JsonValue,
  SerializationError,
  Serializer,
  t,
} from '@satsuma/all';
import { expect } from 'chai';
import fc from 'fast-check';
import { bytesOf, cut, drain } from '../streams/json-support';
import { parse } from './support';

const runs = { seed: 20240310, numRuns: Number(process.env.SATSUMA_RUNS ?? 1000) };

const SPLINTERS = [
  ...'[]{},:"\\/*-+.eE01 \n\r\t\0\'xé€🚲\ufeff',
  ...['true', 'null', 'NaN', '-Infinity', '\\u00', '//', '/*', '*/', '/**/', '"a":', '[]'],
];

const stringUnit = fc.constantFrom(...'ab"\\/[}\n\0é€🚲');
const documents = fc
  .tuple(fc.jsonValue({ maxDepth: 3, stringUnit }), fc.constantFrom(0, 1))
  .map(([value, indent]) => JSON.stringify(value, null, indent));

/** Valid texts, and texts a few edits away from valid. */
function damaged(valid: fc.Arbitrary<string>) {
  const edit = fc.tuple(fc.nat(), fc.nat(2), fc.constantFrom('', ...SPLINTERS));
  return fc.tuple(valid, fc.array(edit, { maxLength: 3 })).map(([text, edits]) => {
    const characters = [...text];
    for (const [at, gone, added] of edits)
      characters.splice(at % (characters.length + 1), gone, added);
    return characters.join('');
  });
}

const splinters = fc
  .array(fc.constantFrom(...SPLINTERS), { maxLength: 6 })
  .map((all) => all.join(''));
const texts = fc.oneof(damaged(documents), splinters);
const sizes = fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 1 });
const limits = fc.constantFrom(undefined, 3, 12, 40);

/** Texts, and their bytes, now and then with one that is not UTF-8. */
function inputs(texts: fc.Arbitrary<string>) {
  const bytes = fc
    .tuple(texts, fc.nat(300))
    .map(([text, at]) => bytesOf(text).fill(0xff, at, at + 1));
  return fc.record({ input: fc.oneof(texts, bytes), sizes, lenient: fc.boolean(), limit: limits });
}

const comparable = <Result extends { error?: SerializationError }>(result: Result) => ({
  ...result,
  error: result.error && [result.error.code, result.error.message],
});

/** Checks syntax alone: repeated keys and huge numbers are a matter of types. */
const skipped = t.custom({ write() {}, read: (reader) => reader.skip() });

const [strict, relaxed] = [false, true].map(
  (lenient) => new Serializer(new JsonArchive({ lenient })),
);

function archiveError(text: string, lenient: boolean) {
  const result = (lenient ? relaxed : strict).tryLoad(skipped, text);
  return result.ok ? undefined : result.issues[0];
}

function isJson(text: string) {
  try {
    JSON.parse(text.replace(/^\ufeff/, ''));
    return true;
  } catch {
    return false;
  }
}

describe('properties of the JSON readers', () => {
  it('JsonParser and JsonArchive agree with JSON.parse on what is valid', () => {
    const property = fc.property(texts, (text) => {
      expect(!parse([text]).error).to.equal(isJson(text));
      expect(!archiveError(text, false)).to.equal(isJson(text));
    });
    fc.assert(property, runs);
  });

  it('JsonParser and JsonArchive find the same mistake, lenient too', () => {
    const essence = (error?: SerializationError) =>
      error && [error.code, error.reason, error.line, error.column];
    const property = fc.property(texts, fc.boolean(), (text, lenient) => {
      expect(essence(parse([text], { lenient }).error)).to.deep.equal(
        essence(archiveError(text, lenient)),
      );
    });
    fc.assert(property, runs);
  });

  it('any chunking gives the same events and errors', () => {
    const property = fc.property(inputs(texts), ({ input, sizes, lenient, limit }) => {
      const options = { lenient, maxTokenSize: limit };
      expect(comparable(parse(cut(input, ...sizes), options))).to.deep.equal(
        comparable(parse([input], options)),
      );
    });
    fc.assert(property, runs);
  });

  const layouts = [
    {
      path: ['rows'],
      join: ([first, ...rest]: string[]) => `{"a":${first},"rows":[${rest}],"z":${first}}`,
    },
    { framing: 'sequence' as const, join: (items: string[]) => items.join('\r\n') },
  ];
  for (const { join, ...layout } of layouts) {
    it(`any chunking gives the same items and errors, with ${JSON.stringify(layout)}`, async () => {
      const streams = damaged(fc.array(documents, { minLength: 1, maxLength: 4 }).map(join));
      const property = fc.asyncProperty(
        inputs(streams),
        async ({ input, sizes, lenient, limit }) => {
          const setup = { ...layout, json: { lenient }, maxItemSize: limit };
          expect(comparable(await drain(cut(input, ...sizes), setup))).to.deep.equal(
            comparable(await drain(input, setup)),
          );
        },
      );
      await fc.assert(property, { ...runs, numRuns: runs.numRuns / 2 });
    });
  }

  it('loadEach accepts the arrays that load accepts', async () => {
    const arrays = damaged(fc.array(documents, { maxLength: 3 }).map((items) => `[${items}]`));
    const property = fc.asyncProperty(arrays, fc.boolean(), async (text, lenient) => {
      const whole = (lenient ? relaxed : strict).tryLoad([t.any], text);
      const { items, error } = await drain(text, { json: { lenient } });
      expect(error ? undefined : items).to.deep.equal(whole.ok ? whole.value : undefined);
    });
    await fc.assert(property, { ...runs, numRuns: runs.numRuns / 2 });
  });

  it('JsonValue, and a parser that feeds a builder, give a document back', () => {
    const property = fc.property(documents, (text) => {
      const expected = JSON.stringify(JSON.parse(text), null, 2);
      let built = '';
      const parser = new JsonParser(new JsonBuilder((piece) => (built += piece), { indent: 2 }));
      parser.write(text);
      parser.finish();
      expect(built).to.equal(expected);
      expect(JsonValue.parse(text).toString({ indent: 2 })).to.equal(expected);
    });
    fc.assert(property, { ...runs, numRuns: runs.numRuns / 4 });
  });
});
