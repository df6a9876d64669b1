import { CborArchive, Serialize, Serializer, t } from '@satsuma/all';
import { decode, Tag } from 'cbor-x';
import { expect } from 'chai';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { corpus, describeWithCorpus } from '../support/corpus';
import { refusal } from '../support/refusal';
import { fromHex } from './hex';

const cbor = new Serializer(new CborArchive());

@Serialize()
class Holder {
  after = false;
}

/** The vectors that the other decoder does not read, with their values from RFC 8949. */
const INDEFINITE_STRINGS: Record<string, unknown> = {
  '5f42010243030405ff': Uint8Array.of(1, 2, 3, 4, 5),
  '7f657374726561646d696e67ff': 'streaming',
};

/** The type that holds a vector, and the value that it must give. */
function expectation(hex: string): [type: any, value: unknown] | undefined {
  if (['f0', 'f8ff'].includes(hex)) return undefined;
  if (hex === 'a201020304')
    return [
      t.map(Number, Number),
      new Map([
        [1, 2],
        [3, 4],
      ]),
    ];
  const value = INDEFINITE_STRINGS[hex] ?? decode(fromHex(hex));
  if (value instanceof Tag)
    return value.tag === 32 ? [URL, new URL(value.value)] : [Uint8Array, value.value];
  if (value === undefined) return [t.optional(Number), undefined];
  return [
    value === null || [Object, Array].includes(value.constructor) ? t.any : value.constructor,
    value,
  ];
}

describeWithCorpus('the examples of RFC 8949', () => {
  it('load as their values, save back equal, and can be skipped', () => {
    const folder = join(corpus, 'cbor-vectors');
    const vectors = readdirSync(folder)
      .filter((name) => name.endsWith('.edn'))
      .flatMap((name) => [
        ...readFileSync(join(folder, name), 'utf8').matchAll(/"encoded": h'([^']*)'/g),
      ])
      .map(([, hex]) => hex.replace(/\s/g, '').toLowerCase());
    expect(vectors).to.have.length(81);
    for (const hex of vectors) {
      expect(cbor.load(Holder, fromHex(`a2 6178 ${hex} 656166746572 f5`)).after, hex).to.equal(
        true,
      );
      const expected = expectation(hex);
      if (!expected) {
        refusal(() => cbor.load(t.any, fromHex(hex)), { message: 'simple value' });
        continue;
      }
      const [type, value] = expected;
      const comparable = (loaded: unknown) => (loaded instanceof URL ? loaded.href : loaded);
      expect(comparable(cbor.load(type, fromHex(hex))), hex).to.deep.equal(comparable(value));
      expect(comparable(cbor.load(type, cbor.save(value, type))), hex).to.deep.equal(
        comparable(value),
      );
    }
  });
});
