import { JsonArchive, Serialize, Serializer, t } from '@satsuma/all';
import { expect } from 'chai';
import { UsualReferences } from '../../packages/json/src/read/usual-references';
import { expectSame } from '../core/support';
import { JSON_WORDS, mutate, seeded } from '../fuzz/mutate';

@Serialize()
class Node {
  name = '';
  @Serialize([() => Node]) links: Node[] = [];
  @Serialize(t.optional(t.any)) data?: unknown;
}

const quick = new Serializer(new JsonArchive(), { references: true });

/** Reads the same text, but always through the index of the whole document. */
class GeneralArchive extends JsonArchive {
  override createReader(text: string, settings: any) {
    return Object.assign(super.createReader(text, { ...settings, references: false }), {
      settings,
    });
  }
}
const general = quick.withArchive(new GeneralArchive());

function graph() {
  const [a, b, c] = ['a', '{"$ref":"1"}', 'c'].map((name) => Object.assign(new Node(), { name }));
  a.links = c.links = [b, c, a];
  b.data = c.data = { $id: 'mine', empty: Array(2).fill({}) };
  return a;
}

describe('references in their usual spelling', () => {
  const texts = [undefined, 2].map((indent) =>
    quick.withArchive(new JsonArchive({ indent })).save(graph()),
  );

  it('are found without reading the document, and no other spelling is', () => {
    for (const text of texts) {
      expect(UsualReferences.find(text)!.starts).to.have.length(5);
      expectSame(quick.load(Node, text), graph(), true);
    }
    for (const text of [
      '{"a":1,"$id":"1"}',
      '{"$id":"2"}',
      '[{"$ref":"1"},{"$id":"1"}]',
      '{"\\u0024id":"1"}',
      '{"$i\\u0064":"1"}',
    ])
      expect(UsualReferences.find(text), text).to.equal(undefined);
  });

  it('load as through the general index, or are refused by both', () => {
    const random = seeded(2);
    let loaded = 0;
    for (let run = 0; run < Number(process.env.RUNS ?? 4000); run++) {
      const text = String(mutate(random, Buffer.from(texts[run % 2]), JSON_WORDS));
      const [mine, theirs] = [quick, general].map((serializer) => serializer.tryLoad(Node, text));
      expect(mine.ok, text).to.equal(theirs.ok);
      if (!mine.ok || !theirs.ok) continue;
      expectSame(mine.value, theirs.value, true);
      loaded++;
    }
    expect(loaded).to.be.above(100);
  });
});
