import { JsonArchive, JsonOptions, Serializer, t } from '@satsuma/all';
import { expect } from 'chai';

async function textOf(chunks: AsyncIterable<Uint8Array>) {
  const all = [];
  for await (const chunk of chunks) all.push(chunk);
  return Buffer.concat(all).toString();
}

describe('saveEach to JSON', () => {
  const items = [{ z: [1, { a: [] }], a: 'line\nbreak </é🚲\ud800' }, {}, 5, [[null]]];
  const styles: JsonOptions[] = [
    {},
    { indent: 2 },
    { indent: '\t', sortKeys: true },
    { sortKeys: true, escapeNonAscii: true, escapeSlashes: true, escapeHtml: true },
  ];

  for (const style of styles) {
    const serializer = new Serializer(new JsonArchive(style));

    it(`writes an array as save does, with ${JSON.stringify(style)}`, async () => {
      for (const array of [[], [1], items, Array(2000).fill(items[0])])
        expect(await textOf(serializer.saveEach(array, t.any))).to.equal(
          serializer.save(array, [t.any]),
        );
    });

    it(`writes one item a line, with ${JSON.stringify(style)}`, async () => {
      const compact = new Serializer(new JsonArchive({ ...style, indent: 0 }));
      const lines = items.map((item) => compact.save(item, t.any) + '\n').join('');
      const framing = 'sequence';
      expect(await textOf(serializer.saveEach(items, t.any, { framing }))).to.equal(lines);
      expect(await textOf(serializer.saveEach([], t.any, { framing }))).to.equal('');
    });
  }
});
