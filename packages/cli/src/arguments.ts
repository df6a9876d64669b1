import { InputDecoder, type PathSegment } from '@satsuma/core';
import { parseArgs } from 'node:util';
import { type Format, FORMATS } from './formats';

const DEFAULT_MAX_DEPTH = 1000;

/** What `--help` prints. */
export const HELP = `Usage: satsuma convert [input] [output] [options]
       satsuma check [input...] [options]
       satsuma annotate [files] [options]

convert   Converts between JSON, JSON Lines and CBOR.
check     Says whether each input is valid, and if not, where and why.
annotate  Writes the types of your classes into their decorators. It has options
          of its own: see satsuma annotate --help.

A missing name or "-" is standard input or output. Formats are json, jsonl, cbor
and cbor-seq. They go by the option, the extension or the content, in that order.
Input may have gzip or a checksum. An output named *.gz is compressed.

Options:
  -f, --from <format>    the format of the input
      --lenient          admit comments, trailing commas, NaN and Infinity in JSON
      --encoding <name>  for text that is not Unicode, such as windows-1252
      --max-depth <n>    the deepest nesting (${DEFAULT_MAX_DEPTH})
  -h, --help             show this help
  -v, --version          show the version

Options of convert:
  -t, --to <format>      the format of the output (json)
  -o, --output <file>    the same as the second name
      --path <a.b.0>     convert only the array that these keys and indexes lead to
      --indent <n>       spaces for each level of JSON (2 on a terminal, else 0)
      --round            round numbers and times that the output cannot hold exactly
      --special-floats   write NaN and the infinities to JSON as strings

Examples:
  satsuma convert orders.cbor
  satsuma convert export.json rows.jsonl.gz --path rows
  satsuma check settings.json

Exit codes: 0 success, 1 invalid input or a failure, 2 a wrong command line.`;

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
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const;

const CONVERT_FLAGS = {
  to: { type: 'string', short: 't' },
  output: { type: 'string', short: 'o' },
  path: { type: 'string' },
  indent: { type: 'string' },
  round: { type: 'boolean' },
  'special-floats': { type: 'boolean' },
} as const;

/** Reads a command line, or throws a `UsageError`. */
export function parseCommand(args: string[]): Command {
  const flags = { ...SHARED_FLAGS, ...CONVERT_FLAGS };
  const { values, positionals } = asUsage(() =>
    parseArgs({ args, options: flags, allowPositionals: true }),
  );
  const [name, ...files] = positionals;
  asUsage(() => new InputDecoder(values.encoding));
  const options: Options = {
    from: formatNamed(values.from),
    to: formatNamed(values.to),
    path: values.path?.split('.').map((step) => (/^\d+$/.test(step) ? Number(step) : step)),
    indent: wholeNumber('--indent', values.indent, 0, 10),
    encoding: values.encoding,
    maxDepth: wholeNumber('--max-depth', values['max-depth'], 1, 1e6) ?? DEFAULT_MAX_DEPTH,
    lenient: !!values.lenient,
    round: !!values.round,
    specialFloats: !!values['special-floats'],
  };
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

function asUsage<Result>(step: () => Result): Result {
  try {
    return step();
  } catch (error) {
    // The first sentence says it all.
    throw new UsageError((error as Error).message.split(/\.\s/)[0] + '.');
  }
}

function formatNamed(name: string | undefined): Format | undefined {
  if (name === undefined) return undefined;
  const format = FORMATS.find(({ names }) => names.includes(name.toLowerCase()));
  if (format) return format;
  const known = FORMATS.map(({ names }) => names[0]).join(', ');
  throw new UsageError(`Unknown format '${name}'. The formats are ${known}.`);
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
