import { MsgpackArchive } from '@satsuma/msgpack';
import { archiveChecks } from '@satsuma/testkit';

describe('the conformance suite on MessagePack', () => {
  for (const { name, run } of archiveChecks(new MsgpackArchive())) it(name, run);
});

describe('the conformance suite on MessagePack with native maps', () => {
  const archive = new MsgpackArchive({ nativeMaps: true });
  for (const { name, run } of archiveChecks(archive, { references: false })) it(name, run);
});
