import { builtInName, isPlainObject } from '../base/objects';
import type { Compiler } from '../contract/compiler';
import type { ClassModel, Member } from '../contract/model';
import type { Constructor } from '../contract/plan';
import type { Class, Type } from '../contract/type';
import { kindOf, nodeOf } from '../annotations/kinds';
import { classOfValue, follow, isThunk, lineageOf } from '../annotations/types';
import { isExcluded, isExcludedValue } from '../model/lineage';
import { probeOf } from '../model/probe';

/** What `design:type` says when the compiler could not say more. */
const INCOMPLETE: readonly unknown[] = [Object, Array, Map, Set, Function, Symbol, Promise];

/** Where a member's type was found. With no `type`, it is up to the feature `untyped`. */
export interface MemberType {
  readonly type?: Type;
  readonly source: 'declared' | 'metadata' | 'initial' | 'none';
}

/** A member's type, or `undefined` if `@DontSerialize` on a class leaves it out. */
export function typeOfMember(
  compiler: Compiler,
  model: ClassModel,
  { name, declaration, origin, isLegacy }: Member,
  initial: () => unknown,
): MemberType | undefined {
  if ('type' in declaration) {
    return namesExcludedClass(declaration.type)
      ? undefined
      : { type: declaration.type, source: 'declared' };
  }
  const needDesignTypes = (): void =>
    compiler.need('designTypes', 'With legacy decorators, a member that declares no type');
  const recorded = designTypeOf(origin ?? model.Class, name);
  if (recorded && !INCOMPLETE.includes(recorded)) {
    needDesignTypes();
    return isExcluded(recorded) ? undefined : { type: recorded, source: 'metadata' };
  }
  const value = origin ? Reflect.get(probeOf(origin).instance ?? {}, name) : initial();
  if (isExcludedValue(value)) return undefined;
  // Without reflect-metadata, a recorded type that says more than this initial value is lost.
  if (isLegacy && !recorded && (value ?? {}) instanceof Object) needDesignTypes();
  if (isPlainObject(value)) return { source: 'initial' };
  if (value === null || value === undefined) return { source: 'none' };
  const Class = classOfValue(value)!;
  const type = lineageOf(Class).findLast((Level) => compiler.canSave(Level));
  // A subclass of a class with a custom serializer would come back as that class.
  return type && (type === Class || !compiler.handlerFor(type))
    ? { type, source: 'initial' }
    : { source: 'none' };
}

/** The class that the compiler recorded for a member, if reflect-metadata is there to keep it. */
export function designTypeOf({ prototype }: Class, name: string): Class | undefined {
  const { getMetadata } = Reflect as {
    getMetadata?(key: string, target: unknown, name: string): Class | undefined;
  };
  return getMetadata?.('design:type', prototype, name);
}

/** The guess about a member with no type, and the line that would mend it. */
export function untypedGuess(
  { Class, options }: ClassModel,
  name: string,
  initial: unknown,
): string {
  const line = (type: string): string => `@Serialize(${type}) ${name}`;
  if (typeof initial === 'function')
    return `${name} holds a function. Write @DontSerialize ${name}.`;
  const holder = {
    Null: 't.nullable(Type)',
    Array: '[Type]',
    Set: 't.set(Type)',
    Map: 't.map(Key, Type)',
  }[builtInName(initial)];
  const mayBeParameter =
    (Class as Constructor).length > 0 && !options.args && initial === undefined;
  return (
    `${name} has no type. Write ${line(holder ?? 'Type')}, with its type, such as String or Date.` +
    (mayBeParameter
      ? ` For a constructor's parameter, give the class args: { ${name}: Type }.`
      : '')
  );
}

/** Whether a type holds nothing but instances of a class that is marked `@DontSerialize`. */
export function namesExcludedClass(type: unknown, depth = 0): boolean {
  // A type may contain itself.
  if (depth > 8) return false;
  if (isThunk(type)) return namesExcludedClass(follow(type), depth + 1);
  if (kindOf(type)?.isHolder) return namesExcludedClass(nodeOf(type)!.of.at(-1), depth + 1);
  return typeof type === 'function' && isExcluded(type);
}
