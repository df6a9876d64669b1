// Derived types and `structural` save a class's members from objects of any other class.
import { builtInName, cached, type Dictionary, isObject, isPlainObject } from '../../base/objects';
import { annotationError, describeValue, mismatch } from '../../base/wording';
import type { Compiler } from '../../contract/compiler';
import type { Field } from '../../contract/plan';
import type { Class } from '../../contract/type';
import { classOfValue } from '../../annotations/types';
import { modelOf } from '../../model/class-model';
import { checkNotExcluded, modeOf } from '../../model/lineage';
import { publicName } from '../../kernel/fields';
import { namesExcludedClass } from '../../kernel/member-type';

/** What a field gives for a member that the object's own class keeps out of the data. */
const HIDDEN = Symbol('hidden');

/** Whether members can be taken from this: it is an object, and not an array, a promise or the like. */
export function hasMembers(value: unknown): value is object {
  return (
    isObject(value) && (builtInName(value) === 'Object' || !!modeOf(classOfValue(value) ?? Object))
  );
}

/** Refuses a value that no members may be taken from. */
export function checkHasMembers(value: unknown, expected: string): void {
  if (!hasMembers(value)) throw mismatch(expected, value);
  if (!isPlainObject(value)) checkNotExcluded(classOfValue(value));
}

/**
 * Lets a field be saved from any object, unless that object's class would not save it.
 * @param Class The class that the field belongs to, if it belongs to one.
 * @param whenAbsent Gives the value for an object that has no such member.
 */
export function fromAnyObject(
  compiler: Compiler,
  field: Field,
  Class: Class | undefined,
  whenAbsent?: (source: object) => unknown,
): Field {
  const { get, omit, declaration } = field;
  const name = publicName(field.name);
  const isHiddenIn = new WeakMap<object, boolean>();
  return {
    ...field,
    reads: undefined,
    omit: (value) => value === (declaration.rest ? undefined : HIDDEN) || !!omit?.(value),
    get(source) {
      const prototype = Object.getPrototypeOf(source);
      if (prototype === Class?.prototype) return get(source);
      if (
        prototype &&
        cached(isHiddenIn, prototype, () => hides(compiler, classOfValue(source), field.name))
      ) {
        if (!declaration.flatten) return declaration.rest ? undefined : HIDDEN;
        throw annotationError(
          `${describeValue(source)} does not save ${name}, which cannot be left out since it has flatten.`,
        );
      }
      if (Class && source instanceof (Class as ObjectConstructor)) return get(source);
      const isThere = name in {} ? Object.hasOwn(source, name) : name in source;
      return isThere ? (source as Dictionary)[name] : whenAbsent?.(source);
    },
  };
}

function hides({ context, purpose }: Compiler, Class: Class | undefined, name: string): boolean {
  if (!Class || !modeOf(Class)) return false;
  const { mode, members } = modelOf(Class);
  const member =
    members.find((member) => member.name === name) ??
    members.find((member) => publicName(member.name) === publicName(name));
  if (!member || (mode !== 'all' && !member.isMarked)) return mode !== 'all';
  const { loadOnly, groups, type } = member.declaration;
  return (
    member.excluded ||
    (!!loadOnly && purpose !== 'clone') ||
    (!!groups && !groups.some((group) => context.groups.includes(group))) ||
    namesExcludedClass(type)
  );
}
