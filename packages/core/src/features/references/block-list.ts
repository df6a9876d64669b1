const BLOCK_SIZE = 4096;

/** A list that is filled and then read in order. One long array costs more to grow than to fill. */
export class BlockList {
  private last: unknown[] = [];
  private readonly blocks = [this.last];

  get length(): number {
    return (this.blocks.length - 1) * BLOCK_SIZE + this.last.length;
  }

  push(value: unknown): void {
    if (this.last.length === BLOCK_SIZE) this.blocks.push((this.last = []));
    this.last.push(value);
  }

  at(index: number): unknown {
    return this.blocks[(index / BLOCK_SIZE) | 0][index % BLOCK_SIZE];
  }
}
