import { parseArgs } from 'node:util';

/** What the command line asks for. */
export interface Request {
  /** The files or folders whose classes are annotated. With none, the whole project's are. */
  readonly files: readonly string[];
  readonly project?: string;
  readonly check: boolean;
  readonly fromClassTransformer: boolean;
}

/** A command line that cannot be understood. */
export class UsageError extends Error {}

/** The text of `--help`. */
export const HELP = `Usage: satsuma annotate [files] [options]

Writes the run-time type of each saved member into the source, from its TypeScript type.
Without files or folders, it annotates the whole project.

Options:
  -p, --project FILE            the tsconfig.json to use; the default is the nearest one
      --check                   write nothing; fail if a type is missing or disagrees
      --from class-transformer  translate class-transformer's decorators first
  -h, --help                    show this text

Exit code: 0 if nothing is left to do, 1 if something is, 2 for a wrong command line.`;

const OPTIONS = {
  project: { type: 'string', short: 'p' },
  check: { type: 'boolean', default: false },
  from: { type: 'string' },
  help: { type: 'boolean', short: 'h' },
} as const;

/** Reads the arguments that follow `annotate`. */
export function parseRequest(args: readonly string[]): Request | 'help' {
  let parsed;
  try {
    parsed = parseArgs({ args: [...args], options: OPTIONS, allowPositionals: true });
  } catch (error) {
    throw new UsageError((error as Error).message);
  }
  const { project, check, from, help } = parsed.values;
  if (help) return 'help';
  if (from !== undefined && from !== 'class-transformer') {
    throw new UsageError(`--from takes class-transformer, not "${from}".`);
  }
  return { files: parsed.positionals, project, check, fromClassTransformer: from !== undefined };
}
