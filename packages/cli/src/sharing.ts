import type { Reader, ReferenceId } from '@satsuma/core';
import { CBOR_SYNTAX } from './formats';
import { Marks } from './marks';
import { Refusal } from './refusal';
import type { Route } from './route';

/** Bounds the memory for a long stream in which every item has an `$id` of its own. */
const MOST_NAMES = 2 ** 18;

/** Carries shared values across. CBOR marks them with tags, and the other formats with keys such as `$id`. */
export class Sharing {
  /** Whether the input's marks and references are followed, and not copied as data. */
  readonly isOn: boolean;
  private readonly marks = new Marks();
  /** How many marks came before the present item. */
  private earlierMarks = 0;
  private hasKeyLikeMark = false;
  /** Whether keys such as `$id` would change their meaning on the way, and nobody said what they are. */
  private readonly isInDoubt: boolean;
  /** The plain names that have been seen under those keys. */
  private readonly names = { $id: new Set<string>(), $ref: new Set<string>() };

  constructor(private readonly route: Route) {
    const { from, to, options } = route;
    this.isOn = from.syntax === CBOR_SYNTAX || !!options.references;
    this.isInDoubt =
      options.references === undefined &&
      (from.syntax === CBOR_SYNTAX) !== (to.syntax === CBOR_SYNTAX);
  }

  /** Starts a document or an item. */
  begin(reader: Reader): void {
    this.earlierMarks = this.marks.count;
    if (this.route.from.isSequence) {
      this.marks.forgetIds();
      if (this.isInDoubt) for (const names of Object.values(this.names)) names.clear();
    }
    if (this.isOn) reader.prepareReferences();
  }

  /** Notes a shared value, and gives the number of its mark in the output. */
  add(id: ReferenceId): number {
    if (this.hasKeyLikeMark) {
      const reason = `A shared value follows a key such as $id or $ref, from which its mark could not be told apart in ${this.route.to.syntax.title}`;
      throw new Refusal('reference', reason, { hint: 'To set such keys apart, add --references.' });
    }
    return this.renumber(this.marks.add(id));
  }

  /** The number in the output of a shared value, if that has been copied. */
  numberOf(id: ReferenceId): number | undefined {
    const mark = this.marks.numberOf(id);
    if (mark === undefined) return undefined;
    if (this.renumber(mark) >= 0) return this.renumber(mark);
    const reason = 'The reference points into an earlier item, which a sequence cannot do';
    throw new Refusal('reference', reason, { hint: 'Convert to one document.' });
  }

  /** The error for a reference to a value that is nowhere in what is being copied. */
  dangling(): Refusal {
    const { from, to, options } = this.route;
    const reason = 'The reference points at no earlier value';
    if (options.path) {
      const hint = 'If the value is elsewhere in the document, convert all of it, without --path.';
      return new Refusal('reference', `${reason} among the items`, { hint });
    }
    const hint =
      to.isSequence && !from.isSequence
        ? 'If it points at the array itself, convert to one document.'
        : undefined;
    return new Refusal('reference', reason, { hint });
  }

  /** The key as the data has it, or `undefined` for one that only marks its object. */
  dataKey(key: string): string | undefined {
    return this.isOn ? this.route.source.unescapeKey(key) : key;
  }

  /** How the output spells a key of the data. The reader is at the key's value. */
  outputKey(key: string, reader: Reader): string {
    if (key[0] !== '$') return key;
    const { target, options } = this.route;
    if (options.references || this.marks.count > 0) return target.escapeKey(key);
    if (this.isInDoubt && this.looksLikeMark(key, reader)) throw this.doubt(key);
    this.hasKeyLikeMark ||= target.escapeKey(key) !== key;
    return key;
  }

  /** Whether a key is used as `references` and .NET use it, and not as JSON Schema does, with a URI. */
  private looksLikeMark(key: string, reader: Reader): boolean {
    if (key !== '$id' && key !== '$ref') return /^\$\$+(id|ref|values)$/.test(key);
    if (reader.peek() !== 'string') return false;
    const start = reader.mark();
    const name = reader.readString();
    reader.seek(start);
    if (/[:/#.]/.test(name)) return false;
    if (this.names[key].size < MOST_NAMES) this.names[key].add(name);
    return /^\d+$/.test(name) || this.names[key === '$id' ? '$ref' : '$id'].has(name);
  }

  private doubt(key: string): Refusal {
    const reason = `The key ${key} may belong to the marks of shared values, which CBOR and ${this.keyedTitle()} spell differently`;
    const hint =
      'If the data is loaded with references, add --references, and otherwise --no-references.';
    return new Refusal('reference', reason, { hint });
  }

  private keyedTitle(): string {
    const { from, to } = this.route;
    return (from.syntax === CBOR_SYNTAX ? to : from).syntax.title;
  }

  /** Numbers run on through an array, and restart in a sequence. */
  private renumber(mark: number): number {
    return mark - (this.route.to.isSequence ? this.earlierMarks : 0);
  }
}
