#!/usr/bin/env node
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseCommand, UsageError } from './arguments';
import { check, convert } from './commands';
import { HELP } from './help';

/** Gives the exit code: 0 for success, 1 for bad input or a failure, 2 for a wrong command line. */
async function main(args: string[]): Promise<number> {
  // Loaded only here, since it brings the TypeScript compiler with it.
  if (args[0] === 'annotate') return (await import('@satsuma/annotate')).runAnnotate(args.slice(1));
  try {
    const { name, files, options } = parseCommand(args);
    if (name === 'convert') return (await convert(files, options)) ? 0 : 1;
    if (name === 'check') return (await check(files, options)) ? 0 : 1;
    console.log(name === 'help' ? HELP : version());
    return 0;
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    console.error(`satsuma: ${error.message}\nTry 'satsuma --help'.`);
    return 2;
  }
}

function version(): string {
  return JSON.parse(readFileSync(join(__dirname, '../../package.json'), 'utf8')).version;
}

void main(process.argv.slice(2)).then((code) => (process.exitCode = code));
