import { describeId } from '../archive/keyed-references';
import type { Bookmark, Reader, ReferenceId } from '../archive/reader';
import type { Codec, Load } from '../codecs/codec';
import { FAILED } from '../codecs/issues';
import type { LoadState } from '../codecs/state';
import { describeValue } from '../base/wording';
import { Cycles, type Node, unbuildableReason } from './cycles';
import { FitChecker, misfitReason } from './fit';

/** A shared value of the document being loaded. */
export interface LoadedEntry extends Node {
  /** `undefined` until it has been made. */
  value: unknown;
  readonly id: ReferenceId;
  readonly codec: Codec;
  /** How things stood when it was opened. */
  outer: Node | undefined;
  readonly failures: number | undefined;
  readonly firstWaiting: number;
}

const UNMARKED = Symbol();
/** The value is marked, and its entry is `state.pending`. */
const OPENED = Symbol();

/**
 * Loads a value that may be marked as shared, or be a reference. It stays on the stack at each
 * level of the graph, so it leaves all that it can to calls that return at once.
 */
export function sharedLoad(codec: Codec): Load {
  return (reader, state) => {
    let value = state.graph ? state.graph.begin(reader, state, codec) : UNMARKED;
    if (value === UNMARKED) return codec.load(reader, state);
    if (value !== OPENED) return value;
    const entry = state.pending!;
    try {
      value = codec.load(reader, state);
    } catch (error) {
      state.graph!.end(state, entry, FAILED);
      throw error;
    }
    state.graph!.end(state, entry, value);
    reader.endShared(entry.id);
    return entry.value;
  };
}

/** The shared values of one load. */
export class LoadGraph {
  readonly cycles = new Cycles();
  /** Inside `args` or a custom serializer: values opened before `from` must not be reached. */
  fence: { readonly through: string; readonly from: number } | undefined = undefined;
  /** Set by `loadInto`, whose root is not complete until `release`. */
  isHeld = false;
  private readonly entries = new Map<ReferenceId, LoadedEntry>();
  /** Hooks and checks that wait for a cycle to close. */
  private readonly waiting: (() => void)[] = [];
  private checker: FitChecker | undefined = undefined;

  /** Steps past a mark or a reference. Gives `UNMARKED`, `OPENED`, or a value that is loaded already. */
  begin(reader: Reader, state: LoadState, codec: Codec): unknown {
    const start = reader.mark();
    const target = reader.readReference();
    if (target !== undefined) {
      const entry = this.entries.get(target) ?? this.recover(target, reader, state, codec, start);
      return this.refer(entry, reader, state, codec, start);
    }
    const id = reader.beginShared();
    if (id === undefined) return UNMARKED;
    const recovered = this.entries.get(id);
    if (recovered) {
      reader.skipAhead(state.writtenRoom);
      reader.endShared(id);
      return this.refer(recovered, reader, state, codec, start);
    }
    const entry: LoadedEntry = {
      order: 0,
      isOpen: true,
      leadsTo: undefined,
      value: undefined,
      id,
      codec,
      outer: undefined,
      failures: state.issues?.failures,
      firstWaiting: this.waiting.length,
    };
    entry.outer = this.cycles.open(entry);
    this.entries.set(id, entry);
    // With two marks in a row, the outer one is a handler's and gets its value at the end.
    state.pending = entry;
    return OPENED;
  }

  /** Ends what `begin` opened, with its value, or with `FAILED` if loading it threw. */
  end(state: LoadState, entry: LoadedEntry, value: unknown): void {
    state.pending = undefined;
    entry.value = state.issues?.failures === entry.failures ? value : FAILED;
    const isComplete = this.cycles.close(entry, entry.outer);
    if (entry.value === FAILED) this.waiting.length = entry.firstWaiting;
    else if (isComplete && !this.isHeld) this.release(entry.firstWaiting);
  }

  whenComplete(action: () => void): void {
    this.waiting.push(action);
  }

  /** Runs what has been waiting, from that point on. */
  release(from = 0): void {
    if (this.waiting.length > from) for (const action of this.waiting.splice(from)) action();
  }

  /** Loads a value whose first occurrence was skipped, or is yet to come, as the type that needs it. */
  private recover(
    id: ReferenceId,
    reader: Reader,
    state: LoadState,
    codec: Codec,
    at: Bookmark,
  ): LoadedEntry {
    const place = reader.findShared(id);
    if (place === undefined) {
      throw reader.error(
        'reference',
        `The reference's ${describeId(id)} belongs to no value in this document. In a stream, items cannot share a value.`,
        at,
      );
    }
    const back = reader.mark();
    const { pending } = state;
    reader.seek(place);
    sharedLoad(codec)(reader, state);
    reader.seek(back);
    state.pending = pending;
    return this.entries.get(id)!;
  }

  private refer(
    entry: LoadedEntry,
    reader: Reader,
    state: LoadState,
    codec: Codec,
    at: Bookmark,
  ): unknown {
    const { value } = entry;
    if (value === FAILED && state.issues) {
      state.issues.failures++;
      return FAILED;
    }
    const open = this.cycles.follow(entry);
    const fence = open && this.fence && open.order < this.fence.from ? this.fence : undefined;
    if (fence || (entry.isOpen && value === undefined)) {
      throw reader.error(
        'cycle',
        unbuildableReason(fence?.through ?? 'an upgrade, args or a custom serializer'),
        at,
      );
    }
    if (entry.codec !== codec) this.checkFit(entry, !!open, reader, codec, at);
    return value;
  }

  private checkFit(
    { value, isOpen }: LoadedEntry,
    isInCycle: boolean,
    reader: Reader,
    codec: Codec,
    at: Bookmark,
  ): void {
    const check = (fits: boolean): void => {
      if (!fits)
        throw reader.error('reference', misfitReason(codec.expected, describeValue(value)), at);
    };
    const checkContents = (): void => check((this.checker ??= new FitChecker()).fits(codec, value));
    // A tuple that is being loaded does not have its length yet.
    check(codec.holds(value) || (isOpen && Array.isArray(value)));
    if (isInCycle) this.whenComplete(checkContents);
    else checkContents();
  }
}

/** Loads a value and hands it to `action` once all that it leads to is loaded, cycles included. */
export function loadThen(
  load: Load,
  action: (value: unknown, reader: Reader, start: Bookmark) => void,
): Load {
  return (reader, state) => {
    const { graph, issues } = state;
    const start = reader.mark();
    const failures = issues?.failures;
    const outer = graph?.cycles.beginScope();
    let value: unknown;
    let isInCycle: unknown;
    try {
      value = load(reader, state);
    } finally {
      isInCycle = graph?.cycles.endScope(outer);
    }
    if (issues?.failures !== failures) return FAILED;
    if (isInCycle) graph!.whenComplete(() => action(value, reader, start));
    else action(value, reader, start);
    return value;
  };
}
