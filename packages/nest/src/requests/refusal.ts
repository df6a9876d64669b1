import type { ErrorCode, PathSegment, SerializationError, SerializerOptions } from '@satsuma/core';
import { nest } from '../peers';

/** One thing that is wrong with a request. All of it is fit to show to the client. */
export interface RequestIssue {
  /** The keys and indexes that lead to the value. */
  readonly path: readonly PathSegment[];
  readonly code: ErrorCode;
  /** What is wrong, without the path. */
  readonly message: string;
}

/** The options of a serializer, and how to answer a request that it refuses. */
export interface RequestOptions extends SerializerOptions {
  /** Makes the exception for a refused request. The default is a 400 that lists the issues. */
  readonly exceptionFactory?: (issues: RequestIssue[]) => unknown;
}

/** What to throw for a request that did not load. */
export function refusalOf(
  errors: readonly SerializationError[],
  exceptionFactory: RequestOptions['exceptionFactory'] = badRequest,
): unknown {
  // A hook or a custom serializer threw. That is a fault, unless it chose the answer itself.
  const fault = errors.find(({ code }) => code === 'user-code');
  if (fault) return fault.cause instanceof nest.HttpException ? fault.cause : fault;
  return exceptionFactory(
    errors.map(({ segments, code, reason }) => ({ path: segments, code, message: reason })),
  );
}

/** `message` is a list of sentences, as in the answers of Nest's own pipes. */
function badRequest(issues: RequestIssue[]): Error {
  return new nest.BadRequestException({
    message: issues.map(({ path, message }) =>
      path.length > 0 ? `${path.join('.')}: ${message}` : message,
    ),
    error: 'Bad Request',
    statusCode: 400,
    issues,
  });
}
