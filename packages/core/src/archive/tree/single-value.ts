import { type TreeContent, TreeReader } from './tree-reader';
import { type Scalar, TreeWriter } from './tree-writer';

/** A reader of one scalar that stands apart from any document, such as the key of a map. */
export class SingleValueReader extends TreeReader<unknown> {
  protected open(content: unknown): TreeContent<unknown> {
    return content as TreeContent<unknown>;
  }

  override prepareReferences(): void {}

  override readReference(): undefined {
    return undefined;
  }

  override beginShared(): undefined {
    return undefined;
  }
}

/** Writes a small value as JSON would spell it, in plain values. */
export class SingleValueWriter extends TreeWriter<unknown, unknown> {
  protected scalar(value: Scalar): unknown {
    return value;
  }

  protected array(items: unknown[]): unknown {
    return items;
  }

  protected object(entries: [string, unknown][]): unknown {
    return Object.fromEntries(entries);
  }

  protected document(root: unknown): unknown {
    return root;
  }
}
