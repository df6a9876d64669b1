import { archiveChecks } from '@satsuma/testkit';
import { YamlArchive } from '@satsuma/yaml';

describe('the conformance suite on YAML', () => {
  for (const { name, run } of archiveChecks(new YamlArchive(), { depth: 500 })) it(name, run);
});
