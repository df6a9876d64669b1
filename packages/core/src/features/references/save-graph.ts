import { refusal, SerializationError, type Wording } from '../../base/error';
import { cached, isObject } from '../../base/objects';
import { describeValue } from '../../base/wording';
import type { RecordShape } from '../../archive/shape';
import type { Writer } from '../../archive/writer';
import type { Codec, Form, Save } from '../../contract/codec';
import type { SavedObjects, SaveState } from '../../contract/state';
import { isSubclass } from '../../annotations/types';
import { FitChecker } from '../../kinds/shared/fit';
import { Cycles, type Node } from './cycles';
import { Tape, type TapeMark } from './tape';

/** An object of the graph being saved. One with no codec was written among its owner's members. */
interface SavedEntry extends Node, TapeMark {
  readonly codec: Codec | undefined;
  /** Whether it was written under a key that `load` passes over. */
  readonly isUnloaded: boolean;
  /** The other type that it was last found to fit. */
  alsoFits: Codec | undefined;
}

/**
 * The objects of one save. Whether one is shared is known only at the end, and the user's getters
 * and hooks must run once, so the tokens go to a tape and from there to the archive.
 */
export class SaveGraph implements SavedObjects {
  readonly tape = new Tape();
  readonly cycles = new Cycles();
  /** How many members that `load` passes over are around the value being saved. */
  unloadedDepth = 0;
  private readonly entries = new Map<object, SavedEntry>();
  /** For codecs that track their values apart, such as a handler, whose `as` may track the same one. */
  private readonly byOwner = new Map<object, Map<object, SavedEntry>>();
  private readonly afterWriting: (() => void)[] = [];
  private hasDerivedTypes = false;
  private checker: FitChecker | undefined = undefined;

  /** Saves an object, or a reference to it if it was saved before. */
  save(value: object, state: SaveState, codec: Codec, owner: object | undefined): ReturnType<Save> {
    const entries = this.entriesOf(owner);
    if (owner && codec.plan?.origin) this.hasDerivedTypes = true;
    if (this.refer(entries.get(value), codec, value)) return;
    const entry = this.newEntry(codec, value);
    entries.set(value, entry);
    const outer = this.cycles.open(entry);
    this.tape.beginMark(entry);
    const written = codec.save(this.tape, value, state);
    this.tape.endMark(entry);
    this.cycles.close(entry, outer);
    return written;
  }

  /**
   * Saves a value as other data. If that data is shared, the value gets a mark too, since `load`
   * takes the first mark that it meets for the value's own.
   * @param owner Absent for a value that is copied wherever it appears.
   */
  saveConverted(
    value: unknown,
    state: SaveState,
    codec: Codec,
    owner: object | undefined,
  ): ReturnType<Save> {
    const entries = owner && this.entriesOf(owner);
    if (this.refer(entries?.get(value as object), codec, value as object)) return;
    const entry = this.newEntry(codec, value);
    entries?.set(value as object, entry);
    const outer = this.cycles.open(entry);
    this.tape.beginMark(entry);
    const start = this.tape.place();
    const written = codec.save(this.tape, value, state);
    this.tape.endMark(entry);
    this.cycles.close(entry, outer);
    // A handler may pass on the very object that it was given, for which one mark does.
    const data = this.tape.markAt(start) as SavedEntry | undefined;
    if (data?.value !== value) entry.data = data;
    return written;
  }

  inline(value: object): void {
    if (this.entries.has(value)) throw inlineAndShared();
    this.entries.set(value, this.newEntry(undefined, value));
  }

  // An `@AfterSave` hook might wipe a buffer that the tape still points at.
  whenWritten(action: () => void): void {
    if (this.tape.views.length > 0) this.afterWriting.push(action);
    else action();
  }

  /** Writes the document. Its marks count from `firstId`; gives the id after the last. */
  finish(writer: Writer, firstId: number, layout: RecordShape): number {
    const nextId = this.tape.play(writer, firstId, layout);
    for (const action of this.afterWriting) action();
    return nextId;
  }

  private entriesOf(owner: object | undefined): Map<object, SavedEntry> {
    return owner ? cached(this.byOwner, owner, () => new Map<object, SavedEntry>()) : this.entries;
  }

  /** Writes a reference to a value that was saved before, and says whether it could. */
  private refer(known: SavedEntry | undefined, codec: Codec, value: object): boolean {
    if (!known) return false;
    if (known.codec !== codec) {
      if (!known.codec) throw inlineAndShared();
      // A value that `load` passed over is read by the type of the reference, so they must spell it alike.
      if (known.isUnloaded && !known.isOpen && !spellAlike(known.codec, codec, value)) return false;
      if (known.alsoFits !== codec) this.checkFit(known.codec, codec, value);
      known.alsoFits = codec;
    }
    this.cycles.follow(known);
    this.tape.refer(known);
    return true;
  }

  private checkFit(first: Codec, codec: Codec, value: object): void {
    // An object that was first saved as its base comes back as that, wherever else it stands.
    this.checker ??= new FitChecker(({ loadsAs, plan }, part) => {
      if (plan?.origin) this.hasDerivedTypes = true;
      const Loaded = loadsAs && isObject(part) && this.entries.get(part)?.codec?.loadsAs?.(part);
      return !Loaded || isSubclass(Loaded, loadsAs(part));
    });
    const fits =
      this.checker.fits(codec, value) &&
      (!this.hasDerivedTypes || deriveAlike(first, codec, value));
    if (!fits) throw refusal('reference', misfitWording(codec, value));
  }

  private newEntry(codec: Codec | undefined, value: unknown): SavedEntry {
    const isUnloaded = this.unloadedDepth > 0;
    return {
      order: 0,
      isOpen: true,
      leadsTo: undefined,
      isShared: false,
      id: 0,
      end: 0,
      data: undefined,
      value,
      codec,
      isUnloaded,
      alsoFits: undefined,
    };
  }
}

/** Whether two types use the same codecs for all the parts of a value that are not written as they are. */
function spellAlike(a: Codec, b: Codec, value: object): boolean {
  const isSpelled = ({ isVerbatim, plan, isCollection, isConverted }: Form): boolean =>
    !!isConverted || !(isVerbatim || plan || isCollection);
  return agreeOn(a, b, value, (codec, part) => {
    if (!codec.forms().some(isSpelled)) return undefined;
    let hasParts = false;
    codec.parts(part as never, () => void (hasParts = true));
    return hasParts ? undefined : codec;
  });
}

/** What `t.pick` and the like load is not what they saved, so the other type must make the same of it. */
function deriveAlike(a: Codec, b: Codec, value: object): boolean {
  return agreeOn(a, b, value, ({ plan }) => plan?.origin && plan);
}

/** Whether `select` finds the same things among the parts of a value, under either type. */
function agreeOn(
  a: Codec,
  b: Codec,
  value: object,
  select: (codec: Codec, part: unknown) => object | undefined,
): boolean {
  const [first, second] = [a, b].map((type) => {
    const selected: object[] = [];
    new FitChecker((codec, part) => {
      const found = select(codec, part);
      if (found) selected.push(found);
      return true;
    }).fits(type, value);
    return selected;
  });
  return first.length === second.length && first.every((one, index) => one === second[index]);
}

/** The words for a shared value that one of its places cannot hold. */
export function misfitWording({ expected }: Codec, value: unknown): Wording {
  return [
    `The value is shared with a place of another type: expected ${expected}, found ${describeValue(value)} that does not fit`,
    'Declare both places alike. Neither t.any nor rest can share an instance.',
  ];
}

function inlineAndShared(): Error {
  return new SerializationError(
    'reference',
    'A member with flatten or rest cannot be shared, as it has no place of its own to point at',
  );
}
