import type { PathSegment, Position, SerializationError } from '../base/error';
import { asSerializationError, rootCause, seal } from '../base/unwind';
import type { Bookmark } from '../archive/basic-reader';
import type { Reader } from '../archive/reader';
import type { Load, LoadPart } from '../contract/codec';
import type { Compiler } from '../contract/compiler';
import type { Feature } from '../contract/feature';
import type { Issues, LoadState } from '../contract/state';
import { beginLoad, loadRootValue, rootOf } from '../kernel/documents';
import { DEFAULT_LIMITS } from '../kernel/serializer';
import { FAILED, NOTED } from '../kernel/state';

/** After these the input cannot be read any further. */
const FATAL = ['syntax', 'unexpected-end', 'encoding', 'limit'];

interface Noted {
  readonly error: unknown;
  /** Where the refused value starts, for an error that has no position of its own. */
  readonly position: Position | undefined;
  /** Innermost first. Each container adds its step as the load leaves it, so good input pays nothing. */
  readonly steps: PathSegment[];
}

/** The refusals that one `tryLoad` has met. `state.refusals` is their number. */
class Collected implements Issues {
  /** `undefined` stands for a reference to a value that was refused, which is no new issue. */
  private readonly noted: (Noted | undefined)[] = [];
  private count = 0;
  private hasStopped = false;

  constructor(private readonly compiler: Compiler) {}

  add(error: unknown, state: LoadState): void {
    this.note(error, state);
    if (this.hasStopped) throw NOTED;
  }

  recover(
    error: unknown,
    reader: Reader,
    state: LoadState,
    start: Bookmark,
    from: number,
    step?: PathSegment,
  ): void {
    if (rootCause(error) !== NOTED) this.note(error, state, () => reader.locate(start));
    else if (state.refusals === from) state.refusals = this.noted.push(undefined);
    try {
      if (this.hasStopped) throw NOTED;
      reader.seek(start);
      reader.skipAhead(state.writtenRoom);
    } catch (fatal) {
      if (fatal !== NOTED) this.note(fatal, state);
      this.hasStopped = true;
      throw NOTED;
    } finally {
      this.addStep(from, step);
    }
  }

  addStep(from: number, step: PathSegment | undefined): void {
    for (let index = from; step !== undefined && index < this.noted.length; index++)
      this.noted[index]?.steps.push(step);
  }

  note(error: unknown, state?: LoadState, locate?: () => Position | undefined): void {
    const { code, line, offset } = asSerializationError(rootCause(error));
    this.noted.push({
      error,
      position: (line ?? offset) === undefined ? locate?.() : undefined,
      steps: [],
    });
    if (state) state.refusals = this.noted.length;
    const { isBroken, options } = this.compiler;
    this.hasStopped ||=
      isBroken ||
      FATAL.includes(code) ||
      ++this.count >= (options.maxIssues ?? DEFAULT_LIMITS.maxIssues);
  }

  errors(): SerializationError[] {
    return this.noted.flatMap((one) =>
      one ? seal(one.error, { ...one.position, segments: one.steps.reverse() }) : [],
    );
  }
}

function collect(load: Load): LoadPart {
  return (reader, state, shared, step) => {
    const { issues, room, refusals } = state;
    if (issues === undefined) return load(reader, state, shared);
    const start = reader.mark();
    try {
      const value = load(reader, state, shared);
      if (state.refusals === refusals) return value;
      (issues as Collected).addStep(refusals, step);
    } catch (error) {
      state.recover(error, step, reader, start, refusals, room);
    }
    return FAILED;
  };
}

/** The method `tryLoad`. */
export const tryLoad: Feature = {
  name: 'tryLoad',
  collect,
  tryLoad(call, input) {
    const { compiler, codec } = call;
    const issues = new Collected(compiler);
    let reader: Reader | undefined;
    try {
      reader = compiler.archive.createReader(input as never, compiler.settings, rootOf(call));
      const state = beginLoad(call, reader);
      state.issues = issues;
      const start = reader.mark();
      let value: unknown;
      try {
        value = loadRootValue(codec, reader, state);
      } catch (error) {
        state.room = compiler.settings.maxDepth;
        issues.recover(error, reader, state, start, 0);
      }
      reader.finish();
      if (state.refusals === 0) return { ok: true, value };
    } catch (error) {
      // An archive may refuse the type itself, which is the program's mistake.
      if (!reader && asSerializationError(error).code === 'annotation') throw seal(error);
      if (error !== NOTED) issues.note(error, undefined, () => reader?.locate(reader.mark()));
    }
    const found = issues.errors();
    // A subtype's annotations are read when its tag is first met, and some guesses show only in the data.
    if (compiler.isBroken) throw found.at(-1);
    return { ok: false, issues: found };
  },
};
