import { HELP, parseRequest, UsageError } from './arguments';

/** Runs `satsuma annotate` with the arguments that follow its name, and gives the exit code. */
export async function runAnnotate(args: readonly string[]): Promise<number> {
  try {
    if (parseRequest(args) === 'help') {
      console.log(HELP);
      return 0;
    }
    console.error('satsuma annotate: This build cannot write types yet.');
    return 1;
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    console.error(`satsuma annotate: ${error.message}\nTry 'satsuma annotate --help'.`);
    return 2;
  }
}
