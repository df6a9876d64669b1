import { CborArchive } from '@satsuma/cbor';
import { type Archive, type ArchiveSettings, InputDecoder, Serializer, t } from '@satsuma/core';
import { JsonArchive } from '@satsuma/json';
import { type AnyArchive, CBOR, type Format, JSON_LINES, JSON_TEXT, type Syntax } from './formats';
import type { Input } from './input';

const BYTE_ORDER_MARK = /^(\xef\xbb\xbf|\xff\xfe|\xfe\xff)/;

/** Whether an input starts with a byte that starts no text. */
export function startsAsBinary(start: Buffer): boolean {
  return start[0] > 0x7f && !BYTE_ORDER_MARK.test(start.toString('latin1', 0, 3));
}

/** Whether an input starts as a JSON object, array or string does. */
export function startsAsJson(start: Buffer): boolean {
  return /^[[{"]\s*[ -~]/.test(textOf(start, undefined));
}

/** The format that the start of an input shows. What is neither is taken for broken JSON. */
export async function formatOfContent(input: Input, encoding?: string): Promise<Format> {
  if (startsAsBinary(await input.peek((bytes) => bytes.length >= 3))) return CBOR;
  const firstLine = (bytes: Buffer): string | undefined =>
    /^(.+)[\r\n]\s*\S/.exec(textOf(bytes, encoding).replace(/[\u2028\u2029]/g, ' '))?.[1];
  const sample = await input.peek((bytes) => firstLine(bytes) !== undefined);
  const line = firstLine(sample);
  if (line !== undefined && parses(new JsonArchive(), line)) return JSON_LINES;
  // A lone CBOR number or string starts as text does.
  return parses(new CborArchive(), sample) && !parses(new JsonArchive(), sample) ? CBOR : JSON_TEXT;
}

/** Whether the document is an array with no tag or mark of its own, which its items could not carry. */
export async function startsPlainArray(
  input: Input,
  { arrayStart }: Syntax,
  encoding?: string,
): Promise<boolean> {
  if (!arrayStart)
    return textOf(await input.peek((bytes) => !!textOf(bytes, encoding)), encoding)[0] === '[';
  const start = await input.peek((bytes) => bytes[0] !== 0xd9 || bytes.length > 3);
  return arrayStart.test(start.toString('hex', 0, 4));
}

/** Whether `loadEach` would find items in the document, whatever tags come before them. */
export async function startsItems(
  input: Input,
  archive: AnyArchive,
  settings: ArchiveSettings,
): Promise<boolean> {
  /** `undefined` if the bytes do not tell yet. */
  const probe = (bytes: Buffer, isAll: boolean): boolean | undefined => {
    const options = { framing: 'array', path: [], maxItemSize: Infinity } as const;
    const items = archive.createItemReader!(settings, options);
    try {
      items.push(bytes);
      if (isAll) items.end();
      return items.next() || items.amongItems || isAll ? true : undefined;
    } catch {
      return items.amongItems;
    }
  };
  return !!probe(await input.peek((bytes) => probe(bytes, false) !== undefined), true);
}

function textOf(bytes: Uint8Array, encoding: string | undefined): string {
  return new InputDecoder(encoding).decode(bytes, false).trimStart();
}

function parses<Document>(archive: Archive<unknown, Document>, document: Document): boolean {
  const anything = t.custom({ write() {}, read: (reader) => reader.skip() });
  return new Serializer(archive).tryLoad(anything, document).ok;
}
