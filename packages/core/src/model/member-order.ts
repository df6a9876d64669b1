import type { Member } from '../contract/model';
import type { Class } from '../contract/type';
import { kindOf } from '../annotations/kinds';
import { newMember } from './members';
import { probeOf } from './probe';

/**
 * Marked members in source order, base class first. Standard decorators are applied to accessors
 * before fields, so accessors are placed by when their decorator was called.
 */
export function inSourceOrder(marked: readonly Member[]): Member[] {
  const ordered = marked.filter((member) => member.isField);
  for (const accessor of marked.filter((member) => !member.isField)) {
    const next = ordered.findIndex(
      ({ level, sequence = -1 }) =>
        level > accessor.level ||
        (level === accessor.level && sequence > (accessor.sequence ?? Infinity)),
    );
    ordered.splice(next < 0 ? ordered.length : next, 0, accessor);
  }
  return ordered;
}

/** The fields of a fresh instance, and among them the marked members that it does not show. */
export function withFields(
  marked: readonly Member[],
  fields: readonly string[],
  lineage: readonly Class[],
): Member[] {
  const byName = new Map(
    marked.filter((member) => !member.access).map((member) => [member.name, member]),
  );
  const ordered = fields.map((name) => byName.get(name) ?? newMember(name, lineage.length - 1));
  if (marked.every((member) => ordered.includes(member))) return ordered;

  const isOfLevel = (member: Member, level: number): boolean =>
    member.level <= level || Object.hasOwn(probeOf(lineage[level]).instance ?? {}, member.name);
  const endOfLevel = (level: number): number =>
    level < 0 ? 0 : ordered.findLastIndex((member) => isOfLevel(member, level)) + 1;

  marked.forEach((member, index) => {
    if (ordered.includes(member)) return;
    const isPlacedPeer = (other: Member): boolean =>
      other.level === member.level && ordered.includes(other);
    const previous = marked.slice(0, index).findLast(isPlacedPeer);
    const next = marked.slice(index).find(isPlacedPeer);
    // The compiler erased it, so its place among unmarked fields is unknown. Required ones tend to come first.
    const { type } = member.declaration;
    const place =
      member.isField && type && !kindOf(type)?.isOptional
        ? previous
          ? ordered.indexOf(previous) + 1
          : endOfLevel(member.level - 1)
        : next
          ? ordered.indexOf(next)
          : endOfLevel(member.level);
    ordered.splice(place, 0, member);
  });
  return ordered;
}
