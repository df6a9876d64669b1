import { Archive, type ArchiveSettings } from '../archive';
import { type TreeContent, TreeReader } from './tree-reader';
import { type Scalar, TreeWriter } from './tree-writer';

/** A document that never leaves memory: the very content that a tree reader asks for. */
export type MemoryNode = TreeContent<unknown>;

/** Writes a `MemoryNode`. */
export class MemoryWriter extends TreeWriter<MemoryNode, MemoryNode> {
  override writeNumberText(text: string): void {
    this.add({ kind: 'number', text });
  }

  protected scalar(value: Scalar): MemoryNode {
    return value;
  }

  protected array(items: MemoryNode[]): MemoryNode {
    return { kind: 'array', items };
  }

  protected object(entries: [string, MemoryNode][]): MemoryNode {
    return { kind: 'object', entries };
  }

  protected document(root: MemoryNode): MemoryNode {
    return root;
  }
}

/** Reads a `MemoryNode`. */
export class MemoryReader extends TreeReader<unknown> {
  protected open(node: unknown): MemoryNode {
    return node as MemoryNode;
  }
}

/** The archive behind `clone`. It keeps every number and the order of every key. */
export class MemoryArchive extends Archive<MemoryNode> {
  createWriter(): MemoryWriter {
    return new MemoryWriter();
  }

  createReader(input: MemoryNode, settings: ArchiveSettings): MemoryReader {
    return new MemoryReader(input, settings);
  }
}
