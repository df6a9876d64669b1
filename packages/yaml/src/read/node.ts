import type { TreeContent } from '@satsuma/core';

/** A value of the document. An alias shares the content of the value that it names. */
export interface Node {
  readonly offset: number;
  readonly content: Content;
  /** Of a scalar: its text, which is what it means as a key. */
  readonly text?: string;
}

/** What a value holds. */
export type Content = TreeContent<Node>;

/** A key of a mapping, with its value. */
export type Entry = readonly [key: string, value: Node];

const STANDARD_PREFIX = 'tag:yaml.org,2002:';

/** A tag as people write it, such as `!!str`. */
export function shortTag(tag: string | undefined): string | undefined {
  return tag?.startsWith(STANDARD_PREFIX) ? '!!' + tag.slice(STANDARD_PREFIX.length) : tag;
}

/**
 * The content of a value whose tag means nothing here. It is refused only if it is loaded. The tag
 * is not shown, since it may be a password that starts with `!`.
 */
export const UNKNOWN_TAG: Content = {
  kind: 'other',
  description: 'a value with an unknown YAML tag (text that starts with ! needs quotes)',
};

/** The entries of a node, if it is a mapping. */
export function entriesOf({ content }: Node): readonly Entry[] | undefined {
  return (content as { entries?: readonly Entry[] } | null)?.entries;
}

/** The items of a node, if it is a sequence. */
export function itemsOf({ content }: Node): readonly Node[] | undefined {
  return (content as { items?: readonly Node[] } | null)?.items;
}
