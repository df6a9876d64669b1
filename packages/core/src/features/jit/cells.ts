// A codec's functions are handed out before the code that replaces them is generated. Generated
// code calls the replacement through a cell, at a place of its own, so that the engine can inline it.
import type { Load, Save } from '../../contract/codec';

/** Holds the quickest form of a function so far. */
export interface Cell<Run> {
  current: Run;
}

const cells = new WeakMap<object, Cell<unknown>>();

/** The function to hand out for a cell. It passes on three arguments, and never a part's `step`. */
export function through<Run extends Save | Load>(cell: Cell<Run>): Run {
  const run = (a: never, b: never, c: never): unknown => cell.current(a, b, c);
  cells.set(run, cell);
  return run as Run;
}

/** What generated code should bind to `name` in order to call `run`, and how it then calls it. */
export function callee(
  name: string,
  run: object | undefined,
): [binding: object | undefined, code: string] {
  const cell = run && cells.get(run);
  return cell ? [cell, `${name}.current`] : [run, name];
}
