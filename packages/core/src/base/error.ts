/** The kinds of refusal. A code keeps its meaning in every release; messages may be reworded. */
export type ErrorCode =
  | 'annotation'
  | 'usage'
  | 'type-mismatch'
  | 'invalid-value'
  | 'missing-key'
  | 'unknown-key'
  | 'repeated-key'
  | 'subtype'
  | 'version'
  | 'reference'
  | 'cycle'
  | 'syntax'
  | 'unexpected-end'
  | 'encoding'
  | 'limit'
  | 'user-code'
  | 'aborted'
  | 'io'
  | 'corrupt';

/** One step of a path: a key or an index. */
export type PathSegment = string | number;

/** A place in the input: `line` and `column` from 1 in text, `offset` from 0 in binary data. */
export interface Position {
  readonly line?: number;
  readonly column?: number;
  readonly offset?: number;
}

/** What an error can say besides its code and reason. */
export interface ErrorDetails extends Position {
  readonly segments?: readonly PathSegment[];
  /** Which item of a stream was refused, from 0. */
  readonly index?: number;
  readonly cause?: unknown;
  /** How the programmer can fix it, in whole sentences. */
  readonly hint?: string;
}

const BRAND = Symbol.for('satsuma.error');

/**
 * Every refusal: what is wrong, where, and how to fix it.
 * @example
 * if (error instanceof SerializationError) console.log(error.code, error.path, error.reason);
 */
export class SerializationError extends Error {
  override readonly name: string = 'SerializationError';
  /** The place in the data, such as `$.lines[2].quantity`. */
  readonly path: string;
  /** The steps of `path`. */
  readonly segments: readonly PathSegment[];
  declare readonly line?: number;
  declare readonly column?: number;
  declare readonly offset?: number;
  /** Which item of a stream was refused, from 0. */
  declare readonly index?: number;

  /** How the programmer can fix it. Unlike `reason`, it is not meant for a client's eyes. */
  declare readonly hint?: string;

  /** @param reason What is wrong, without the place and without the fix. */
  constructor(
    readonly code: ErrorCode,
    readonly reason: string,
    details: ErrorDetails = {},
  ) {
    const path = '$' + (details.segments ?? []).map(formatSegment).join('');
    const text = withHint(reason, details.hint);
    super(
      text + (text.endsWith('.') ? ' At ' : ' at ') + abridge(path) + formatPosition(details),
      details.cause === undefined ? undefined : { cause: details.cause },
    );
    this.path = path;
    this.segments = details.segments ?? [];
    for (const key of ['line', 'column', 'offset', 'index', 'hint'] as const) {
      if (details[key] !== undefined) this[key] = details[key] as never;
    }
    Object.defineProperty(this, BRAND, { value: true });
  }

  /** Recognizes the errors of other installed copies of the library too. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return this === SerializationError
      ? value instanceof Object && BRAND in value
      : Object.prototype.isPrototypeOf.call(this.prototype, value as object);
  }
}

/** What is wrong and, if there is one, the fix. */
export type Wording = readonly [reason: string, hint?: string];

/** A reason and its hint as one text. */
export function withHint(reason: string, hint: string | undefined): string {
  return hint
    ? `${reason}${/[.:]$/.test(reason) ? '' : '.'}${hint[0] === '\n' ? '' : ' '}${hint}`
    : reason;
}

/** An error from its wording. */
export function refusal(
  code: ErrorCode,
  [reason, hint]: Wording,
  details?: ErrorDetails,
): SerializationError {
  return new SerializationError(code, reason, { ...details, hint });
}

function formatSegment(segment: PathSegment): string {
  return typeof segment === 'string' && /^[\p{L}_$][\p{L}\d_$]*$/u.test(segment)
    ? '.' + segment
    : `[${JSON.stringify(segment)}]`;
}

function formatPosition({ line, column, offset, index }: ErrorDetails): string {
  const parts = Object.entries({ item: index, line, column, offset })
    .filter(([, value]) => value !== undefined)
    .map((part) => part.join(' '));
  return parts.length > 0 ? ` (${parts.join(', ')})` : '';
}

/** Shortens text that input can make as long as it likes. */
export function abridge(text: string): string {
  return text.length > 240 ? text.slice(0, 120) + '…' + text.slice(-120) : text;
}

/** The same error with a hint, unless it has one. */
export function hinted(error: SerializationError, hint: string | undefined): SerializationError {
  if (!hint || error.hint) return error;
  return new SerializationError(error.code, error.reason, { ...error, cause: error.cause, hint });
}
