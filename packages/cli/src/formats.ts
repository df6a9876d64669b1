import { CborArchive } from '@satsuma/cbor';
import { type Archive, InputDecoder, Serializer, t } from '@satsuma/core';
import { JsonArchive, type JsonOptions } from '@satsuma/json';
import { extname } from 'node:path';
import type { Input } from './input';

/** What the command reads and writes. */
export interface Format {
  readonly title: string;
  /** As an option or an extension. The first is the one that help shows. */
  readonly names: readonly string[];
  readonly isBinary: boolean;
  readonly isSequence: boolean;
}

/** Every format. */
export const FORMATS: readonly Format[] = [
  { title: 'JSON', names: ['json'], isBinary: false, isSequence: false },
  { title: 'JSON Lines', names: ['jsonl', 'ndjson'], isBinary: false, isSequence: true },
  { title: 'CBOR', names: ['cbor'], isBinary: true, isSequence: false },
  { title: 'CBOR sequence', names: ['cbor-seq', 'cborseq'], isBinary: true, isSequence: true },
];

/** Each format by name. */
export const [JSON_TEXT, JSON_LINES, CBOR] = FORMATS;

const BYTE_ORDER_MARK = /^(\xef\xbb\xbf|\xff\xfe|\xfe\xff)/;

/** The archive of a format. */
export function archiveOf(format: Format, options: JsonOptions): Archive<unknown, Uint8Array> {
  return format.isBinary ? new CborArchive() : new JsonArchive(options);
}

/** The format that a file's extension names, before any `.gz`. */
export function formatOfName(name: string): Format | undefined {
  const extension = extname(name.toLowerCase().replace(/\.gz$/, '')).slice(1);
  return FORMATS.find(({ names }) => names.includes(extension));
}

/** The format that the start of an input shows. What is neither is taken for broken JSON. */
export async function formatOfContent(input: Input, encoding?: string): Promise<Format> {
  const start = (await input.peek((bytes) => bytes.length >= 3)).toString('latin1', 0, 3);
  if (start[0] > '\x7f' && !BYTE_ORDER_MARK.test(start)) return CBOR;
  const firstLine = (bytes: Buffer): string | undefined =>
    /^(.+)[\r\n]\s*\S/.exec(textOf(bytes, encoding).replace(/[\u2028\u2029]/g, ' '))?.[1];
  const sample = await input.peek((bytes) => firstLine(bytes) !== undefined);
  const line = firstLine(sample);
  if (line !== undefined && parses(new JsonArchive(), line)) return JSON_LINES;
  // A lone CBOR number or string starts as text does.
  return parses(new CborArchive(), sample) && !parses(new JsonArchive(), sample) ? CBOR : JSON_TEXT;
}

/** Whether the document is an array, whose items can be taken one by one. */
export async function startsArray(
  input: Input,
  format: Format,
  encoding?: string,
): Promise<boolean> {
  if (!format.isBinary)
    return textOf(await input.peek((bytes) => !!textOf(bytes, encoding)), encoding)[0] === '[';
  const start = await input.peek((bytes) => bytes[0] !== 0xd9 || bytes.length > 3);
  // Major type 4, perhaps after the tag that says "this is CBOR".
  return /^(d9d9f7)?[89]/.test(start.toString('hex', 0, 4));
}

function textOf(bytes: Uint8Array, encoding: string | undefined): string {
  return new InputDecoder(encoding).decode(bytes, false).trimStart();
}

function parses<Document>(archive: Archive<unknown, Document>, document: Document): boolean {
  const anything = t.custom({ write() {}, read: (reader) => reader.skip() });
  return new Serializer(archive).tryLoad(anything, document).ok;
}
