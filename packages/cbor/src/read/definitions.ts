import type { RecordShape } from '@satsuma/core';
import { Byte, Major, Tag } from '../codes';
import type { CborShape } from '../shape';
import { Definition } from './history';
import { recordLayout } from './layout';
import { NO_TAG, TagReader } from './tags';

/** The definitions of records: which keys an id stands for. */
export abstract class DefinitionReader extends TagReader {
  /** Where the tags 57342 are whose end has been found. */
  private scopes: Set<number> | undefined = undefined;

  protected recordArray(): number {
    const first = this.first();
    if ((first & Major.Mask) !== Major.Array)
      throw this.malformed('a record tag that is not on an array');
    // Unchecked against the bytes that are left: a stream has only the start of a record that it enters.
    return this.argument(first);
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
    const known = shape as CborShape | undefined;
    const isExpected = known && this.takeBytes(known.keysView, 0, known.encodedKeys.length);
    const layout = isExpected ? known.layout : recordLayout(this.readKeys(), shape);
    return this.history.define(id, new Definition(offset, shape, layout));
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
      if ((this.first() & Major.Mask) !== Major.Text && !this.startsTaggedKey())
        throw this.malformed('a record key that is not text');
      keys.push(this.readString());
    }
    if (tag === Tag.Shareable) history.sharedKeys.set(history.noteMark(this.origin + at), keys);
    return keys;
  }

  private startsTaggedKey(): boolean {
    const { at } = this;
    const tag = (this.first() & Major.Mask) === Major.Tag ? this.argument(this.first()) : NO_TAG;
    this.at = at;
    return tag === Tag.Wtf8 || tag === Tag.StringReference;
  }

  /** After tag 57342: takes an id, and arrays of keys for it and the ids after it. A value follows. */
  readDefinitions(): void {
    const { at } = this;
    const length = this.recordArray();
    if (length < 2)
      throw this.malformed('record definitions with no value, or of indefinite length', at);
    const firstId = this.readRecordId();
    if (firstId + length - 3 > Tag.LastRecord)
      throw this.malformed('more record definitions than there are ids', at);
    for (let index = 0; index < length - 2; index++) this.define(firstId + index, undefined);
  }

  /** Where such definitions hide earlier ones, looks ahead for the place at which those return. */
  protected takeDefinitions(): void {
    const { at: start, history, origin } = this;
    // Once for each place, or nested ones would be passed over again and again.
    const outer = (this.scopes ??= new Set()).has(start)
      ? undefined
      : history.inForceAt(origin + start);
    this.scopes.add(start);
    this.readDefinitions();
    if (!outer?.size) return;
    const { at } = this;
    this.skipAhead(this.settings.maxDepth);
    history.restore(outer, origin + this.at);
    this.at = at;
  }
}
