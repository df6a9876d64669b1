import type { ArchiveSettings, Bookmark, ReferenceId } from '@satsuma/core';
import { Info, isHint, Major, Tag } from '../codes';
import { Boundary, Stop, writtenLevels } from '../scan/boundary';
import { ByteFeed } from '../scan/byte-feed';
import { Decoder } from './decoder';
import { History } from './history';

/** What `nextTag` gives when the next item has no tag. */
export const NO_TAG = -1;

/** The tags that come before a value: hints, string tables, and marks of shared values. */
export abstract class TagReader extends Decoder {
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
      } else if (tag === Tag.StringTable) {
        this.noteStrings(at);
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

  /** Takes what stands between a tag 57342 and its value. */
  protected abstract takeDefinitions(): void;

  /**
   * Fills in the table of the tag 256 at `start`, so that no later step has to notice the strings
   * that it reads or skips. In a stream, and inside another such tag, that has been done already.
   */
  private noteStrings(start: number): void {
    const { history, origin } = this;
    if (origin + start <= history.strings.lastOpened) return;
    const boundary = new Boundary(ByteFeed.over(this.bytes, origin, start), history, Infinity);
    boundary.begin(1, writtenLevels(this.settings.maxDepth), Infinity);
    if (boundary.find() === Stop.TooDeep) throw this.tooDeep(start);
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
