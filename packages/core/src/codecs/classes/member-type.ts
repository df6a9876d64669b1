import { type ClassModel, isExcluded, isExcludedValue } from '../../model/class-model';
import type { Member } from '../../model/members';
import { isPlainObject } from '../../base/objects';
import { classOf, follow, isThunk, lineageOf } from '../../types/resolve';
import { t } from '../../types/t';
import { type Class, nodeOf, type Type } from '../../types/type';
import type { Compiler } from '../compiler';

/** What `design:type` says when the compiler could not say more. */
const INCOMPLETE: readonly unknown[] = [Object, Array, Map, Set, Function, Symbol, Promise];

/** Where a member's type was found. With no `type`, it holds JSON primitives and arrays of them. */
export interface MemberType {
  readonly type?: Type;
  readonly source: 'declared' | 'metadata' | 'initial' | 'none';
}

/** A member's type, or `undefined` if `@DontSerialize` on a class leaves it out. */
export function typeOfMember(
  compiler: Compiler,
  model: ClassModel,
  { name, declaration }: Member,
  initial: () => unknown,
): MemberType | undefined {
  if ('type' in declaration) {
    return namesExcludedClass(declaration.type)
      ? undefined
      : { type: declaration.type, source: 'declared' };
  }
  const designType = (Reflect as MetadataReader).getMetadata(
    'design:type',
    model.Class.prototype,
    name,
  );
  if (designType && !INCOMPLETE.includes(designType)) {
    return isExcluded(designType) ? undefined : { type: designType, source: 'metadata' };
  }
  const value = initial();
  if (isExcludedValue(value)) return undefined;
  if (isPlainObject(value)) return { type: t.any, source: 'initial' };
  if (value === null || value === undefined) return { source: 'none' };
  const Class: Class = Object.getPrototypeOf(value).constructor;
  const type = lineageOf(Class).findLast((Level) => compiler.canSave(Level));
  // A subclass of a class with a custom serializer would come back as that class.
  return type && (type === Class || !compiler.handlerFor(type))
    ? { type, source: 'initial' }
    : { source: 'none' };
}

interface MetadataReader {
  getMetadata(key: string, target: unknown, name: string): Class | undefined;
}

function namesExcludedClass(type: unknown, depth = 0): boolean {
  // A type may contain itself.
  if (depth > 8) return false;
  if (isThunk(type)) return namesExcludedClass(follow(type), depth + 1);
  const node = nodeOf(type);
  const isWrapper =
    node && ['optional', 'nullable', 'array', 'set', 'record', 'map'].includes(node.kind);
  const inner = Array.isArray(type) ? type[0] : isWrapper && node.of.at(-1);
  if (inner) return namesExcludedClass(inner, depth + 1);
  const Class = classOf(type);
  return Class !== undefined && isExcluded(Class);
}
