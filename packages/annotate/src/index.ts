import { HELP, parseRequest, UsageError } from './arguments';
import { ProjectError } from './project/typescript';
import { run } from './run';

/**
 * Runs `satsuma annotate` with the arguments that follow its name, and gives the exit code: 0 if
 * nothing is left to do, 1 if something is, and 2 for a wrong command line.
 *
 * @example
 * process.exitCode = await runAnnotate(['--check', '--project', 'tsconfig.json']);
 */
export async function runAnnotate(args: readonly string[]): Promise<number> {
  try {
    const request = parseRequest(args);
    if (request !== 'help') return run(request);
    console.log(HELP);
    return 0;
  } catch (error) {
    if (error instanceof ProjectError) {
      console.error(`satsuma annotate: ${error.message}\nNo file was changed.`);
      return 1;
    }
    if (!(error instanceof UsageError)) throw error;
    console.error(`satsuma annotate: ${error.message}\nTry 'satsuma annotate --help'.`);
    return 2;
  }
}
