import { formatNumber, type PathSegment, SerializationError } from '@satsuma/core';
import { below } from './errors';
import type { JsonKind } from './kind';
import { NumberText } from './number';

/** What a `JsonValue` holds. A `Map` keeps the order of all keys, and `__proto__` as data. */
export type Node = null | boolean | string | NumberText | Container;

/** An array or an object. */
export type Container = Node[] | Map<string, Node>;

type Children<Value> = Iterator<readonly [PathSegment, Value]>;

/** Whether a node has children. */
export function isContainer(node: Node | undefined): node is Container {
  return Array.isArray(node) || node instanceof Map;
}

/** The kind of a node. */
export function kindOf(node: Node): JsonKind {
  if (node === null) return 'null';
  if (isContainer(node)) return Array.isArray(node) ? 'array' : 'object';
  return node instanceof NumberText ? 'number' : (typeof node as JsonKind);
}

/** The child under a key of an object, or at an index of an array, if there is one. */
export function childOf(node: Node | undefined, step: PathSegment): Node | undefined {
  if (typeof step === 'number') return Array.isArray(node) ? node[step] : undefined;
  return node instanceof Map ? node.get(step) : undefined;
}

/** Adds or replaces a child. */
export function setChild(container: Container, step: PathSegment, child: Node): void {
  if (Array.isArray(container)) container[step as number] = child;
  else container.set(step as string, child);
}

/** How many children a container has. */
export function sizeOf(container: Container): number {
  return Array.isArray(container) ? container.length : container.size;
}

/**
 * Visits a tree in document order, without recursion. An error gets the path of its value.
 * @param enter Gives the children of a container. `step` is `undefined` for the root.
 * @param leave Called for a container, after its children.
 */
export function walk<Value>(
  root: Value,
  enter: (value: Value, step: PathSegment | undefined) => Children<Value> | undefined,
  leave: (container: Value) => void,
): void {
  const open: { value: Value; children: Children<Value>; step?: PathSegment }[] = [];
  const visit = (value: Value, step?: PathSegment): void => {
    const children = enter(value, step);
    if (children) open.push({ value, children });
  };
  try {
    visit(root);
    for (let top; (top = open.at(-1));) {
      const next = top.children.next();
      if (next.done) leave(open.pop()!.value);
      else visit(next.value[1], (top.step = next.value[0]));
    }
  } catch (error) {
    throw below(
      open.flatMap(({ step }) => step ?? []),
      error,
    );
  }
}

/**
 * A tree of its own with the content of JSON-like data.
 * @param unwrap Gives the node inside a `JsonValue`, and any other value as it is.
 */
export function copyToTree(data: unknown, unwrap: (value: unknown) => unknown): Node {
  const root: Node[] = [];
  const open: Container[] = [root];
  const ancestors = new Set<unknown>();
  const enter = (given: unknown, step: PathSegment = 0): Children<unknown> | undefined => {
    const value = unwrap(given);
    const children = childrenOf(value);
    const node = children ? (Array.isArray(value) ? [] : new Map()) : scalarOf(value);
    setChild(open.at(-1)!, step, node);
    if (!children) return undefined;
    if (ancestors.has(given)) throw new SerializationError('cycle', 'This value contains itself');
    ancestors.add(given);
    open.push(node as Container);
    return children;
  };
  walk(data, enter, (container) => {
    ancestors.delete(container);
    open.pop();
  });
  return root[0];
}

function childrenOf(value: unknown): Children<unknown> | undefined {
  if (typeof value !== 'object' || value === null) return undefined;
  if (Array.isArray(value)) return value.entries();
  if (value instanceof Map)
    return [...value.keys()].every((key) => typeof key === 'string') ? value.entries() : undefined;
  const prototype = Object.getPrototypeOf(value);
  // Not compared with `Object.prototype`, of which each realm has its own.
  const isPlain = prototype === null || Object.getPrototypeOf(prototype) === null;
  return isPlain ? Object.entries(value).values() : undefined;
}

function scalarOf(value: unknown): Node {
  if (value === null || typeof value === 'boolean' || typeof value === 'string') return value;
  if (value instanceof NumberText) return value;
  if (typeof value === 'bigint' || Number.isFinite(value))
    return new NumberText(formatNumber(value as number | bigint, true));
  const isInstance = typeof value === 'object';
  const named = typeof value === 'number' || value === undefined ? value : `a ${typeof value}`;
  throw new SerializationError(
    'type-mismatch',
    `Expected JSON-like data, found ${isInstance ? 'an instance' : named}`,
    { hint: isInstance ? 'Save it first, and parse the text.' : undefined },
  );
}

/** Plain data with the content of a tree. Numbers are as in `t.any`. */
export function copyToPlain(tree: Node): unknown {
  const root: unknown[] = [];
  const open: object[] = [root];
  const enter = (node: Node, step: PathSegment = 0): Children<Node> | undefined => {
    let value: unknown = node;
    if (node instanceof NumberText) value = node.read((reader) => reader.readUntypedNumber());
    else if (isContainer(node)) value = Array.isArray(node) ? [] : {};
    // Defined and not assigned, so that `__proto__` is a key like any other.
    const property = { value, writable: true, enumerable: true, configurable: true };
    Object.defineProperty(open.at(-1), step, property);
    if (!isContainer(node)) return undefined;
    open.push(value as object);
    return node.entries();
  };
  walk(tree, enter, () => open.pop());
  return root[0];
}

/** Whether two trees have the same content. The order of keys does not count. */
export function areEqual(first: Node, second: Node): boolean {
  const pairs: [Node, Node | undefined][] = [[first, second]];
  for (let pair; (pair = pairs.pop());) {
    const [a, b] = pair;
    if (isContainer(a) && isContainer(b)) {
      if (Array.isArray(a) !== Array.isArray(b) || sizeOf(a) !== sizeOf(b)) return false;
      for (const [step, child] of a.entries()) pairs.push([child, childOf(b, step)]);
    } else if (a instanceof NumberText && b instanceof NumberText ? !a.equals(b) : a !== b) {
      return false;
    }
  }
  return true;
}
