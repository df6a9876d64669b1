import { expect } from 'chai';
import { readFileSync } from 'node:fs';
import { readListings } from './listing';

const HINT = 'If the change is meant, run: npm run build && npx ts-node tests/api/rewrite.ts';

for (const { path, file, text, undocumented, withAny } of readListings()) {
  describe(`the public API of ${path}`, () => {
    it('is the one in the committed listing', async () => {
      expect(await text(), HINT).to.equal(readFileSync(file, 'utf8'));
    });

    it('has no any', () => {
      expect(withAny).to.deep.equal([]);
    });

    it('has a doc comment on every export', () => {
      expect(undocumented).to.deep.equal([]);
    });
  });
}
