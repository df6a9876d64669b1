import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';

/** Debian's packages install their modules for this one. */
const python = existsSync('/usr/bin/python3') ? '/usr/bin/python3' : 'python3';

/** Runs a script with `input` as its standard input, and gives its output. Throws if the script fails. */
export function runPython(script: string, input: string | Uint8Array = '') {
  return execFileSync(python, ['-X', 'utf8', '-c', script], { input, maxBuffer: 2 ** 26 });
}
