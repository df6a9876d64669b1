import type { Writer } from '../archive/writer';
import type { Codec } from '../codecs/codec';
import type { SaveState } from '../codecs/state';
import { describeValue } from '../base/wording';
import { SerializationError } from '../base/error';
import { cached } from '../base/objects';
import { isSubclass } from '../types/resolve';
import { Cycles, type Node } from './cycles';
import { FitChecker, misfitReason } from './fit';
import { type Mark, Tape } from './tape';
import type { ViewLayout } from './views';

/** An object of the graph being saved. One with no codec was flattened. */
interface SavedEntry extends Node, Mark {
  readonly codec: Codec | undefined;
}

/**
 * The objects of one save. Whether one is shared is known only at the end, and the user's getters
 * and hooks must run once, so the tokens go to a tape and from there to the archive.
 */
export class SaveGraph {
  readonly tape = new Tape();
  readonly cycles = new Cycles();
  private readonly entries = new Map<object, SavedEntry>();
  /** Apart, since a handler may pass its value on to a codec that tracks it too. */
  private readonly byHandler = new Map<object, Map<object, SavedEntry>>();
  private readonly afterWriting: (() => void)[] = [];
  private checker: FitChecker | undefined = undefined;

  /** Saves an object, or a reference to it if it was saved before. */
  save(value: object, state: SaveState, codec: Codec, handler: object | undefined): void {
    const entries = handler
      ? cached(this.byHandler, handler, () => new Map<object, SavedEntry>())
      : this.entries;
    const known = entries.get(value);
    if (known) {
      if (known.codec !== codec) this.checkFit(known.codec, codec, value);
      this.cycles.follow(known);
      return this.tape.refer(known);
    }
    const entry = newEntry(codec);
    entries.set(value, entry);
    const outer = this.cycles.open(entry);
    this.tape.beginMark(entry);
    codec.save(this.tape, value, state);
    this.tape.endMark(entry);
    this.cycles.close(entry, outer);
  }

  /** Notes an object whose members are written among its owner's, and which so cannot be shared. */
  flatten(value: object): void {
    if (this.entries.has(value)) throw flattenedAndShared();
    this.entries.set(value, newEntry(undefined));
  }

  /** Runs an `@AfterSave` hook, which might wipe a buffer that the tape still points at. */
  whenWritten(action: () => void): void {
    if (this.tape.views.length > 0) this.afterWriting.push(action);
    else action();
  }

  /** Writes the document. Its marks count from `firstId`; gives the id after the last. */
  finish(writer: Writer, firstId: number, layout: ViewLayout): number {
    const nextId = this.tape.play(writer, firstId, layout);
    for (const action of this.afterWriting) action();
    return nextId;
  }

  private checkFit(first: Codec | undefined, codec: Codec, value: object): void {
    if (!first) throw flattenedAndShared();
    // An object that was first saved as its base comes back as that, wherever else it stands.
    this.checker ??= new FitChecker(({ loadsAs }, object) => {
      const Loaded = this.entries.get(object)?.codec?.loadsAs?.(object);
      return !Loaded || !loadsAs || isSubclass(Loaded, loadsAs(object));
    });
    if (!this.checker.fits(codec, value))
      throw new SerializationError('reference', misfitReason(codec.expected, describeValue(value)));
  }
}

function newEntry(codec: Codec | undefined): SavedEntry {
  return { order: 0, isOpen: true, leadsTo: undefined, isShared: false, id: 0, end: 0, codec };
}

function flattenedAndShared(): Error {
  return new SerializationError(
    'reference',
    'A member with flatten or rest cannot be shared, as it has no place of its own to point at',
  );
}
