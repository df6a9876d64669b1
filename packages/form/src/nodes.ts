import type { ErrorCode } from '@satsuma/core';
import type { Layout } from './layouts';

/** A value in a form, once the declared type has said what its text means. */
export type Node =
  | string
  | boolean
  | null
  | undefined
  | { readonly kind: 'number'; readonly text: string }
  | { readonly kind: 'array'; readonly items: readonly Node[] }
  | ObjectNode
  | Fault;

/** A node with keys. One that was read knows the layout that it was read by. */
export interface ObjectNode {
  readonly kind: 'object';
  readonly entries: readonly (readonly [key: string, value: Node])[];
  readonly layout?: Layout;
}

/** Pairs that make no value. They are refused when they are loaded, so under an unknown key never. */
export interface Fault {
  readonly kind: 'other';
  readonly description: string;
  readonly code: ErrorCode;
  readonly hint?: string;
}

function fault(code: ErrorCode, description: string, hint?: string): Fault {
  return { kind: 'other', code, description, hint };
}

/** Each description completes "Expected a number, found ...". */
export const FAULTS = {
  repeated: fault('repeated-key', 'a repeated key', 'To take each value, declare an array.'),
  mixed: fault('type-mismatch', 'one name both with a value and with parts'),
  gap: fault('invalid-value', 'indexes that do not count up from 0 without a gap'),
  unnumbered: fault('invalid-value', 'items that have parts but no index'),
  deep: fault('limit', 'nesting that is too deep', 'If that is expected, raise maxDepth.'),
  file: fault('type-mismatch', 'a file', 'Take files from the FormData itself.'),
  notText: fault('type-mismatch', 'a value that is not text', 'Load it with PlainArchive.'),
};

/** Whether a node is of this kind. */
export function is<Kind extends 'number' | 'array' | 'object'>(
  kind: Kind,
  node: Node,
): node is Extract<Node, { kind: Kind }> {
  return typeof node === 'object' && node?.kind === kind;
}
