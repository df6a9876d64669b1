import type { Naming } from '../contract/annotations';

/** Between `user` and `ID`, and between `HTML` and `Text`. */
const WORD_BOUNDARY = /(?<=[\p{Ll}\d])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})|(?<=[^_])_(?=[^_])/u;

/** The key for a member that has no `@Key`. */
export function applyNaming(name: string, naming: Naming | undefined): string {
  if (typeof naming !== 'string') return naming ? naming(name) : name;
  const words = name.split(WORD_BOUNDARY).map((word) => word.toLowerCase());
  return naming === 'PascalCase'
    ? words.map((word) => word.replace(/\p{L}/u, (first) => first.toUpperCase())).join('')
    : words.join(naming === 'snake_case' ? '_' : '-');
}

/** What is left of a key without its letter case and naming style. */
export function withoutStyle(key: string): string {
  return key.toLowerCase().replace(/(?<=[^_])[-_ ]/g, '');
}

/** Whether two keys differ in no more than that. */
export function looksLike(key: string, other: string): boolean {
  // The first letters settle most pairs.
  return (
    key.charAt(0).toLowerCase() === other.charAt(0).toLowerCase() &&
    withoutStyle(key) === withoutStyle(other)
  );
}
