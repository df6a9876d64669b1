import type { ArchiveSettings, PathSegment, Reader } from '@satsuma/core';
import { constants } from 'node:buffer';
import { DEEPEST, type Options, UsageError } from './arguments';
import { formatOfContent, startsItems, startsPlainArray } from './detect';
import { Excerpt } from './excerpt';
import { type AnyArchive, type Format, formatOfName, JSON_LINES } from './formats';
import type { Input } from './input';
import { OnePerLine } from './lines';
import { Refusal } from './refusal';
import { eachItemAt } from './walk';

/** The most that is held at once. No longer text fits into a string. */
const MOST_BYTES = constants.MAX_STRING_LENGTH;

/** How many chunks of text are kept for an excerpt while no item ends. */
const RECALLED_CHUNKS = 512;

/** The archives get the widest depth. The copier holds the user's, and so knows when that is the cause. */
export const SETTINGS: ArchiveSettings = {
  references: true,
  maxDepth: DEEPEST,
  maxBigIntDigits: 1e6,
};

/** Takes one document or item, which `path` leads to. */
export type Take = (reader: Reader, path: PathSegment[]) => void;

/** An input whose format is known. It is read item by item where that is possible, or else whole. */
export class Documents {
  readonly excerpt: Excerpt | undefined;
  /** Whether the one document has been read to its end, so that only more data can be wrong. */
  isPastEnd = false;
  private held: Reader | undefined;

  /** @param start The first bytes, with the filters undone. */
  private constructor(
    private readonly input: Input,
    readonly start: Buffer,
    readonly format: Format,
    readonly isFormatGuessed: boolean,
    readonly archive: AnyArchive,
    readonly options: Options,
  ) {
    this.excerpt = format.syntax.isBinary ? undefined : new Excerpt(options.encoding);
  }

  static async open(name: string, input: Input, options: Options): Promise<Documents> {
    const { from, encoding, lenient, path } = options;
    const named = from ?? formatOfName(name);
    const format = named ?? (await formatOfContent(input, encoding));
    if (path && format.isSequence)
      throw new UsageError(`--path needs one document, and the input is ${format.title}.`);
    const archive = await format.syntax.archive({ lenient, encoding });
    const start = (await input.peek(() => true)).subarray(0, 256);
    return new Documents(input, start, format, !named, archive, options);
  }

  /** Whether to go through the input with `each`. @param wantsItems Whether the output is a sequence. */
  async hasItems(wantsItems: boolean): Promise<boolean> {
    const { input, format, archive, options } = this;
    if (format.isSequence || options.path) return true;
    if (!archive.createItemReader) return wantsItems && (await this.reader()).peek() === 'array';
    if (await startsPlainArray(input, format.syntax, options.encoding)) return true;
    return wantsItems && startsItems(input, archive, SETTINGS);
  }

  /** Hands on a reader of the whole document. */
  async whole(take: Take): Promise<void> {
    const reader = await this.reader();
    take(reader, []);
    this.isPastEnd = true;
    reader.finish();
  }

  /**
   * Hands on a reader of each item, and pauses whenever the input so far is used up.
   * @param isStrict Whether each item of JSON Lines must be one line.
   */
  async *each(take: Take, isStrict: boolean): AsyncGenerator<void, void> {
    const { archive, format, options } = this;
    const { path = [] } = options;
    let index = 0;
    const takeItem = (reader: Reader): void => take(reader, [...path, index++]);
    if (!archive.createItemReader)
      return this.whole((reader) => eachItemAt(reader, path, takeItem));
    const framing = format.isSequence ? 'sequence' : 'array';
    const found = archive.createItemReader(SETTINGS, { framing, path, maxItemSize: MOST_BYTES });
    const items = isStrict && format === JSON_LINES ? new OnePerLine(found, options) : found;
    const takeAll = (): void => {
      try {
        for (let reader; (reader = items.next());) takeItem(reader);
      } finally {
        this.isPastEnd = !items.amongItems && path.length === 0;
      }
    };
    for await (const chunk of this.input.read()) {
      const before = index;
      this.excerpt?.add(chunk);
      items.push(chunk);
      takeAll();
      this.excerpt?.keep(index > before ? 2 : RECALLED_CHUNKS);
      yield;
    }
    items.end();
    takeAll();
  }

  private async reader(): Promise<Reader> {
    if (this.held) return this.held;
    const chunks: Uint8Array[] = [];
    let size = 0;
    for await (const chunk of this.input.read()) {
      if ((size += chunk.length) > MOST_BYTES) {
        const hint = this.archive.createItemReader && 'Convert an array in it, with --path.';
        throw new Refusal('limit', 'The document is too large to hold at once', { hint });
      }
      chunks.push(chunk);
    }
    this.excerpt?.defer(chunks);
    return (this.held = this.archive.createReader(Buffer.concat(chunks), SETTINGS));
  }
}
