import { type ArchiveSettings, type TreeContent, TreeReader } from '@satsuma/core';
import type { Syntax } from '../read/lenient';
import { readSpecialFloat } from '../read/special-floats';
import { isJsonNumber, NumberText } from './number';
import type { Node } from './tree';

/** Reads the tree of a `JsonValue` as the archive would read its text. */
export class NodeReader extends TreeReader<Node> {
  constructor(
    root: Node,
    settings: ArchiveSettings,
    private readonly syntax: Syntax,
  ) {
    super(root, settings);
  }

  protected open(node: Node): TreeContent<Node> {
    if (Array.isArray(node)) return { kind: 'array', items: node };
    if (node instanceof Map) return { kind: 'object', entries: [...node] };
    if (!(node instanceof NumberText)) return node;
    const { text } = node;
    if (isJsonNumber(text)) return { kind: 'number', text };
    // A lenient parse gave it, and only a lenient archive takes it.
    return this.syntax.lenient ? Number(text) : { kind: 'other', description: `a bare ${text}` };
  }

  override readNumber(): number {
    return this.peek() === 'number'
      ? super.readNumber()
      : readSpecialFloat(this, this.syntax.specialFloats);
  }
}
