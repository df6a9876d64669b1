import * as types from './kinds/index';

/**
 * The types that no class names. They nest freely.
 * @example
 * const Post = t.object({ deletedAt: t.nullable(Date), tags: t.set(t.string({ min: 1 })) });
 * const post = serializer.load(Post, '{"deletedAt":null,"tags":["fruit"]}');
 */
export const t: typeof types = { ...types };
