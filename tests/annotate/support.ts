import { runAnnotate } from '@satsuma/annotate';
import { dirname, join } from 'node:path';
import { TestProject } from '../frameworks/test-project';

const PACKAGES = {
  satsuma: join(__dirname, '../..'),
  // tests/compat runs these tests again with the oldest compiler that the command supports.
  typescript:
    process.env.ANNOTATE_TYPESCRIPT ?? dirname(require.resolve('typescript/package.json')),
};

/** A project with these files, on which the command runs from its source. */
export function projectWith(
  files: Record<string, string | Buffer>,
  options = {},
  packages: Record<string, string> = PACKAGES,
) {
  return new TestProject(runAnnotate, files, options, packages);
}
