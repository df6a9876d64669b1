import type { PathSegment } from '../base/error';
import type { Bookmark } from '../archive/basic-reader';
import type { Reader } from '../archive/reader';

/** The arguments for a hook: the call's `locals` if it has any, and otherwise none. */
export type Locals = readonly [locals?: unknown];

/** What a save that keeps identities has to be told. */
export interface SavedObjects {
  /** Notes an object whose members are written among its owner's, so that it cannot be shared. */
  inline(value: object): void;
  /** Runs an action once the archive has been given all that was saved so far. */
  whenWritten(action: () => void): void;
}

/** What one save keeps track of. */
export interface SaveState {
  readonly locals: Locals;
  graph: SavedObjects | undefined;
  /** Steps into a container, unless that closes a cycle or goes too deep. */
  enter(container: unknown): void;
  leave(container: unknown): void;
}

/** What `loadInto` has to tell a load that keeps identities. */
export interface LoadedObjects {
  /** Makes the hooks and checks of values in a cycle wait for `release`. */
  hold(): void;
  release(): void;
}

/** Collects the refusals of one `tryLoad`. */
export interface Issues {
  /** Notes a refusal, and throws if the load cannot go on. */
  add(error: unknown, state: LoadState): void;
  /** Notes why the part at `step` was refused, and passes over it. It has the refusals from `from` on. */
  recover(
    error: unknown,
    reader: Reader,
    state: LoadState,
    start: Bookmark,
    from: number,
    step?: PathSegment,
  ): void;
}

/** What one load keeps track of. */
export interface LoadState {
  readonly locals: Locals;
  graph: LoadedObjects | undefined;
  issues: Issues | undefined;
  /** How many refusals have been noted in `issues`. */
  refusals: number;
  /** How many more levels of containers may follow. */
  room: number;
  /** How deep a value that was saved within `room` can be in the document. */
  readonly writtenRoom: number;
  /** Steps into a container. The result is for `leave`. */
  enter(reader: Reader): number;
  /** Steps out, and throws if a part was refused meanwhile, so that nobody gets the container. */
  leave(entered: number): void;
  /** Refuses something at `step`. In `tryLoad` it is noted, and the load goes on. */
  refuse(error: unknown, step?: PathSegment): void;
  /**
   * Deals with what the part at `step` threw. In `tryLoad` the load goes on after that part.
   * @param start Where the part starts. `from` and `room` are `refusals` and `room` at that time.
   */
  recover(
    error: unknown,
    step: PathSegment,
    reader: Reader,
    start: Bookmark | undefined,
    from: number,
    room: number,
  ): void;
}
