import { cached } from '../collections';
import { lineageOf } from '../model/model-class';
import { global, type Literal, partsOf, type Shape } from './shape';

/** One of the things that a value of some shape can be. */
export type Case = Shape | { readonly kind: 'value'; readonly value: Literal | undefined };

/** Takes unions, enums and booleans apart, and looks through names. */
export function casesOf(shape: Shape, outer: readonly Shape[] = []): Case[] {
  const values = (list: readonly (Literal | undefined)[]): Case[] =>
    list.map((value) => ({ kind: 'value', value }));
  const inner = (): Case[] =>
    outer.includes(shape) ? [] : shape.of.flatMap((part) => casesOf(part, [...outer, shape]));
  switch (shape.kind) {
    case 'named':
    case 'union':
      return inner();
    case 'optional':
      return [...values([undefined]), ...inner()];
    case 'nullable':
      return [...values([null]), ...inner()];
    case 'literal':
      return values(shape.values);
    case 'enum': {
      const all = [...shape.members.values()];
      return shape.isFlags || all.includes(undefined) ? [global('Number')] : values(all);
    }
    case 'global':
      return shape.name === 'Boolean' ? values([true, false]) : [shape];
    default:
      return [shape];
  }
}

/** Whether two shapes stand for the same values, written in the same way. */
export function isSame(a: Shape, b: Shape): boolean {
  return a === b || new Comparison(false).matches(a, b);
}

/** Whether a type that a person wrote suits the member's. It may narrow a primitive or a class. */
export function agrees(written: Shape, actual: Shape): boolean {
  return new Comparison(true).matches(written, actual);
}

/** Whether a person chose a form or a check anywhere inside a shape. */
export function isTailored(shape: Shape): boolean {
  return partsOf(shape).some((part) => part.isTailored);
}

class Comparison {
  /** A pair that is under way counts as a match, which ends the walk of a recursive type. */
  private readonly results = new Map<Shape, Map<Shape, boolean>>();

  constructor(private readonly isLenient: boolean) {}

  matches(written: Shape, actual: Shape): boolean {
    const known = cached(this.results, written, () => new Map<Shape, boolean>());
    if (!known.has(actual)) known.set(actual, true).set(actual, this.compare(written, actual));
    return known.get(actual)!;
  }

  private compare(written: Shape, actual: Shape): boolean {
    const [ours, theirs] = [casesOf(written), casesOf(actual)];
    if (this.isLenient) {
      if ([...ours, ...theirs].some(({ kind }) => kind === 'unknown')) return true;
      if (theirs.some(({ kind }) => kind === 'any')) return true;
      if (ours.some(({ kind }) => kind === 'any')) return isJsonLike(actual);
    }
    return (
      ours.every((one) => theirs.some((other) => this.isCase(one, other))) &&
      theirs.every((other) => ours.some((one) => this.isCase(one, other)))
    );
  }

  private isCase(one: Case, other: Case): boolean {
    if (one === other) return true;
    if (one.kind === 'value') {
      if (other.kind === 'value') return one.value === other.value;
      return (
        this.isLenient && other.kind === 'global' && other.name.toLowerCase() === typeof one.value
      );
    }
    if (other.kind === 'value') return false;
    if (this.isLenient) {
      const isRecord = ({ kind }: Shape): boolean =>
        ['object', 'record', 'view', 'class'].includes(kind);
      // A class may stand for an interface, and fixed keys for any keys.
      if (one.kind !== other.kind && isRecord(one) && isRecord(other))
        return other.kind !== 'class';
      if (
        one.kind === 'class' &&
        other.kind === 'class' &&
        (one.model !== other.model || !one.of[0])
      )
        return lineageOf(one.model).includes(other.model);
    }
    if (one.kind !== other.kind || labelOf(one) !== labelOf(other)) return false;
    if (one.kind === 'view' && one.model !== (other as typeof one).model) return false;
    const counterpart = (index: number): Shape =>
      other.of[one.kind === 'object' ? (other as typeof one).keys.indexOf(one.keys[index]) : index];
    return (
      one.of.length === other.of.length &&
      one.of.every((part, index) => this.matches(part, counterpart(index)))
    );
  }
}

/** What tells shapes of one kind apart, other than their parts. */
export function labelOf(shape: Shape): unknown {
  if (shape.kind === 'global') return shape.name;
  if (shape.kind === 'class') return shape.model;
  if (shape.kind === 'param') return shape.index;
  if (shape.kind === 'view') return JSON.stringify([shape.isPartial, shape.names]);
  if (shape.kind === 'object') return JSON.stringify(shape.keys.toSorted());
  return shape.kind === 'unknown' ? shape : undefined;
}

function isJsonLike(shape: Shape): boolean {
  return partsOf(shape).every((part) =>
    part.kind === 'global'
      ? ['String', 'Number', 'Boolean'].includes(part.name)
      : !['class', 'set', 'map'].includes(part.kind),
  );
}
