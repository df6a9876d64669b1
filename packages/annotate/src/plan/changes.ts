import type TS from 'typescript';
import { cached } from '../collections';
import type { Text } from '../edit/constants';
import { lineageOf, type ModelClass } from '../model/model-class';
import type { Shape } from '../shapes/shape';

/** What is to be written about one member. With nothing in it, it only marks the member as saved. */
export interface MemberChange {
  isHidden?: boolean;
  /** The arguments of `@Key`, as source text. */
  key?: { readonly name: string; readonly aliases?: string };
  readonly options: Map<string, string>;
  type?: {
    readonly shape: Shape;
    readonly text: Text;
    /** Whether it departs from the TypeScript type on purpose, so the compiler must not compare them. */
    readonly isUnchecked: boolean;
  };
}

/** What is to be written about one class. */
export class ClassChange {
  /** Class options, as source text. */
  readonly options = new Map<string, string>();
  readonly members = new Map<string, MemberChange>();
  /** Decorators of class-transformer that have been translated. */
  readonly removed = new Set<TS.Decorator>();
  /** The members that are the constructor's parameters. */
  args?: readonly string[];
  /** Whether the class needs `@Serialize()` even with no options. */
  needsDecorator = false;

  /** The change to a member, which is begun if there is none. */
  member(name: string): MemberChange {
    return cached(this.members, name, () => ({ options: new Map() }));
  }
}

/** The changes to all classes. */
export class Changes extends Map<ModelClass, ClassChange> {
  /** The change to a class, which is begun if there is none. */
  of(model: ModelClass): ClassChange {
    return cached(this, model, () => new ClassChange());
  }

  /** Whether a member's nearest mark will save it, or `undefined` if it will have none. */
  willBeMarked(model: ModelClass, name: string): boolean | undefined {
    for (const level of lineageOf(model)) {
      const change = this.get(level)?.members.get(name);
      if (change) return !change.isHidden;
      const marks = level.marks.filter((mark) => mark.name === name && !mark.isTranslated);
      if (marks.length > 0) return marks.every(({ kind }) => kind !== 'DontSerialize');
    }
    return undefined;
  }
}
