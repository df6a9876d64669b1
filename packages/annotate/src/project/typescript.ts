import { createRequire } from 'node:module';
import { join } from 'node:path';
import type TS from 'typescript';

/** A reason to stop before any file is changed. */
export class ProjectError extends Error {}

/** The project's own compiler. It is set by `loadTypeScript`, before anything else runs. */
export let ts: typeof TS;

/** Loads the `typescript` that a file in `folder` would import. */
export function loadTypeScript(folder: string): void {
  const load = createRequire(join(folder, 'tsconfig.json'));
  let version: string;
  try {
    // The manifest comes first, since TypeScript 7 has no compiler to load.
    version = load('typescript/package.json').version;
  } catch {
    throw new ProjectError(
      `TypeScript is not installed for ${folder}. Run: npm install --save-dev typescript@6`,
    );
  }
  const [major, minor] = version.split('.').map(Number);
  if (!(major === 6 || (major === 5 && minor >= 4))) {
    throw new ProjectError(
      `This needs TypeScript 5.4 to 6, and the project has ${version}. Install one with npm install --save-dev typescript@6.`,
    );
  }
  ts = load('typescript');
}
