import { type Archive, type ArchiveSettings, type Reader, SerializationError } from '@satsuma/core';
import { constants } from 'node:buffer';
import { type Options, UsageError } from './arguments';
import { Excerpt } from './excerpt';
import { archiveOf, type Format, formatOfContent, formatOfName, startsArray } from './formats';
import type { Input } from './input';

/** The most that is held at once. No longer text fits into a string. */
const MOST_BYTES = constants.MAX_STRING_LENGTH;

/** How many chunks of text are kept for an excerpt while no item ends. */
const RECALLED_CHUNKS = 512;

/** An input whose format is known. It is read item by item where that is possible, or else whole. */
export class Documents {
  readonly settings: ArchiveSettings;
  readonly excerpt: Excerpt | undefined;
  private readonly archive: Archive<unknown, Uint8Array>;

  private constructor(
    private readonly input: Input,
    readonly format: Format,
    readonly hasItems: boolean,
    private readonly options: Options,
  ) {
    const { lenient, encoding, maxDepth } = options;
    this.archive = archiveOf(format, { lenient, encoding });
    this.settings = { references: format.isBinary, maxDepth, maxBigIntDigits: 1e6 };
    this.excerpt = format.isBinary ? undefined : new Excerpt(encoding);
  }

  static async open(name: string, input: Input, options: Options): Promise<Documents> {
    const { from, encoding, path } = options;
    await input.unwrap();
    const format = from ?? formatOfName(name) ?? (await formatOfContent(input, encoding));
    if (path && format.isSequence)
      throw new UsageError(`--path needs one document, and the input is ${format.title}.`);
    const hasItems = format.isSequence || !!path || (await startsArray(input, format, encoding));
    return new Documents(input, format, hasItems, options);
  }

  /** A reader of the whole document. */
  async whole(): Promise<Reader> {
    const chunks: Uint8Array[] = [];
    let size = 0;
    for await (const chunk of this.input.read()) {
      if ((size += chunk.length) > MOST_BYTES) {
        throw new SerializationError(
          'limit',
          'The document is too large to hold at once. Convert an array in it, with --path.',
        );
      }
      chunks.push(chunk);
    }
    this.excerpt?.defer(chunks);
    return this.archive.createReader(Buffer.concat(chunks), this.settings);
  }

  /** Hands on a reader of each item, and pauses whenever the input so far is used up. */
  async *each(take: (reader: Reader) => void): AsyncGenerator<void, void> {
    const items = this.archive.createItemReader!(this.settings, {
      framing: this.format.isSequence ? 'sequence' : 'array',
      path: this.options.path ?? [],
      maxItemSize: MOST_BYTES,
    });
    const takeAll = (): number => {
      let count = 0;
      for (let reader; (reader = items.next()); count++) take(reader);
      return count;
    };
    for await (const chunk of this.input.read()) {
      this.excerpt?.add(chunk);
      items.push(chunk);
      const count = takeAll();
      this.excerpt?.keep(count > 0 ? 2 : RECALLED_CHUNKS);
      yield;
    }
    items.end();
    takeAll();
  }
}
