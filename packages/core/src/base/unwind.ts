import { type ErrorDetails, type PathSegment, refusal, SerializationError } from './error';
import { describeValue } from './wording';

/** Carries an error up through the codecs, so that a path costs nothing until it is needed. */
class Unwinding extends Error {
  /** Innermost first. */
  readonly steps: { segment: PathSegment | undefined; container: unknown }[] = [];
}

/** Adds the step that led to `thrown`. On save, `container` is the value it was taken from. */
export function within(thrown: unknown, segment?: PathSegment, container?: unknown): Error {
  const unwinding = thrown instanceof Unwinding ? thrown : new Unwinding('', { cause: thrown });
  unwinding.steps.push({ segment, container });
  return unwinding;
}

/** What was thrown in the first place. */
export function rootCause(thrown: unknown): unknown {
  return thrown instanceof Unwinding ? thrown.cause : thrown;
}

/**
 * Turns whatever reached the top into the error that the user sees.
 * @param outer The path above the value, and the position to use if the error has none.
 */
export function seal(thrown: unknown, outer: ErrorDetails = {}): SerializationError {
  let steps = thrown instanceof Unwinding ? [...thrown.steps].reverse() : [];
  let error = asSerializationError(rootCause(thrown));
  if (error.code === 'cycle' || error.code === 'limit') {
    // A cycle is noticed only after going round it a few times. Point at where it first closes.
    const seen = new Set<unknown>();
    const lap = steps.findIndex(({ container }, index) => {
      // A handler can return the object that it was given. Twice in a row is then not a cycle.
      const isPassedOn =
        index > 0 &&
        steps[index - 1].container === container &&
        steps[index - 1].segment === undefined;
      return container !== undefined && !isPassedOn && seen.size === seen.add(container).size;
    });
    if (lap >= 0) [steps, error] = [steps.slice(0, lap), cycleError()];
  }
  const { line, column, offset } = (error.line ?? error.offset) === undefined ? outer : error;
  return new SerializationError(error.code, error.reason, {
    segments: [
      ...(outer.segments ?? []),
      ...steps.flatMap(({ segment }) => segment ?? []),
      ...error.segments,
    ],
    line,
    column,
    offset,
    index: outer.index,
    cause: error.cause,
    hint: error.hint,
  });
}

/** Refuses a cycle when `references` is off. */
export function cycleError(): SerializationError {
  return refusal('cycle', ['This value contains itself', 'To save a cycle, set references: true.']);
}

/** Any thrown value as an error with a code. */
export function asSerializationError(thrown: unknown): SerializationError {
  if (thrown instanceof SerializationError) return thrown;
  const cause = { cause: thrown };
  if (thrown instanceof Error && /call stack size|too much recursion/.test(thrown.message)) {
    return new SerializationError('limit', 'The call stack ran out before maxDepth did.', cause);
  }
  if (thrown instanceof RangeError && /^Invalid string length/.test(thrown.message)) {
    return refusal('limit', ['The text is too long for one string', 'Use saveEach.'], cause);
  }
  // Its message may quote the data, so it stays in `cause`.
  return refusal(
    'user-code',
    [
      `A constructor, accessor, hook or callback threw ${describeValue(thrown)}`,
      "See this error's cause.",
    ],
    cause,
  );
}
