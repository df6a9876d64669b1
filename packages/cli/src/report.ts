import { SerializationError } from '@satsuma/core';
import { getSystemErrorMap } from 'node:util';
import { type Excerpt, printable } from './excerpt';

/** The library's advice, and how a user of the command follows it. */
const ADVICE: readonly (readonly [RegExp, string])[] = [
  [/set lenient: true/, 'add --lenient'],
  [/set specialFloats: true/i, 'add --special-floats'],
  [/encoding: '(.*)'/, '--encoding $1'],
  [/raise maxDepth/, 'raise --max-depth'],
  [/ If that is expected, raise max\w+\./, ''],
  [/(JSON document.*, )(use loadEach with|set) framing: 'sequence'/, '$1add --from jsonl'],
  [/(CBOR document.*, )(use loadEach with|set) framing: 'sequence'/, '$1add --from cbor-seq'],
  [/Give its path, or set framing: 'sequence'|Check path/, 'Check --path'],
  [/(load its bytes with|use) CborArchive/, 'add --from cbor'],
  [/Use JsonArchive/, 'Add --from json'],
  [/Use loadEach/, 'Convert an array in it, with --path'],
  [/ Load the bytes instead\./, ''],
];

/** Prints why the work on a file failed, as compilers do: name, place and cause. */
export function report(name: string, error: unknown, excerpt: Excerpt | undefined): void {
  if (!(error instanceof SerializationError)) {
    const { errno, message } = error as NodeJS.ErrnoException;
    return console.error(`${name}: ${getSystemErrorMap().get(errno!)?.[1] ?? message}`);
  }
  const { code, line, column, offset, segments } = error;
  const reason = ADVICE.reduce(
    (text, [from, to]) => text.replace(from, to),
    error.hint ? `${error.reason.replace(/\.$/, '')}. ${error.hint}` : error.reason,
  );
  if (code === 'io') return console.error(`satsuma: ${reason}`);
  const place = line ? `:${line}:${column}` : offset === undefined ? '' : `: offset ${offset}`;
  // Only the error's own message knows how to shorten a long path.
  const located = new SerializationError(code, reason, { segments }).message;
  const caret = (line && excerpt?.around(line, column!)) || '';
  console.error(`${name}${place}: ${printable(segments.length > 0 ? located : reason)}${caret}`);
}
