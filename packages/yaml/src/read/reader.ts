import {
  type ArchiveSettings,
  type Position,
  type SerializationError,
  TreeReader,
} from '@satsuma/core';
import type { Content, Node } from './node';
import { OLD_BOOLEAN } from './scalars';
import type { Source } from './source';

/** Reads the values of a YAML document, and explains the slips that people make in typing one. */
export class YamlReader extends TreeReader<Node> {
  private readonly isEmpty: boolean;

  /** @param root Is `undefined` for an input with no value, which YAML reads as null. */
  constructor(
    private readonly source: Source,
    root: Node | undefined,
    settings: ArchiveSettings,
  ) {
    super(root ?? { offset: 0, content: null }, settings);
    this.isEmpty = root === undefined;
  }

  protected open(node: Node): Content {
    return node.content;
  }

  protected override positionOf(node: Node): Position {
    return this.source.positionAt(node.offset);
  }

  override mismatch(expected: string): SerializationError {
    if (this.isEmpty)
      return this.error('unexpected-end', 'Unexpected end of input: the YAML is empty');
    const hint = this.fixFor(expected);
    const error = super.mismatch(expected);
    return hint ? this.error(error.code, error.reason, this.mark(), hint) : error;
  }

  private fixFor(expected: string): string | false {
    const kind = this.peek();
    if (expected === 'a string')
      return (
        (kind === 'number' || kind === 'boolean') && 'If it is meant as text, put it in quotes.'
      );
    const isOldBoolean =
      expected === 'a boolean' && kind === 'string' && OLD_BOOLEAN.test(this.readString());
    return isOldBoolean && 'YAML 1.2 has only true and false for booleans.';
  }
}
