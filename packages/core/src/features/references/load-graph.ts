import { refusal, type Wording } from '../../base/error';
import { type Bookmark, type ReferenceId, worded } from '../../archive/basic-reader';
import { describeId } from '../../archive/keyed-references';
import type { Reader } from '../../archive/reader';
import type { Codec, Load, Shared } from '../../contract/codec';
import type { AfterLoading } from '../../contract/compiler';
import type { RecordCodec, RecordPlan } from '../../contract/plan';
import type { LoadedObjects, LoadState } from '../../contract/state';
import { NOTED } from '../../kernel/state';
import { FitChecker } from '../../kinds/shared/fit';
import { Cycles, type Node } from './cycles';
import { misfitWording, type SaveGraph } from './save-graph';

/** A shared value of the document being loaded. */
interface LoadedEntry extends Node, Shared {
  readonly id: ReferenceId;
  readonly codec: Codec;
  isRefused: boolean;
  /** How things stood when it was opened. */
  outer: Node | undefined;
  readonly firstWaiting: number;
  readonly firstInCycle: number;
}

/** The graph of a load. */
export const loading = (state: LoadState): LoadGraph | undefined =>
  state.graph as LoadGraph | undefined;

/**
 * Loads a value that may be marked as shared, or be a reference. It is on the stack once for each
 * level of the graph, so it leaves all that it can to calls that return at once.
 */
export function sharedLoad(codec: Codec): Load {
  return (reader, state, shared) => {
    // With `shared`, a union or the like has taken this value's mark already.
    const met = shared ? undefined : loading(state)?.meet(reader, state, codec);
    if (!met) return codec.load(reader, state, shared);
    if (!met.codec) return met.value;
    try {
      met.value = codec.load(reader, state, met);
      met.isRefused = false;
    } finally {
      loading(state)!.close(met);
    }
    reader.endShared(met.id);
    return met.value;
  };
}

/** The shared values of one load. */
export class LoadGraph implements LoadedObjects {
  readonly cycles = new Cycles();
  /** Inside `args` or a custom serializer: values opened before `from` must not be reached. */
  fence: { readonly through: string; readonly from: number } | undefined = undefined;
  /** The objects that `t.pick`, `t.omit` and `t.partial` made. */
  readonly madeBy = new Map<unknown, RecordPlan>();
  private isHeld = false;
  private readonly entries = new Map<ReferenceId, LoadedEntry>();
  /** Hooks and checks that wait for a cycle to close. */
  private readonly waiting: (() => void)[] = [];
  /** Values that are loaded, but lead back to one that is not. */
  private readonly inCycle: LoadedEntry[] = [];
  private checker: FitChecker | undefined = undefined;

  /** Takes a mark and gives the entry to fill, or takes a reference and gives its value. Otherwise gives nothing. */
  meet(
    reader: Reader,
    state: LoadState,
    codec: Codec,
  ): LoadedEntry | (Shared & { codec?: undefined }) | undefined {
    const start = reader.mark();
    let id = reader.readReference();
    if (id === undefined) {
      if ((id = reader.beginShared()) === undefined) return undefined;
      if (!this.entries.has(id)) return this.open(id, codec);
      // An earlier reference has made it load already.
      reader.skipAhead(state.writtenRoom);
      reader.endShared(id);
    }
    return { value: this.follow(id, reader, state, codec, start) };
  }

  private open(id: ReferenceId, codec: Codec): LoadedEntry {
    const entry: LoadedEntry = {
      order: 0,
      isOpen: true,
      leadsTo: undefined,
      value: undefined,
      id,
      codec,
      isRefused: true,
      outer: undefined,
      firstWaiting: this.waiting.length,
      firstInCycle: this.inCycle.length,
    };
    entry.outer = this.cycles.open(entry);
    this.entries.set(id, entry);
    return entry;
  }

  close(entry: LoadedEntry): void {
    const isComplete = this.cycles.close(entry, entry.outer);
    if (entry.isRefused) {
      this.waiting.length = entry.firstWaiting;
      for (const inner of this.inCycle.splice(entry.firstInCycle)) inner.isRefused = true;
    } else if (!isComplete) {
      this.inCycle.push(entry);
    } else {
      if (this.inCycle.length > entry.firstInCycle) this.inCycle.length = entry.firstInCycle;
      if (!this.isHeld) this.release(entry.firstWaiting);
    }
  }

  /** The value that a reference stands for. */
  private follow(
    id: ReferenceId,
    reader: Reader,
    state: LoadState,
    codec: Codec,
    at: Bookmark,
  ): unknown {
    const entry = this.entries.get(id) ?? this.recover(id, reader, state, codec, at);
    const { value } = entry;
    if (entry.isRefused && !entry.isOpen) {
      throw state.issues && state.refusals > 0
        ? NOTED
        : reader.error('invalid-value', 'This refers to a value that was refused', at);
    }
    const open = this.cycles.follow(entry);
    const fence = open && this.fence && open.order < this.fence.from ? this.fence : undefined;
    if (fence || (entry.isOpen && value === undefined))
      throw worded(
        reader,
        'cycle',
        unbuildableWording(fence?.through ?? 'an upgrade, args or a custom serializer'),
        at,
      );
    if (entry.codec !== codec) this.checkFit(entry, !!open, reader, codec, at);
    return value;
  }

  whenComplete(action: () => void): void {
    this.waiting.push(action);
  }

  hold(): void {
    this.isHeld = true;
  }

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
        `The reference's ${describeId(id)} belongs to no value in this document`,
        at,
        'In a stream, items cannot share a value.',
      );
    }
    const back = reader.mark();
    reader.seek(place);
    sharedLoad(codec)(reader, state);
    reader.seek(back);
    return this.entries.get(id)!;
  }

  private checkFit(
    { value, isOpen }: LoadedEntry,
    isInCycle: boolean,
    reader: Reader,
    codec: Codec,
    at: Bookmark,
  ): void {
    const check = (fits: boolean): void => {
      if (!fits) throw worded(reader, 'reference', misfitWording(codec, value), at);
    };
    // A derived type saves any object, but another's object may have the members that it removed.
    const checker = (this.checker ??= new FitChecker(
      ({ plan }, part) => !plan?.origin || this.madeBy.get(part) === plan,
    ));
    const checkContents = (): void => check(checker.fits(codec, value));
    // A tuple that is being loaded does not have its length yet.
    check(codec.holds(value) || (isOpen && Array.isArray(value)));
    if (isInCycle) this.whenComplete(checkContents);
    else checkContents();
  }
}

/** Loads a value and hands it to `action` once all that it leads to is loaded, cycles included. */
export function whenLoaded(load: RecordCodec['load'], action: AfterLoading): RecordCodec['load'] {
  return (reader, state, shared, tag) => {
    const graph = loading(state);
    const start = reader.mark();
    const outer = graph?.cycles.beginScope();
    let value: unknown;
    let isInCycle: unknown;
    try {
      value = load(reader, state, shared, tag);
    } finally {
      isInCycle = graph?.cycles.endScope(outer);
    }
    // Bound, since a closure would move this function's variables to the heap on every call.
    if (isInCycle) graph!.whenComplete(action.bind(undefined, value, reader, start, state));
    else action(value, reader, start, state);
    return value;
  };
}

/** Refuses a value that leads back to one of those around it. */
export function acyclic(codec: Codec, through: string): Codec {
  return {
    ...codec,
    save(writer, value, state) {
      const cycles = (state.graph as SaveGraph | undefined)?.cycles;
      const outer = cycles?.beginScope();
      const written = codec.save(writer, value, state);
      if (cycles?.endScope(outer)) throw refusal('cycle', unbuildableWording(through));
      return written;
    },
    load(reader, state, shared) {
      const graph = loading(state);
      if (!graph) return codec.load(reader, state, shared);
      // Refused at the reference itself, before any of the user's code sees an unfinished value.
      const outer = graph.fence;
      graph.fence = { through, from: graph.cycles.opened };
      try {
        return codec.load(reader, state, shared);
      } finally {
        graph.fence = outer;
      }
    },
  };
}

function unbuildableWording(through: string): Wording {
  return [
    `A cycle runs through ${through}, which needs a finished value`,
    'Move one link of the cycle to an ordinary member. In place of an upgrade, mend the old members in an @AfterLoad hook.',
  ];
}
