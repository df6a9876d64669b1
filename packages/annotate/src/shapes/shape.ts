import type TS from 'typescript';
import { closure } from '../collections';
import type { Classes } from '../model/classes';
import type { ModelClass } from '../model/model-class';
import { savedMembers } from '../model/saved';

/** A value that `t.literal` takes. */
export type Literal = string | number | boolean | null;

/** A run-time type, apart from how it is spelled. It may contain itself, through a `named` one. */
export type Shape = {
  readonly of: readonly Shape[];
  /** Whether a person chose a form or a check that the TypeScript type does not show. */
  readonly isTailored?: boolean;
} & (
  | { readonly kind: 'any' | 'array' | 'tuple' | 'set' | 'map' | 'record' }
  | { readonly kind: 'union' | 'optional' | 'nullable' }
  /** `String`, `Date`, `Temporal.Instant` and the like. A polyfill's has a `symbol` to import. */
  | { readonly kind: 'global'; readonly name: string; readonly symbol?: TS.Symbol }
  | { readonly kind: 'literal'; readonly values: readonly Literal[] }
  | EnumShape
  | { readonly kind: 'class'; readonly model: ModelClass }
  | ViewShape
  | { readonly kind: 'param'; readonly index: number }
  | { readonly kind: 'object'; readonly keys: readonly string[] }
  /** A type that gets a constant. */
  | { readonly kind: 'named'; readonly name: string; readonly of: Shape[] }
  | { readonly kind: 'unknown'; readonly reason: string }
);

/** An enum, or some of its members. */
interface EnumShape {
  readonly kind: 'enum';
  readonly symbol: TS.Symbol;
  readonly members: ReadonlyMap<string, string | number | undefined>;
  readonly isWhole: boolean;
  readonly isFlags: boolean;
}

/** Some members of an annotated class as a plain object, as `Pick` or `Partial` gives. */
interface ViewShape {
  readonly kind: 'view';
  readonly model: ModelClass;
  /** The properties of the TypeScript type. The class may not save all of them. */
  readonly names: readonly string[];
  readonly isPartial: boolean;
}

/** The shapes of one kind. */
export type ShapeOf<Kind extends Shape['kind']> = Shape & { readonly kind: Kind };

/** `t.any`. */
export const ANY: Shape = { kind: 'any', of: [] };

/** A type that is named by a global, such as `String`. */
export function global(name: string): Shape {
  return { kind: 'global', name, of: [] };
}

/** A type about which nothing can be said, and why. */
export function unknown(reason: string): Shape {
  return { kind: 'unknown', reason, of: [] };
}

/** A shape and all that is inside it. */
export function partsOf(shape: Shape): Shape[] {
  return closure([shape], ({ of }) => of);
}

/** The members of a view that its class saves. */
export function savedIn(classes: Classes, { model, names }: ViewShape): string[] {
  return savedMembers(classes, model)
    .map(({ name }) => name)
    .filter((name) => names.includes(name));
}

/** Whether a shape admits `undefined` or `null`. */
export function admits(shape: Shape, kind: 'optional' | 'nullable'): boolean {
  const isWrapper = ['optional', 'nullable', 'union', 'named'].includes(shape.kind);
  return shape.kind === kind || (isWrapper && shape.of.some((part) => admits(part, kind)));
}

/** A shape without the `t.optional` and `t.nullable` around it. */
export function core(shape: Shape): Shape {
  return shape.kind === 'optional' || shape.kind === 'nullable' ? core(shape.of[0]) : shape;
}

/** A shape that also admits `undefined` or `null`. */
export function widen(shape: Shape, isOptional: boolean, isNullable: boolean): Shape {
  if (shape.kind === 'optional') return widen(shape.of[0], true, isNullable);
  const needsNull = isNullable && shape.kind !== 'any' && !admits(shape, 'nullable');
  const inner: Shape = needsNull ? { kind: 'nullable', of: [shape] } : shape;
  return isOptional ? { kind: 'optional', of: [inner] } : inner;
}
