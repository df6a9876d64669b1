import { expect } from 'chai';
import { spawn, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { useFolder } from '../io/support';

export const root = join(__dirname, '../..');
export const command = join(root, 'dist/cli/index.js');
export const hex = (text: string) => Buffer.from(text.replaceAll(' ', ''), 'hex');

/** Gives each test an empty folder, and ways to run the built command in it. */
export function useCommand() {
  const { at, list } = useFolder();

  function run(args: string, input: string | Uint8Array = '') {
    const argv = [command, ...args.split(' ').filter(Boolean)];
    const { status, stdout, stderr } = spawnSync(process.execPath, argv, { cwd: at(), input });
    return { status, bytes: stdout, out: String(stdout), err: String(stderr) };
  }

  function succeed(args: string, input?: string | Uint8Array) {
    const result = run(args, input);
    expect([result.status, result.err]).to.deep.equal([0, '']);
    return result;
  }

  function fail(args: string, input: string | Uint8Array, message: string, status = 1) {
    const result = run(args, input);
    expect(result.err).to.include(message);
    expect(result.status).to.equal(status);
  }

  const start = (...args: string[]) => spawn(process.execPath, [command, ...args], { cwd: at() });

  return { at, list, run, succeed, fail, start };
}
