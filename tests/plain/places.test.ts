import { PlainArchive, Serialize, Serializer, t } from '@satsuma/core';
import { expect } from 'chai';
import { refusal } from '../support/refusal';

const settings = { references: false, maxDepth: 100, maxBigIntDigits: 100 };

@Serialize({ discriminator: 'kind' })
abstract class Part {}

@Serialize({ tag: 'box' })
class Box extends Part {
  @Serialize(t.int) size!: number;
  @Serialize(t.optional(Part)) inner?: Part;
}

/** The same entries as getters that count their runs. */
function counted(entries: object, runs: { count: number }) {
  const object = {};
  for (const [key, value] of Object.entries(entries))
    Object.defineProperty(object, key, { enumerable: true, get: () => (runs.count++, value) });
  return object;
}

describe('the places of PlainArchive', () => {
  it('are the same on a second visit, and can be sought after their container has ended', () => {
    const reader = new PlainArchive().createReader([{ a: 1 }, { a: 2 }], settings);
    const root = reader.mark();
    const visit = () => {
      const places = [];
      const array = reader.beginArray();
      for (let index = 0; reader.hasItem(array, index); index++) {
        const object = reader.beginObject();
        for (let entry = 0; reader.nextKey(object, entry); entry++) places.push(reader.mark());
      }
      return places;
    };
    const places = visit();
    reader.seek(root);
    expect(visit()).to.have.ordered.members(places);
    expect(places.map((place) => (reader.seek(place), reader.readNumber()))).to.deep.equal([1, 2]);
  });

  for (const options of [{}, { jit: false }, { references: true }]) {
    const plain = new Serializer(new PlainArchive(), options);

    it(`run each getter once under nested late tags, with ${JSON.stringify(options)}`, () => {
      const runs = { count: 0 };
      let data: object | undefined;
      for (let size = 0; size < 50; size++)
        data = counted({ size, inner: data, kind: 'box' }, runs);
      expect((plain.load(Part, data) as Box).size).to.equal(49);
      expect(runs.count).to.equal(150);
    });

    it(`run each getter once when tryLoad goes back, with ${JSON.stringify(options)}`, () => {
      const runs = { count: 0 };
      const type = [t.object({ a: t.int, b: t.optional(String), c: t.int })] as const;
      const data = [
        { a: 1, b: 2, c: 3 },
        { a: 1.5, c: 3 },
        { c: [], a: 1 },
      ].map((row) => counted(row, runs));
      const result = plain.tryLoad(type, data);
      const paths = !result.ok && result.issues.map(({ path }) => path);
      expect(paths).to.deep.equal(['$[0].b', '$[1].a', '$[2].c']);
      expect(runs.count).to.equal(7);
    });
  }

  it('are not mixed up when a long load starts another, or follows one that failed', () => {
    const plain = new Serializer(new PlainArchive());
    const type = [t.object({ id: Number })] as const;
    const rows = (from: number) => Array.from({ length: 3000 }, (_, id) => ({ id: from + id }));
    plain.load(type, rows(0));
    let inner: unknown;
    const last = {
      get id() {
        inner = plain.load(type, rows(9000));
        return 3000;
      },
    };
    expect(plain.load(type, [...rows(0), last, ...rows(3001)]).map(({ id }) => id)).to.deep.equal([
      ...Array(6001).keys(),
    ]);
    expect(inner).to.deep.equal(rows(9000));
    refusal(() => plain.load(type, [...rows(0), {}]), { path: '$[3000].id' });
    expect(plain.load(type, rows(5))).to.deep.equal(rows(5));
  });
});
