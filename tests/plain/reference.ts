import {
  Archive,
  type ArchiveSettings,
  type Scalar,
  SerializationError,
  type TreeContent,
  TreeReader,
  TreeWriter,
} from '@satsuma/core';

// Plain values by way of the tree classes, which is slow and short enough to be plainly right.

class ReferenceWriter extends TreeWriter<unknown, unknown> {
  protected scalar = (value: Scalar) => value;
  protected array = (items: unknown[]) => items;
  protected object = (entries: [string, unknown][]) => Object.fromEntries(entries);
  protected document = (root: unknown) => root;

  override writeNumber(value: number) {
    if (Number.isFinite(value)) super.writeNumber(value);
    else this.writeString(String(value));
  }
}

class ReferenceReader extends TreeReader<any> {
  protected open(node: any): TreeContent<any> {
    if (Array.isArray(node)) return { kind: 'array', items: node };
    return node instanceof Object ? { kind: 'object', entries: Object.entries(node) } : node;
  }
}

export class ReferenceArchive extends Archive<unknown> {
  createWriter = () => new ReferenceWriter();
  createReader = (input: unknown, settings: ArchiveSettings) =>
    new ReferenceReader(input, settings);
}

/** What a call gives, or the words in which it is refused. */
export function outcome(call: () => unknown) {
  try {
    return { value: call() };
  } catch (error) {
    if (!(error instanceof SerializationError)) throw error;
    return { refusal: [error.code, error.message] };
  }
}
