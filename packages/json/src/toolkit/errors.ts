import { type PathSegment, SerializationError } from '@satsuma/core';

/** The same error, with the steps that lead to the value it speaks of. Others stay as they are. */
export function below(path: readonly PathSegment[], error: unknown): unknown {
  if (!(error instanceof SerializationError)) return error;
  const { code, reason, segments, line, column, offset, cause, hint } = error;
  const details = { segments: [...path, ...segments], line, column, offset, cause, hint };
  return new SerializationError(code, reason, details);
}

/** Refuses a call that is wrong whatever the data. */
export function misuse(reason: string, segments?: readonly PathSegment[]): SerializationError {
  return new SerializationError('usage', reason, { segments });
}
