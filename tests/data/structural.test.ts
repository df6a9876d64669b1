import { BeforeSave, Serialize, t } from '@satsuma/all';
import { expect } from 'chai';
import { compileModule, dialects } from '../core/support';
import { describeEverywhere } from '../support/archives';
import { refusal } from '../support/refusal';
import { dataOf, json, make } from './support';

@Serialize()
class Author {
  @Serialize(String) name!: string;
  @Serialize(String) get initial() {
    return this.name[0];
  }
  @BeforeSave tidy() {
    this.name = this.name.trim();
  }
}

@Serialize({ naming: 'snake_case' })
class Post {
  @Serialize(Date) writtenAt!: Date;
  @Serialize([Author]) authors!: Author[];
  @Serialize(t.optional(String)) title?: string;
  views = 0;
}

describeEverywhere('structural', (create) => {
  const serializer = create({ structural: true });
  const row = {
    writtenAt: new Date(0),
    authors: [{ name: 'Ann', hash: 'secret' }],
    views: 1,
    draft: 'secret',
  };
  const post = make(Post, {
    writtenAt: new Date(0),
    authors: [make(Author, { name: 'Ann' })],
    views: 1,
  });

  it("writes the class's members from any object, and nothing else", () => {
    class Entity {
      constructor(readonly data: typeof row) {}
    }
    for (const key of Object.keys(row))
      Object.defineProperty(Entity.prototype, key, {
        get() {
          return this.data[key];
        },
      });
    const sources = [
      row,
      new Entity(row),
      Object.assign(Object.create(null), row),
      Object.assign(new Post(), row),
    ];
    for (const source of sources)
      expect(serializer.save(source, Post)).to.deep.equal(create().save(post));
    expect(serializer.clone(row as never, Post)).to.deep.equal(post);
    expect(dataOf(serializer, { name: 'Bo' }, Author)).to.deep.equal({ name: 'Bo', initial: 'B' });
  });

  it('checks them', () => {
    const save = (changes: object) => () => serializer.save({ ...row, ...changes } as never, Post);
    refusal(save({ writtenAt: '1970' }), { code: 'type-mismatch', path: '$.written_at' });
    refusal(save({ views: undefined }), { path: '$.views' });
    for (const author of [null, 'Ann', [], new Date(), Promise.resolve()])
      refusal(save({ authors: [author] }), { code: 'type-mismatch', path: '$.authors[0]' });
  });

  it('keeps an object shared between places of one class', () => {
    const sharing = create({ structural: true, references: true });
    const type = t.tuple(Author, Author, t.any);
    const [author] = row.authors;
    const [a, b, raw] = sharing.load(type, sharing.save([author, author, author] as never, type));
    expect(a).to.equal(b).and.be.instanceOf(Author);
    expect(raw).to.deep.equal(author);
  });
});

describe('structural, with a field that the compiler erased', () => {
  it('takes leaving it out for a guess', () => {
    const { Row } = compileModule(
      'const IsString = () => {}; @Serialize() export class Row { id = 1; @IsString name: string; }',
      { ...dialects.legacy, useDefineForClassFields: false },
    );
    const row = Object.assign(new Row(), { name: 'Ann' });
    refusal(() => json({ structural: true, guesses: 'error' }).save(row), { message: 'erased' });
  });
});
