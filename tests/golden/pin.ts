import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

interface Pinned {
  save(path: string): Promise<void>;
  check(path: string): Promise<void>;
  /** For a file whose bytes depend on the platform, as gzip's do. */
  loadOnly?: boolean;
}

/** Defines the test of one golden file. With ADD_GOLDEN=1 a missing file is written, but none is replaced. */
export function pin(name: string, { save, check, loadOnly }: Pinned) {
  const golden = join(__dirname, 'files', name);
  it(`${name} is read${loadOnly ? '' : ' and written'} as before`, async () => {
    if (process.env.ADD_GOLDEN && !existsSync(golden)) await save(golden);
    await check(golden);
    if (loadOnly) return;
    const folder = await mkdtemp(join(tmpdir(), 'satsuma-golden-'));
    try {
      await save(join(folder, name));
      assert.deepEqual(await readFile(join(folder, name)), await readFile(golden));
    } finally {
      await rm(folder, { recursive: true });
    }
  });
}
