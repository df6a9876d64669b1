import { writtenDepth } from '../archive/keyed-references';
import type { Reader } from '../archive/reader';
import { depthWording } from '../base/wording';
import { refusal } from '../base/error';
import { cycleError } from '../base/unwind';
import type { LoadedEntry, LoadGraph } from '../references/load-graph';
import type { SaveGraph } from '../references/save-graph';
import type { Codec } from './codec';
import type { Issues } from './issues';

/** Ancestors are remembered only past this depth, which ordinary data never reaches. */
const WATCH_FROM = 32;

/** What one `save` keeps track of. */
export class SaveState {
  depth = 0;
  /** In a `clone` with no type: the codec that each value picked. */
  choices: Codec[] | undefined = undefined;
  /** Whether the custom serializer that ran last wrote nothing but null. */
  handlerWroteNull = false;
  private readonly carefree: number;
  private ancestors: Set<unknown> | undefined = undefined;

  constructor(
    private readonly maxDepth: number,
    readonly graph: SaveGraph | undefined,
  ) {
    this.carefree = Math.min(maxDepth, WATCH_FROM);
  }

  /** Steps into a container, unless that closes a cycle or goes too deep. */
  enter(container: unknown): void {
    if (++this.depth > this.carefree) this.watch(container);
  }

  leave(container: unknown): void {
    if (this.depth-- > this.carefree) this.ancestors!.delete(container);
  }

  private watch(container: unknown): void {
    if (this.depth > this.maxDepth) throw refusal('limit', depthWording(this.maxDepth));
    this.ancestors ??= new Set();
    if (this.ancestors.has(container) && !this.graph) throw cycleError();
    this.ancestors.add(container);
  }
}

/** What one `load` keeps track of. */
export class LoadState {
  /** How many more levels of containers may follow. */
  room: number;
  /** The shared value whose mark was just read. The next container to be made is that value. */
  pending: LoadedEntry | undefined = undefined;
  /** In a `clone` with no type: those of the `SaveState`. */
  choices: Codec[] | undefined = undefined;

  constructor(
    maxDepth: number,
    readonly graph: LoadGraph | undefined,
    public issues: Issues | undefined,
  ) {
    this.room = maxDepth;
  }

  /** Steps into a container. Its contents may refer to it, if it exists yet. */
  enter(reader: Reader, container: unknown): void {
    if (this.room-- <= 0) throw reader.tooDeep();
    if (this.pending !== undefined) {
      this.pending.value = container;
      this.pending = undefined;
    }
  }

  leave(): void {
    this.room++;
  }

  /** How deep a value that was saved within `room` can be in the document. */
  get writtenRoom(): number {
    return writtenDepth(this.room);
  }
}
