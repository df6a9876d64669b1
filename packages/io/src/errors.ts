import { type ErrorDetails, SerializationError } from '@satsuma/core';
import { fileURLToPath } from 'node:url';
import { getSystemErrorMap } from 'node:util';

/** Refuses a call that is wrong whatever the data. */
export function usageError(reason: string): SerializationError {
  return new SerializationError('usage', reason);
}

/** Refuses stored bytes that are not what was written. */
export function corrupt(reason: string, cause?: unknown): SerializationError {
  return new SerializationError('corrupt', reason, { cause });
}

/** The path that a user gave, as text. */
export function pathOf(path: string | URL): string {
  if (typeof path === 'string') return path;
  if (!(path instanceof URL) || path.protocol !== 'file:')
    throw usageError('Expected the path of a file, as a string or a file: URL.');
  try {
    return fileURLToPath(path);
  } catch (cause) {
    if (path.host === '')
      throw new SerializationError('usage', 'The file: URL spells no valid path', { cause });
    throw new SerializationError('usage', `The file: URL names the host ${path.host}`, {
      cause,
      hint: 'The URL of a local file starts with file:///. Make it with pathToFileURL.',
    });
  }
}

/** The error for a file that cannot be read or written. */
export function fileError(
  verb: 'read' | 'write',
  path: string,
  why: string,
  details: ErrorDetails,
): SerializationError {
  return new SerializationError('io', `Cannot ${verb} ${path}: ${why}.`, details);
}

/** A rejection handler that says which file the system refused, and why. */
export function systemError(verb: 'read' | 'write', path: string): (cause: unknown) => never {
  return (cause) => {
    if (cause instanceof SerializationError) throw cause;
    const { errno, message } = cause as NodeJS.ErrnoException;
    const [name, meaning] = getSystemErrorMap().get(errno!) ?? [];
    throw fileError(verb, path, name ? `${meaning} (${name})` : message, { cause });
  };
}

/** A rejection handler for a step whose failure does no harm. */
export function ignore(): undefined {
  return undefined;
}
