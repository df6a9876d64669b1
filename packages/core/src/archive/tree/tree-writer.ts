import { formatNumber } from '../text/numbers';
import { Writer } from '../writer';

/** A value that is not a container. */
export type Scalar = null | boolean | number | bigint | string;

/** A writer for formats that build a tree of nodes first, children before their parent. */
export abstract class TreeWriter<Node, Output> extends Writer<Output> {
  /** For each open container, outermost first; the first holds the root. */
  private readonly levels: { keys: string[]; nodes: Node[] }[] = [{ keys: [], nodes: [] }];

  /** @param text For a number or bigint, the spelling that a `TreeReader` reads back exactly. */
  protected abstract scalar(value: Scalar, text: string): Node;
  /** @param depth How many containers are around this one. */
  protected abstract array(items: Node[], depth: number): Node;
  protected abstract object(entries: [key: string, value: Node][], depth: number): Node;
  protected abstract document(root: Node): Output;

  writeNull(): void {
    this.add(this.scalar(null, 'null'));
  }

  writeBoolean(value: boolean): void {
    this.add(this.scalar(value, String(value)));
  }

  writeNumber(value: number): void {
    this.add(this.scalar(value, formatNumber(value)));
  }

  writeUntypedNumber(value: number | bigint): void {
    this.add(this.scalar(value, formatNumber(value, true)));
  }

  writeString(value: string): void {
    this.add(this.scalar(value, value));
  }

  beginArray(): void {
    this.levels.push({ keys: [], nodes: [] });
  }

  endArray(): void {
    this.add(this.array(this.levels.pop()!.nodes, this.levels.length - 1));
  }

  beginObject(): void {
    this.beginArray();
  }

  key(key: string): void {
    this.levels.at(-1)!.keys.push(key);
  }

  endObject(): void {
    const { keys, nodes } = this.levels.pop()!;
    this.add(
      this.object(
        keys.map((key, index) => [key, nodes[index]]),
        this.levels.length - 1,
      ),
    );
  }

  finish(): Output {
    return this.document(this.levels[0].nodes[0]);
  }

  /** Puts a node in the open container. For overriding a method such as `writeDate`. */
  protected add(node: Node): void {
    this.levels.at(-1)!.nodes.push(node);
  }
}
