import type { ArchiveSettings, Bookmark, RecordShape, ReferenceId } from '@satsuma/core';
import { Byte, Info, Major, Tag } from '../codes';
import type { CborShape } from '../shape';
import { Decoder } from './decoder';
import { Definition, History } from './history';
import { recordLayout } from './layout';

/** What `nextTag` gives when the next item has no tag. */
export const NO_TAG = -1;

/** Tags that say nothing about the value: hints for display, and the self-description of a file. */
function isHint(tag: number): boolean {
  return (
    (tag >= 21 && tag <= 24) ||
    tag === 33 ||
    tag === 34 ||
    tag === 36 ||
    tag === 41 ||
    tag === Tag.FirstTypedArray ||
    tag === Tag.ExplicitMap ||
    tag === Tag.SelfDescribed
  );
}

/** Whether a tag starts a record. */
export function isRecordTag(tag: number): boolean {
  return tag >= Tag.InlineRecord && tag <= Tag.LastRecord;
}

/** The tags that come before a value: hints, record definitions, and marks of shared values. */
export abstract class TagReader extends Decoder {
  /** Where the tags 57342 are whose end has been found. */
  private scopes: Set<number> | undefined = undefined;

  constructor(
    bytes: Uint8Array,
    settings: ArchiveSettings,
    origin?: number,
    protected readonly history = new History(),
  ) {
    super(bytes, settings, origin);
  }

  /** Takes the tags that do not change the value, and gives the one after them, which stays unread. */
  protected nextTag(stopAtMark = false): number {
    for (;;) {
      const { at } = this;
      const first = this.first();
      if ((first & Major.Mask) !== Major.Tag) return NO_TAG;
      const tag = this.argument(first);
      if (tag === Tag.Shareable && !stopAtMark) {
        this.history.noteMark(this.origin + at);
      } else if (tag === Tag.RecordDefinitions) {
        this.takeDefinitions();
      } else if (!isHint(tag)) {
        this.at = at;
        return tag;
      }
    }
  }

  /** Takes the next tag if it is this one. */
  protected takeTag(tag: number): boolean {
    if (this.nextTag() !== tag) return false;
    this.argument(this.first());
    return true;
  }

  /** The first byte of the next item, which must be of this major type once its hints are taken. */
  protected expect(major: Major, expected: string): number {
    this.nextTag();
    const first = this.first();
    if ((first & Major.Mask) !== major) throw this.mismatch(expected);
    return first;
  }

  protected recordArray(): number {
    const first = this.first();
    if ((first & Major.Mask) !== Major.Array)
      throw this.malformed('a record tag that is not on an array');
    return this.length(first);
  }

  protected readRecordId(): number {
    const { at } = this;
    const first = this.first();
    // cbor-x can be told to write every number as a float.
    const id =
      first < Major.Negative ? this.argument(first) : first === Byte.Float64 ? this.float64() : 0;
    if (!Number.isInteger(id) || id < Tag.FirstRecord || id > Tag.LastRecord)
      throw this.malformed('a record id outside 57344 to 57599', at);
    return id;
  }

  /** Takes an array of keys. Where they are those of the expected shape, none needs decoding. */
  protected define(id: number, shape: RecordShape | undefined): Definition {
    const offset = this.origin + this.at;
    if (shape !== undefined && this.takeBytes((shape as CborShape).encodedKeys)) {
      return this.history.define(id, new Definition(offset, shape, (shape as CborShape).layout));
    }
    return this.history.define(
      id,
      new Definition(offset, shape, recordLayout(this.readKeys(), shape)),
    );
  }

  /** The array of keys may be a shared value itself, as cbor-x writes it once its ids run out. */
  private readKeys(): readonly string[] {
    const { at, history } = this;
    const tag = (this.first() & Major.Mask) === Major.Tag ? this.argument(this.first()) : NO_TAG;
    const shared =
      tag === Tag.Reference &&
      this.first() < Major.Negative &&
      history.sharedKeys.get(this.argument(this.first()));
    if (shared) return shared;
    if (tag !== Tag.Shareable) this.at = at;
    const keys: string[] = [];
    for (const length = this.recordArray(); this.hasItem(length, keys.length);) {
      // Checked first, so that definitions cannot nest inside keys.
      if ((this.first() & Major.Mask) !== Major.Text && !this.startsWtf8())
        throw this.malformed('a record key that is not text');
      keys.push(this.readString());
    }
    if (tag === Tag.Shareable) history.sharedKeys.set(history.noteMark(this.origin + at), keys);
    return keys;
  }

  private startsWtf8(): boolean {
    const { at } = this;
    const isWtf8 =
      (this.first() & Major.Mask) === Major.Tag && this.argument(this.first()) === Tag.Wtf8;
    this.at = at;
    return isWtf8;
  }

  private takeBytes(expected: Uint8Array): boolean {
    const { bytes, at } = this;
    if (at + expected.length > bytes.length) return false;
    for (let index = 0; index < expected.length; index++)
      if (bytes[at + index] !== expected[index]) return false;
    this.at = at + expected.length;
    return true;
  }

  /** After tag 57342: an id, arrays of keys for it and the ids after it, and the value that uses them. */
  private takeDefinitions(): void {
    const { at } = this;
    const length = this.recordArray();
    if (length < 2)
      throw this.malformed('record definitions with no value, or of indefinite length', at);
    const firstId = this.readRecordId();
    if (firstId + length - 3 > Tag.LastRecord)
      throw this.malformed('more record definitions than there are ids', at);
    // Once for each place, or nested ones would be passed over again and again.
    const outer = (this.scopes ??= new Set()).has(at)
      ? undefined
      : this.history.inForceAt(this.origin + at);
    this.scopes.add(at);
    for (let index = 0; index < length - 2; index++) this.define(firstId + index, undefined);
    if (outer?.size) this.restoreAfterValue(outer);
  }

  /** Such definitions last only as long as their value, after which the earlier ones stand again. */
  private restoreAfterValue(outer: ReadonlyMap<number, Definition>): void {
    const { at, history } = this;
    this.skipAhead(this.settings.maxDepth);
    const end = this.origin + this.at;
    for (const [id, definition] of outer) {
      if (history.definitionAt(id, end)?.layout !== definition.layout)
        history.restore(id, definition, end);
    }
    this.at = at;
  }

  /** As `nextTag`, but stops at a mark, and answers the usual cases from two bytes. */
  private nextSharingTag(): number {
    const { bytes, at } = this;
    const first = this.first();
    if ((first & Major.Mask) !== Major.Tag) return NO_TAG;
    const second = at + 1 < bytes.length ? bytes[at + 1] : 0;
    if (
      first === (Major.Tag | Info.OneByte) &&
      (second === Tag.Shareable || second === Tag.Reference)
    )
      return second;
    return first === (Major.Tag | Info.TwoBytes) && second === Tag.FirstRecord >> 8
      ? NO_TAG
      : this.nextTag(true);
  }

  override prepareReferences(): void {}

  override readReference(): ReferenceId | undefined {
    if (this.nextSharingTag() !== Tag.Reference) return undefined;
    const start = this.at;
    this.argument(this.first());
    const first = this.first();
    if (first >= Major.Negative)
      throw this.error('reference', 'A reference must be an unsigned integer', start);
    return this.argument(first);
  }

  override beginShared(): ReferenceId | undefined {
    if (this.nextSharingTag() !== Tag.Shareable) return undefined;
    const id = this.history.noteMark(this.origin + this.at);
    this.argument(this.first());
    return id;
  }

  override endShared(): void {}

  override findShared(id: ReferenceId): Bookmark | undefined {
    const offset = this.history.offsetOfMark(id as number);
    // A look-ahead may have passed marks that come after the reference. Those do not count.
    return offset !== undefined && offset < this.origin + this.at
      ? offset - this.origin
      : undefined;
  }
}
