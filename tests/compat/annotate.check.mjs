import { expect } from 'chai';
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { env, root, tool } from './support.mjs';

describe('satsuma annotate', () => {
  it('passes its tests with TypeScript 5.4 as the compiler of the project', () => {
    const mocha = join(root, 'node_modules/mocha/bin/mocha.js');
    const { status, stdout, stderr } = spawnSync('node', [mocha, 'tests/annotate/*.test.ts'], {
      cwd: root,
      env: { ...env, ANNOTATE_TYPESCRIPT: tool('ts5.4') },
      encoding: 'utf8',
    });
    expect(status, stdout + stderr).to.equal(0);
  }).timeout(600_000);
});
