import type TS from 'typescript';
import { closure } from '../collections';
import type { Use } from '../project/origins';
import type { Options } from '../project/syntax';

/** Which fields are saved. `ambiguous` is `marked`, but refuses a field that has no mark. */
export type FieldMode = 'all' | 'marked' | 'ambiguous';

/** What one decorator, or one entry of `members` or `args`, says about a member. */
export interface Mark {
  readonly name: string;
  readonly kind: 'Serialize' | 'DontSerialize' | 'Key' | 'Meta';
  readonly type?: TS.Expression;
  readonly key?: TS.Expression;
  readonly options?: Options;
  /** The decorator, if the mark is one. */
  readonly use?: Use;
  /** Whether it stands for a decorator of class-transformer, and is not in the source yet. */
  readonly isTranslated?: boolean;
  /** The value in `members`, if the mark is there. */
  readonly entry?: TS.Expression;
}

/** A property of a class's instances, its own or inherited. */
export interface Member {
  readonly name: string;
  readonly symbol: TS.Symbol;
  readonly node: TS.Declaration;
  readonly kind: 'field' | 'parameter' | 'accessor' | 'method';
  readonly hasSetter: boolean;
  readonly hasGetter: boolean;
  /** The class that declares it. There is none if only a type does. */
  readonly owner?: ModelClass;
  readonly uses: readonly Use[];
}

/** A class, with what its source says about saving it. */
export interface ModelClass {
  readonly node: TS.ClassLikeDeclaration;
  readonly symbol: TS.Symbol;
  readonly type: TS.InterfaceType;
  readonly name: string;
  /** Where its inherited marks come from: its base, or what a mixin or a mapped type is made of. */
  readonly bases: ModelClass[];
  readonly subclasses: ModelClass[];
  /** The calls of `PartialType` and its kin in its `extends` clause. */
  readonly mappedTypes: TS.CallExpression[];
  readonly uses: readonly Use[];
  readonly marks: Mark[];
  /** The class options, if it has `@Serialize` or is given to `annotate`. */
  options?: Options;
  /** The `@Serialize` decorator or the `annotate` call to which more options can be added. */
  optionsSite?: Use | TS.CallExpression;
  /** Whether the class itself has `@DontSerialize`. */
  isExcluded: boolean;
  hasCustomSerializer: boolean;
  /** Whether its annotations are computed, so that nothing can be said of them. */
  isUnreadable: boolean;
  /** Whether decorators can be added to it in this run. */
  isEditable: boolean;
  /** The mode that this run gives to a class that had none. */
  newMode?: FieldMode;
  /** Whether this run gives it a `tag`. */
  getsTag?: boolean;
}

/** A class and all that it inherits from, nearest first. */
export function lineageOf(model: ModelClass): ModelClass[] {
  return closure([model], ({ bases }) => bases);
}

/** Every class that inherits from this one. */
export function descendantsOf(model: ModelClass): ModelClass[] {
  return closure(model.subclasses, ({ subclasses }) => subclasses);
}
