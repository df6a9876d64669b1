import { annotationError } from '../base/wording';
import { SerializationError, withHint } from '../base/error';

/** Runs the steps that build a set of types, which may refer to each other, and gathers their mistakes. */
export class Linker {
  /** The mistakes found while building. They are reported together. */
  readonly problems: string[] = [];
  /** Set after a mistake, when some codecs are unfinished. The serializer then starts afresh. */
  isBroken = false;

  private readonly steps: (readonly [label: string, step: () => void])[] = [];
  private label = '';
  private isBuilding = false;
  /** How many generic classes the present build has filled in. */
  protected generics = 0;

  /** Builds something and all that it leads to, or throws every mistake that was found. */
  linked<T>(build: () => T): T {
    if (this.isBuilding) return build();
    this.isBuilding = true;
    this.generics = 0;
    let result: T | undefined;
    try {
      result = this.attempt('', build);
      for (const [label, step] of this.steps) this.attempt(label, step);
    } catch (error) {
      this.isBroken = true;
      throw error;
    } finally {
      this.steps.length = 0;
      this.isBuilding = false;
    }
    if (this.problems.length === 0) return result!;
    this.isBroken = true;
    const problems = [...new Set(this.problems.splice(0))];
    throw annotationError(
      problems.length > 1
        ? [`The annotations have ${problems.length} mistakes:`, ...problems].join('\n  ')
        : problems[0],
    );
  }

  /** Runs a step, and notes its mistake instead of throwing it. `label` names the class or member. */
  attempt<T>(label: string, step: () => T): T | undefined {
    const outer = this.label;
    this.label = label;
    try {
      return step();
    } catch (error) {
      if (!(error instanceof SerializationError)) throw error;
      const text = withHint(error.reason, error.hint);
      this.problems.push(label ? `${label}: ${text}` : text);
      return undefined;
    } finally {
      this.label = outer;
    }
  }

  /** Puts a step off until the types that are being built exist. */
  later(step: () => void, label = this.label): void {
    this.steps.push([label, step]);
  }
}
