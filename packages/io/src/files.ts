import {
  type CallOptions,
  checkOptions,
  chunksOf,
  type Infer,
  type LoadEachOptions,
  type OptionRules,
  type SaveEachOptions,
  SerializationError,
  type Serializer,
  type Type,
} from '@satsuma/core';
import { afterMark, markFor, toBytes, toInput } from './content';
import { chunksOfFile } from './disk/read-file';
import { writeFile } from './disk/replace-file';
import { pathOf, usageError } from './errors';
import type { Bytes, Filter } from './filters/filter';
import { Opening } from './filters/signatures';
import { checkTextFits, MAX_DECOMPRESSED_SIZE } from './limits';
import { applyFilters, undoFilters } from './streams';

/** The options of every file function. */
export interface FileOptions extends CallOptions, Pick<SaveEachOptions, 'signal'> {
  /** In the order that they apply on save. Give the same list on load. */
  readonly filters?: readonly Filter[];
}

/** The options of `saveFile`. */
export interface SaveFileOptions extends FileOptions {
  /** With none, it goes by the value. */
  readonly type?: Type;
}

/** The options of `loadFile`. */
export interface LoadFileOptions extends FileOptions {
  /** The most bytes that the filters may give. `loadEachFile` has no such limit by default. */
  readonly maxDecompressedSize?: number;
}

/** The options of `saveEachFile`. `type` is that of one item. */
export interface SaveEachFileOptions extends SaveFileOptions, SaveEachOptions {}

/** The options of `loadEachFile`. */
export interface LoadEachFileOptions extends LoadFileOptions, LoadEachOptions {}

type FileSerializer = Serializer<string | Uint8Array | ArrayBuffer, never>;

// What is `any` here is checked by the function that uses it.
const RULES: OptionRules<FileOptions> = {
  filters: 'any',
  groups: 'strings',
  locals: 'any',
  signal: 'object',
};
const EACH_RULES = { ...RULES, framing: 'any', onProgress: 'any' } as const;

/**
 * Saves a value to a file. Whatever goes wrong, the old file stays whole.
 * @example
 * await saveFile(serializer, 'game.json.gz', game, { filters: [gzip()] });
 */
export async function saveFile(
  serializer: FileSerializer,
  path: string | URL,
  value: unknown,
  options: SaveFileOptions = {},
): Promise<void> {
  checkCall(serializer, options, { ...RULES, type: 'any' });
  const { type, groups, locals } = options;
  await write(
    serializer,
    path,
    [toBytes(serializer.save(value, type, { groups, locals }))],
    options,
  );
}

/**
 * Saves items to a file as they come. Whatever goes wrong, the old file stays whole.
 * @example
 * await saveEachFile(serializer, 'rows.jsonl', rows, { type: Row, framing: 'sequence' });
 */
export async function saveEachFile(
  serializer: FileSerializer,
  path: string | URL,
  items: Iterable<unknown> | AsyncIterable<unknown>,
  options: SaveEachFileOptions = {},
): Promise<void> {
  checkCall(serializer, options, { ...EACH_RULES, type: 'any' });
  const { type, filters, ...streamOptions } = options;
  const content = afterMark(serializer).saveEach(items, type, streamOptions);
  await write(serializer, path, content, { filters, signal: options.signal });
}

/**
 * Loads a value of a type from a file.
 * @example
 * const game = await loadFile(serializer, Game, 'game.json.gz', { filters: [gzip()] });
 */
export async function loadFile<const T extends Type>(
  serializer: FileSerializer,
  type: T,
  path: string | URL,
  options: LoadFileOptions = {},
): Promise<Infer<T>> {
  checkCall(serializer, options, { ...RULES, maxDecompressedSize: 'count' });
  const { filters, groups, locals, signal, maxDecompressedSize = MAX_DECOMPRESSED_SIZE } = options;
  const opening = new Opening();
  const source = opening.watch(read(path, options, maxDecompressedSize));
  const chunks: Uint8Array[] = [];
  // Copied, since a filter may reuse its buffer.
  for await (const chunk of chunksOf(source, signal)) chunks.push(Buffer.from(chunk));
  const bytes = Buffer.concat(chunks.splice(0));
  if (filters?.length && options.maxDecompressedSize === undefined) checkTextFits(bytes);
  try {
    const input = toInput(serializer.archive, bytes);
    return serializer.load(type, input as never, { groups, locals });
  } catch (error) {
    throw explained(error, opening);
  }
}

/**
 * Loads the items of a file one by one. Leaving the loop closes the file.
 * @example
 * for await (const row of loadEachFile(serializer, Row, 'rows.json')) console.log(row);
 */
export function loadEachFile<const T extends Type>(
  serializer: FileSerializer,
  type: T,
  path: string | URL,
  options: LoadEachFileOptions = {},
): AsyncGenerator<Infer<T>, void> {
  const rules = { path: 'any', maxItemSize: 'any', maxDecompressedSize: 'count' } as const;
  checkCall(serializer, options, { ...EACH_RULES, ...rules });
  const { filters, maxDecompressedSize = Infinity, ...streamOptions } = options;
  const chunks = read(path, { filters, signal: options.signal }, maxDecompressedSize);
  const opening = new Opening();
  async function* source(): Bytes {
    for await (const chunk of opening.watch(chunks)) {
      const missing = opening.missingFilter();
      if (missing) throw missing;
      yield chunk;
    }
  }
  return serializer.loadEach(type, source(), streamOptions);
}

function checkCall<Options extends object>(
  serializer: FileSerializer,
  options: Options,
  rules: OptionRules<Options>,
): void {
  if (typeof serializer?.loadEach !== 'function')
    throw usageError('Expected a Serializer as the first argument.');
  checkOptions(options, rules);
}

function write(
  { archive }: FileSerializer,
  path: string | URL,
  content: Iterable<Uint8Array> | Bytes,
  { filters = [], signal }: FileOptions,
): Promise<void> {
  async function* marked(): Bytes {
    let mark = markFor(archive);
    for await (const chunk of content) {
      yield mark ? Buffer.concat([mark, chunk]) : chunk;
      mark = undefined;
    }
  }
  return writeFile(path, applyFilters(marked(), filters, { signal }), signal);
}

function read(path: string | URL, { filters = [], signal }: FileOptions, limit: number): Bytes {
  const file = chunksOfFile(pathOf(path), signal);
  const hasNone = Array.isArray(filters) && filters.length === 0;
  return hasNone ? file : undoFilters(file, filters, { maxDecompressedSize: limit });
}

/** A filter that was left out is the cause of whatever the archive found. */
function explained(error: unknown, opening: Opening): unknown {
  const isAboutData =
    error instanceof SerializationError && error.code !== 'usage' && error.code !== 'annotation';
  return (isAboutData && opening.missingFilter()) || error;
}
