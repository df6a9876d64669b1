import {
  type SerializationError,
  type TreeContent,
  TreeReader,
  type ValueKind,
} from '@satsuma/core';
import { FAULTS, type Node } from './nodes';
import { booleanOf, isNumberText } from './text';

/** Reads the tree that `interpret` made. */
export class FormReader extends TreeReader<Node> {
  /** A custom serializer that reads tokens declares no type, so what it asks for stands for one. */
  override readNumber(): number {
    const text = this.peek() === 'string' ? this.readString() : '';
    return isNumberText(text) ? this.numberFromText(text, this.mark()) : super.readNumber();
  }

  override readBoolean(): boolean {
    const text = this.peek() === 'string' ? this.readString() : '';
    return booleanOf(text) ?? super.readBoolean();
  }

  override mismatch(expected: string): SerializationError {
    const kind = this.peek();
    const found = this.describeNext(kind);
    const fault = Object.values(FAULTS).find(({ description }) => description === found);
    const reason = `Expected ${expected}, found ${found}`;
    return this.error(fault?.code ?? 'type-mismatch', reason, this.mark(), fault?.hint);
  }

  protected override describeNext(kind: ValueKind): string {
    if (kind === 'undefined') return 'an empty value';
    return kind === 'string' ? 'other text' : super.describeNext(kind);
  }

  protected open(node: Node): TreeContent<Node> {
    return node;
  }
}
