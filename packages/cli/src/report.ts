import { SerializationError } from '@satsuma/core';
import { getSystemErrorMap } from 'node:util';
import { adviceFor } from './advice';
import type { Documents } from './documents';
import { printable, withCaret } from './excerpt';
import { Refusal } from './refusal';

/** Prints why the work on a file failed, as compilers do: name, place and cause. */
export function report(name: string, error: unknown, documents: Documents | undefined): void {
  if (!(error instanceof SerializationError)) {
    const { errno, message } = error as NodeJS.ErrnoException;
    return console.error(`${name}: ${getSystemErrorMap().get(errno!)?.[1] ?? message}`);
  }
  const { code, reason, line, column, offset, segments } = error;
  const around = line ? documents?.excerpt?.around(line, column!) : undefined;
  const hint =
    error instanceof Refusal ? error.hint : documents && adviceFor(error, documents, around);
  const cause = hint ? `${reason.replace(/\.$/, '')}. ${hint}` : reason;
  if (code === 'io' || code === 'usage') return console.error(`satsuma: ${cause}`);
  const place = line ? `:${line}:${column}` : offset === undefined ? '' : `: offset ${offset}`;
  // Only the error's own message knows how to shorten a long path.
  const located =
    segments.length > 0 ? new SerializationError(code, cause, { segments }).message : cause;
  console.error(`${name}${place}: ${printable(located)}${around ? withCaret(around) : ''}`);
}
