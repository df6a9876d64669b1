import { mkdtempSync, readdirSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** An empty folder for each test of the present suite. */
export function useFolder() {
  let folder: string;
  beforeEach(() => (folder = realpathSync(mkdtempSync(join(tmpdir(), 'satsuma-')))));
  afterEach(() => rmSync(folder, { recursive: true }));
  return {
    at: (...names: string[]) => join(folder, ...names),
    list: () => readdirSync(folder).sort(),
  };
}
