import * as types from './kinds/index';

/**
 * The types that no class names. They nest freely.
 * @example
 * class User {
 *   @Serialize(t.nullable(Date)) deletedAt: Date | null = null;
 *   @Serialize(t.set(t.string({ min: 1 }))) tags = new Set<string>();
 * }
 */
export const t: typeof types = { ...types };
