import { cached, type Dictionary } from '../base/objects';
import { nameOf } from '../base/wording';
import type { Access, Hook, HookName, Member } from '../contract/model';
import type { Class } from '../contract/type';
import { FOR_OLDER_COPIES, merged } from '../annotations/annotate';
import type { Annotations, Mark } from '../annotations/registry';

/** What the member decorators of a class and its bases add up to. */
export interface Marked {
  /** In the order of their decorators, base class first. */
  readonly members: Map<string, Member>;
  readonly excludedSymbols: Set<symbol>;
  readonly hooks: Hook[];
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
    hooks: [],
  };
  const hooked = new Set<string>();
  levels.forEach((annotations, level) => {
    for (const mark of annotations?.marks ?? []) {
      const { decorator, name, access } = mark;
      const misuse =
        misuseOf(mark, annotations!.marks) || exposureBy(mark, annotations!.marks, marked);
      for (const problem of [...(mark.problems ?? []), ...(misuse ? [misuse] : [])]) {
        if (problem !== FOR_OLDER_COPIES)
          problems.push(`${nameOf(lineage[level])}.${String(name)}: ${problem}`);
      }
      // A subclass's #x is not its base's.
      const id = String(name) + (access ? level : '');
      if (misuse) continue;
      if (isHook(decorator)) {
        const method = access?.get ?? ((instance: object) => Reflect.get(instance, name));
        if (!hooked.has(decorator + id)) marked.hooks.push({ when: decorator, name, method });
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
  member.declaration = merged(member.declaration, mark.declaration);
  // Metadata says nothing about whether a member that a base excludes is saved.
  if (mark.decorator !== 'Meta') member.excluded = mark.decorator === 'DontSerialize';
  member.isMarked = true;
  member.isLegacy ||= mark.isLegacy;
  if (mark.declaration && ('type' in mark.declaration || mark.origin)) {
    member.origin = mark.origin;
    member.isPartial = mark.isPartial;
  }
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

/** Listing a constructor's parameters is no decision to save one that a base hides. */
function exposureBy(
  { name, isArgument }: Mark,
  siblings: readonly Mark[],
  { members }: Marked,
): string | false {
  return (
    !!isArgument &&
    !!members.get(name as string)?.excluded &&
    !siblings.some((other) => other.name === name && !other.isArgument) &&
    'A base class marks it @DontSerialize, so args cannot save it. Use create, or mark it @Serialize(Type) here.'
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
