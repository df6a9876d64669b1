import { existsSync } from 'node:fs';
import { join } from 'node:path';

/** Public test data. It is not part of the repository: see docs/contributing.md. */
export const corpus = process.env.SATSUMA_CORPUS ?? join(__dirname, '../../../shared/corpus');

/** `describe`, or a visible skip where the corpus is absent. */
export function describeWithCorpus(title: string, suite: () => void) {
  if (existsSync(corpus)) describe(title, suite);
  else describe(title, () => it.skip('needs the corpus, which is absent'));
}
