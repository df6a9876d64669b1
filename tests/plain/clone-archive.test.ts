import { archiveChecks } from '@satsuma/testkit';
import { CloneArchive } from '../../packages/core/src/archive/clone/clone-archive';
describe('clone', () => {
  for (const { name, run } of archiveChecks(new CloneArchive(), { positions: false }))
    it(name, run);
});
