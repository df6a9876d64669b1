import { InputDecoder, type PathSegment } from '@satsuma/core';
import { parseArgs } from 'node:util';
import { type Format, FORMATS } from './formats';

/** The deepest nesting, without `--max-depth`. */
export const DEFAULT_MAX_DEPTH = 1000;

/** The most that `--max-depth` may be. */
export const DEEPEST = 1e6;

/** A mistake in the command line. */
export class UsageError extends Error {}

/** The options of both commands, checked. */
export interface Options {
  readonly from?: Format;
  readonly to?: Format;
  readonly path?: readonly PathSegment[];
  readonly indent?: number;
  readonly encoding?: string;
  readonly maxDepth: number;
  readonly lenient: boolean;
  readonly round: boolean;
  readonly specialFloats: boolean;
  /** Whether keys such as `$id` are the marks of shared values. `undefined` if nobody said. */
  readonly references?: boolean;
  readonly decimals?: 'number' | 'text';
}

/** What a command line asks for. */
export interface Command {
  readonly name: 'convert' | 'check' | 'help' | 'version';
  readonly files: readonly string[];
  readonly options: Options;
}

const SHARED_FLAGS = {
  from: { type: 'string', short: 'f' },
  lenient: { type: 'boolean' },
  encoding: { type: 'string' },
  'max-depth': { type: 'string' },
  references: { type: 'boolean' },
  'no-references': { type: 'boolean' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const;

const CONVERT_FLAGS = {
  to: { type: 'string', short: 't' },
  output: { type: 'string', short: 'o' },
  path: { type: 'string' },
  indent: { type: 'string' },
  round: { type: 'boolean' },
  decimals: { type: 'string' },
  'special-floats': { type: 'boolean' },
} as const;

const FLAGS = { ...SHARED_FLAGS, ...CONVERT_FLAGS };

type Parsed = ReturnType<typeof parseArgs<{ options: typeof FLAGS; allowPositionals: true }>>;

/** Reads a command line, or throws a `UsageError`. */
export function parseCommand(args: string[]): Command {
  const { values, positionals } = parseFlags(args);
  const [name, ...files] = positionals;
  checkEncoding(values.encoding);
  const options: Options = {
    from: formatNamed(values.from),
    to: formatNamed(values.to),
    path: values.path?.split('.').map((step) => (/^\d+$/.test(step) ? Number(step) : step)),
    indent: wholeNumber('--indent', values.indent, 0, 10),
    encoding: values.encoding,
    maxDepth: wholeNumber('--max-depth', values['max-depth'], 1, DEEPEST) ?? DEFAULT_MAX_DEPTH,
    lenient: !!values.lenient,
    round: !!values.round,
    specialFloats: !!values['special-floats'],
    references: values['no-references'] ? false : values.references,
    decimals: decimalForm(values.decimals),
  };
  if (values.references && values['no-references'])
    throw new UsageError('Give either --references or --no-references.');
  if (values.help || name === 'help') return { name: 'help', files, options };
  if (values.version) return { name: 'version', files, options };
  if (name !== 'convert' && name !== 'check')
    throw new UsageError(
      `${name ? `Unknown command '${name}'. ` : ''}Say convert or check, or annotate.`,
    );
  if (files.length === 0) {
    if (process.stdin.isTTY) throw new UsageError('Name an input file, or pipe the input in.');
    files.push('-');
  }
  if (values.output !== undefined) files.push(values.output);
  const misplaced = name === 'check' && Object.keys(values).find((flag) => flag in CONVERT_FLAGS);
  if (misplaced) throw new UsageError(`--${misplaced} is an option of convert, not of check.`);
  if (name === 'convert' && files.length > 2)
    throw new UsageError('convert takes one input and one output.');
  return { name, files, options };
}

function parseFlags(args: string[]): Parsed {
  const { tokens } = parseArgs({ args, options: FLAGS, strict: false, tokens: true });
  for (const token of tokens)
    if (token.kind === 'option' && !Object.hasOwn(FLAGS, token.name))
      throw new UsageError(`Unknown option '${token.rawName}'.`);
  try {
    return parseArgs({ args, options: FLAGS, allowPositionals: true });
  } catch (error) {
    throw new UsageError((error as Error).message);
  }
}

function checkEncoding(encoding: string | undefined): void {
  try {
    new InputDecoder(encoding);
  } catch {
    throw new UsageError(`The encoding '${encoding}' is unknown.`);
  }
}

function formatNamed(name: string | undefined): Format | undefined {
  if (name === undefined) return undefined;
  const format = FORMATS.find(({ names }) => names.includes(name.toLowerCase()));
  if (format) return format;
  const known = FORMATS.map(({ names }) => names[0]).join(', ');
  throw new UsageError(`Unknown format '${name}'. The formats are ${known}.`);
}

function decimalForm(text: string | undefined): Options['decimals'] {
  if (text === undefined || text === 'number' || text === 'text') return text;
  throw new UsageError('--decimals must be number or text.');
}

function wholeNumber(
  flag: string,
  text: string | undefined,
  least: number,
  most: number,
): number | undefined {
  if (text === undefined) return undefined;
  if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
  throw new UsageError(`${flag} must be a whole number from ${least} to ${most}.`);
}
