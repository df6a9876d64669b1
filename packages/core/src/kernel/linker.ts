import { SerializationError, withHint, type Wording } from '../base/error';
import { annotationError } from '../base/wording';

/** Runs the steps that build a set of types, which may refer to each other, and gathers their mistakes. */
export class Linker {
  readonly problems: Wording[] = [];
  isBroken = false;
  /** How many generic classes the present build has filled in. */
  protected generics = 0;

  private readonly steps: (readonly [label: string, step: () => void])[] = [];
  private label = '';
  private isBuilding = false;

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
    const problems = this.problems.splice(0);
    if (problems.length === 0) return result!;
    this.isBroken = true;
    const texts = new Set(problems.map((problem) => withHint(...problem)));
    throw texts.size > 1
      ? annotationError([`The annotations have ${texts.size} mistakes:`, ...texts].join('\n  '))
      : annotationError(...problems[0]);
  }

  attempt<T>(label: string, step: () => T): T | undefined {
    const outer = this.label;
    this.label = label;
    try {
      return step();
    } catch (error) {
      if (!(error instanceof SerializationError)) throw error;
      this.problems.push([label ? `${label}: ${error.reason}` : error.reason, error.hint]);
      return undefined;
    } finally {
      this.label = outer;
    }
  }

  later(step: () => void, label = this.label): void {
    this.steps.push([label, step]);
  }
}
