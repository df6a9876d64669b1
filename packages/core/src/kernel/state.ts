import { type PathSegment, refusal } from '../base/error';
import { cycleError, within } from '../base/unwind';
import { depthWording } from '../base/wording';
import type { Bookmark } from '../archive/basic-reader';
import type { Reader } from '../archive/reader';
import { writtenDepth } from '../archive/written-depth';
import type {
  Issues,
  LoadedObjects,
  LoadState,
  Locals,
  SavedObjects,
  SaveState,
} from '../contract/state';

/** In `tryLoad`, what a container gets in place of a part that was refused. */
export const FAILED = Symbol('failed');

/** In `tryLoad`, is thrown for a value whose refusals have all been noted already. */
export const NOTED = Symbol('noted');

/** Ancestors are remembered only past this depth, which ordinary data never reaches. */
const WATCH_FROM = 32;

/** The state of one save. */
export class Saving implements SaveState {
  graph: SavedObjects | undefined = undefined;
  private depth = 0;
  private readonly unwatched: number;
  private ancestors: Set<unknown> | undefined = undefined;

  constructor(
    private readonly maxDepth: number,
    readonly locals: Locals,
  ) {
    this.unwatched = Math.min(maxDepth, WATCH_FROM);
  }

  enter(container: unknown): void {
    if (++this.depth > this.unwatched) this.watch(container);
  }

  leave(container: unknown): void {
    if (this.depth-- > this.unwatched) this.ancestors!.delete(container);
  }

  private watch(container: unknown): void {
    if (this.depth > this.maxDepth) throw refusal('limit', depthWording(this.maxDepth));
    this.ancestors ??= new Set();
    if (this.ancestors.has(container) && !this.graph) throw cycleError();
    this.ancestors.add(container);
  }
}

/** The state of one load. */
export class Loading implements LoadState {
  graph: LoadedObjects | undefined = undefined;
  issues: Issues | undefined = undefined;
  refusals = 0;

  constructor(
    public room: number,
    readonly locals: Locals,
  ) {}

  enter(reader: Reader): number {
    if (this.room-- <= 0) throw reader.tooDeep();
    return this.refusals;
  }

  leave(entered: number): void {
    this.room++;
    if (this.refusals !== entered) throw NOTED;
  }

  refuse(error: unknown, step?: PathSegment): void {
    if (!this.issues) throw within(error, step);
    this.issues.add(within(error, step), this);
  }

  recover(
    error: unknown,
    step: PathSegment,
    reader: Reader,
    start: Bookmark | undefined,
    from: number,
    room: number,
  ): void {
    if (!this.issues) throw within(error, step);
    this.room = room;
    this.issues.recover(error, reader, this, start!, from, step);
  }

  get writtenRoom(): number {
    return writtenDepth(this.room);
  }
}
