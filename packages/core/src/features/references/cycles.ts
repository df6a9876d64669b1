/** A shared value, as far as cycles are concerned. */
export interface Node {
  /** Goes up with each value that is opened. */
  order: number;
  /** Whether its contents are still being saved or loaded. */
  isOpen: boolean;
  /** Once closed: the earliest open value that its contents lead back to. */
  leadsTo: Node | undefined;
}

/** Tells whether what was just saved or loaded leads back to a value that is not finished. */
export class Cycles {
  /** The earliest open value that the present scope leads to. */
  private earliest: Node | undefined = undefined;
  /** The `order` of the next value. */
  opened = 0;

  /** Starts a scope. The result is for `endScope`. */
  beginScope(): Node | undefined {
    const outer = this.earliest;
    this.earliest = undefined;
    return outer;
  }

  /** Gives the earliest open value that the scope led to, if it led to any. */
  endScope(outer: Node | undefined): Node | undefined {
    const inner = this.earliest;
    if (outer !== undefined && (inner === undefined || outer.order < inner.order))
      this.earliest = outer;
    return inner;
  }

  /** Starts the scope of a value's contents. */
  open(node: Node): Node | undefined {
    node.order = this.opened++;
    return this.beginScope();
  }

  /** Ends it, and says whether all that the value leads to is finished. */
  close(node: Node, outer: Node | undefined): boolean {
    if (this.earliest === node) this.earliest = undefined;
    node.isOpen = false;
    node.leadsTo = this.endScope(outer);
    return node.leadsTo === undefined;
  }

  /** Notes a reference, and gives the open value that it leads to, if any. */
  follow(node: Node): Node | undefined {
    let target: Node | undefined = node;
    while (target !== undefined && !target.isOpen) target = target.leadsTo;
    if (!node.isOpen) node.leadsTo = target;
    if (target !== undefined) this.endScope(target);
    return target;
  }
}
