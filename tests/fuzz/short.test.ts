import { expect } from 'chai';
import { fuzz, targets } from './targets';

describe('mutated documents', () => {
  for (const name of Object.keys(targets)) {
    it(`give the ${name} reader's users a value of the type or a SerializationError`, () => {
      const { accepted, findings } = fuzz(name, 4000, 1);
      expect(findings).to.deep.equal([]);
      expect(accepted).to.be.within(100, 3000);
    });
  }
});
