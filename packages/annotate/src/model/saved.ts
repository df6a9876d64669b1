import type TS from 'typescript';
import { isFrom } from '../project/origins';
import { hasModifier, literalOf } from '../project/syntax';
import type { Classes } from './classes';
import { type FieldMode, lineageOf, type Mark, type Member, type ModelClass } from './model-class';

/** The row of "Which members are saved" that applies, or `undefined` if the class has no marks. */
export function modeOf(classes: Classes, model: ModelClass): FieldMode | undefined {
  // Of a class that cannot be read, assume that it hides all that it can.
  if (model.isUnreadable) return 'marked';
  return (
    chosenMode(classes, model) ??
    model.newMode ??
    inheritedMode(model.bases.map((base) => modeOf(classes, base))) ??
    impliedMode(
      !!model.options,
      model.marks.map(({ kind }) => kind),
    )
  );
}

/** The class's own option `fields`. */
export function chosenMode({ checker }: Classes, model: ModelClass): FieldMode | undefined {
  return literalOf(checker, model.options?.get('fields')) as FieldMode | undefined;
}

/** The mode that comes from bases with these modes. */
export function inheritedMode(modes: readonly (FieldMode | undefined)[]): FieldMode | undefined {
  return modes.find((mode) => mode && mode !== 'all') ?? modes.find(Boolean);
}

/** The mode of a class that has no annotated base and does not set `fields`. */
export function impliedMode(
  hasOptions: boolean,
  kinds: readonly Mark['kind'][],
): FieldMode | undefined {
  if (hasOptions) return 'all';
  if (kinds.includes('DontSerialize')) return kinds.includes('Serialize') ? 'ambiguous' : 'all';
  return kinds.length > 0 ? 'marked' : undefined;
}

/** Whether `@DontSerialize` is on the class, or on a base with no `@Serialize()` below it. */
export function isExcluded(model: ModelClass): boolean {
  return !!lineageOf(model).find((each) => each.isExcluded || each.options)?.isExcluded;
}

/** The marks that a class and its bases put on a member, the nearest class's first. */
export function marksOn(model: ModelClass, name: string): Mark[] {
  return lineageOf(model).flatMap(({ marks }) => {
    const own = marks.filter((mark) => mark.name === name);
    const hiding = own.filter(({ kind }) => kind === 'DontSerialize');
    return hiding.length > 0 ? hiding : own;
  });
}

/** The value of a member option, from the nearest mark that has it. */
export function optionOn(
  model: ModelClass,
  name: string,
  option: string,
): TS.Expression | undefined {
  return marksOn(model, name)
    .find(({ options }) => options?.has(option))
    ?.options?.get(option);
}

/** Whether a member is an own property of each instance, which a class may save without a mark. */
export function isField({ kind, name, node }: Member): boolean {
  const isStored = kind === 'field' || kind === 'parameter';
  return isStored && !name.startsWith('#') && !hasModifier(node, 'Abstract');
}

/** Whether a class saves or loads a member. */
export function isSaved(classes: Classes, model: ModelClass, member: Member): boolean {
  const [mark] = marksOn(model, member.name);
  if (mark) return mark.kind !== 'DontSerialize' && member.kind !== 'method';
  return isField(member) && modeOf(classes, model) === 'all';
}

/** The members that a class saves or loads. */
export function savedMembers(classes: Classes, model: ModelClass): Member[] {
  return [...classes.membersOf(model).values()].filter((each) => isSaved(classes, model, each));
}

/** Whether a class or one of its own members has a decorator of this library. */
export function usesLibrary(classes: Classes, model: ModelClass, library: string): boolean {
  const onMembers = model.node.members.flatMap((node) => classes.origins.usesOn(node));
  return [...model.uses, ...onMembers].some((use) => isFrom(use, library));
}
