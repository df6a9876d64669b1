import type { Bookmark, Reader } from '../archive/reader';
import type { Position, PathSegment, SerializationError } from '../base/error';
import { seal, within } from '../base/unwind';
import { DEFAULT_LIMITS } from '../serializer-options';
import type { Codec } from './codec';
import type { Compiler } from './compiler';
import type { LoadState } from './state';

/** In `tryLoad`, stands for a value that was refused. It must never reach the user's code. */
export const FAILED = Symbol('failed');

/** After these the input cannot be read any further. */
const FATAL = ['syntax', 'unexpected-end', 'encoding', 'limit'];

/** The mismatches that `tryLoad` has found so far. */
export class Issues {
  readonly found: SerializationError[] = [];
  /** Counts the issues, and each reference to a value that had one. */
  failures = 0;
  /** The way to the value being loaded. */
  readonly path: (PathSegment | undefined)[] = [];
  /** Whether an exception is on its way out, to end the load. */
  stopped = false;

  constructor(private readonly compiler: Compiler) {}

  /** Notes an issue, and throws it on if the load cannot or need not go on. */
  add(thrown: unknown, position?: Position): void {
    if (this.stopped) throw thrown;
    const issue = seal(thrown, { ...position, segments: this.path.flatMap((step) => step ?? []) });
    this.found.push(issue);
    this.failures++;
    const { isBroken, options } = this.compiler;
    this.stopped =
      isBroken ||
      FATAL.includes(issue.code) ||
      this.found.length >= (options.maxIssues ?? DEFAULT_LIMITS.maxIssues);
    if (this.stopped) throw thrown;
  }
}

/** Refuses something at `step`. In `tryLoad` it is noted, and the load goes on. */
export function report(state: LoadState, error: unknown, step: PathSegment): void {
  if (!state.issues) throw within(error, step);
  state.issues.add(within(error, step));
}

/** For `tryLoad`: notes a refusal, passes over the value and gives `FAILED` in its place. */
export function collecting(codec: Codec): Codec {
  return {
    ...codec,
    load(reader, state, step) {
      const { issues, room } = state;
      if (!issues) return codec.load(reader, state);
      const { failures } = issues;
      const start = reader.mark();
      issues.path.push(step);
      try {
        const value = codec.load(reader, state);
        return issues.failures === failures ? value : FAILED;
      } catch (error) {
        state.room = room;
        return passOver(error, reader, state, start);
      } finally {
        issues.path.pop();
      }
    },
  };
}

function passOver(error: unknown, reader: Reader, state: LoadState, start: Bookmark): unknown {
  const issues = state.issues!;
  issues.add(error, issues.stopped ? undefined : reader.locate(start));
  state.pending = undefined;
  reader.seek(start);
  reader.skip(state.writtenRoom);
  return FAILED;
}
