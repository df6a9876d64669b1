/**
 * The most levels that a graph of this depth takes in a document. A shared map takes three
 * (`$values`, the map and a pair), and a shared view, which is a leaf of the graph, three too.
 */
export function writtenDepth(depth: number): number {
  return 3 * depth + 3;
}
