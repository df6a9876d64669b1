import type { Node } from './node';
import type { Source } from './source';

/** This many characters of text count as one more value. */
const CHARACTERS_PER_VALUE = 64;

/** An anchored value. Both properties are set once all of it has been read. */
interface Anchor {
  node?: Node;
  /** How many values it has, with every alias in it written out. */
  size?: number;
}

/** The anchors of one document, and the count that keeps its aliases from multiplying it without bound. */
export class Anchors {
  private readonly byName = new Map<string, Anchor>();
  /** The values so far, and how many of them are copies. */
  private size = 0;
  private copies = 0;

  constructor(
    private readonly source: Source,
    private readonly maxCopies: number,
  ) {}

  /** Counts the value that `build` gives, and keeps it under its anchor if it has one. */
  define(name: string | undefined, build: () => Node): Node {
    const anchor: Anchor = {};
    const before = this.size;
    if (name !== undefined) this.byName.set(name, anchor);
    const node = (anchor.node = build());
    this.size += 1 + Math.floor((node.text?.length ?? 0) / CHARACTERS_PER_VALUE);
    anchor.size = this.size - before;
    return node;
  }

  /** The value that an alias stands for. */
  resolve(name: string, offset: number): Node {
    const anchor = this.byName.get(name);
    if (!anchor) {
      const reason = 'The alias has no anchor before it. Text that starts with * needs quotes.';
      throw this.source.error('reference', reason, offset);
    }
    if (!anchor.node)
      throw this.source.error('cycle', 'The alias is inside the value that it stands for', offset);
    this.size += anchor.size!;
    this.countCopies(anchor.size!, offset);
    return { ...anchor.node, offset };
  }

  countCopies(count: number, offset: number): void {
    if ((this.copies += count) <= this.maxCopies) return;
    const reason = `Aliases and merge keys repeat more than the limit of ${this.maxCopies} values`;
    throw this.source.error('limit', reason, offset, 'If that is expected, raise maxAliasValues.');
  }
}
