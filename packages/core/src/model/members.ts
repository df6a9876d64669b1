import type { MemberDeclaration } from '../annotations/options';
import type { Access, Annotations, HookName, Mark } from '../annotations/registry';
import { nameOf } from '../base/wording';
import { cached, type Dictionary } from '../base/objects';
import type { Class } from '../types/type';

/** A member of a class, with all that the class and its bases say about it. */
export interface Member {
  /** With its `#`, if it is private. */
  readonly name: string;
  /** The place in the lineage of the class that marked it first. */
  readonly level: number;
  declaration: MemberDeclaration;
  excluded: boolean;
  /** Whether it is an own property, and not an accessor. */
  isField: boolean;
  sequence?: number;
  access?: Access;
}

/** A lifecycle method. */
export type Hook = (instance: object) => void;

/** What the member decorators of a class and its bases add up to. */
export interface Marked {
  /** In the order of their decorators, base class first. */
  readonly members: Map<string, Member>;
  readonly excludedSymbols: Set<symbol>;
  readonly hooks: Record<HookName, Hook[]>;
}

/** Merges the marks of a lineage. Mistakes are added to `problems`. */
export function mergeMarks(
  lineage: readonly Class[],
  levels: readonly (Annotations | undefined)[],
  problems: string[],
): Marked {
  const marked: Marked = {
    members: new Map(),
    excludedSymbols: new Set(),
    hooks: { BeforeSave: [], AfterSave: [], BeforeLoad: [], AfterLoad: [] },
  };
  const hooked = new Set<string>();
  levels.forEach((annotations, level) => {
    for (const mark of annotations?.marks ?? []) {
      const { decorator, name, access } = mark;
      const misuse = misuseOf(mark, annotations!.marks);
      for (const problem of [...(mark.problems ?? []), ...(misuse ? [misuse] : [])]) {
        problems.push(`${nameOf(lineage[level])}.${String(name)}: ${problem}`);
      }
      // A subclass's #x is not its base's.
      const id = String(name) + (access ? level : '');
      if (misuse) continue;
      if (isHook(decorator)) {
        const method = access?.get ?? ((instance: object) => Reflect.get(instance, name));
        if (!hooked.has(decorator + id))
          marked.hooks[decorator].push((instance) =>
            (method(instance) as () => void).call(instance),
          );
        hooked.add(decorator + id);
      } else if (typeof name === 'symbol') {
        marked.excludedSymbols.add(name);
      } else {
        applyMark(
          cached(marked.members, id, () => newMember(name, level)),
          mark,
          level,
        );
      }
    }
  });
  return marked;
}

/** A field that nothing was said about. */
export function newMember(name: string, level: number): Member {
  return { name, level, declaration: {}, excluded: false, isField: true };
}

function applyMark(member: Member, mark: Mark, level: number): void {
  const meta = member.declaration.meta && {
    meta: { ...member.declaration.meta, ...mark.declaration?.meta },
  };
  member.declaration = { ...member.declaration, ...mark.declaration, ...meta };
  member.excluded = mark.decorator === 'DontSerialize';
  if (mark.kind !== 'field' && mark.kind !== 'declared') member.isField = false;
  if (member.level === level) member.sequence ??= mark.sequence;
  if (mark.access) {
    member.access = {
      get: mark.access.get ?? member.access?.get,
      set: mark.access.set ?? member.access?.set,
    };
  }
}

function isHook(decorator: Mark['decorator']): decorator is HookName {
  return /^(Before|After)/.test(decorator);
}

function misuseOf(
  { decorator, kind, name, access }: Mark,
  siblings: readonly Mark[],
): string | false {
  if (isHook(decorator)) return kind !== 'method' && `@${decorator} belongs on an instance method.`;
  if (decorator === 'DontSerialize') return false;
  if (kind === 'static' || kind === 'method')
    return `@${decorator} cannot save a ${kind === 'static' ? 'static member' : kind}.`;
  if (typeof name === 'symbol') return 'A member named by a symbol cannot be saved.';
  if (name[0] === '#' && kind === 'declared' && !access)
    return 'Only a decorator can reach a #private member.';
  return (
    siblings.some((other) => other.name === name && other.decorator === 'DontSerialize') &&
    `It has both @${decorator} and @DontSerialize. Remove one.`
  );
}

/** How to read and assign a member. A getter with no setter has no `set`. */
export function accessTo(Class: Class, { name, access }: Member): Access {
  if (access) return access;
  let descriptor: PropertyDescriptor | undefined;
  for (let owner = Class.prototype; owner && !descriptor; owner = Object.getPrototypeOf(owner)) {
    descriptor = Object.getOwnPropertyDescriptor(owner, name);
  }
  return {
    get:
      descriptor?.set && !descriptor.get ? undefined : (instance) => (instance as Dictionary)[name],
    set:
      descriptor?.get && !descriptor.set
        ? undefined
        : (instance, value) => {
            (instance as Dictionary)[name] = value;
          },
  };
}
