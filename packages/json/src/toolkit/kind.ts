/** The six kinds of JSON value. */
export type JsonKind = 'null' | 'boolean' | 'number' | 'string' | 'array' | 'object';

/** A kind as a message names it. */
export function named(kind: JsonKind): string {
  return kind === 'null' ? kind : (kind === 'array' || kind === 'object' ? 'an ' : 'a ') + kind;
}
