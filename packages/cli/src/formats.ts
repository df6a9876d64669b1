import { CborArchive } from '@satsuma/cbor';
import type { Archive } from '@satsuma/core';
import { JsonArchive, type JsonOptions } from '@satsuma/json';
import { MsgpackArchive, type MsgpackOptions } from '@satsuma/msgpack';
import { createRequire } from 'node:module';
import { extname } from 'node:path';
import { Refusal } from './refusal';

/** An archive as the command uses it: from bytes, and to text or bytes. */
export type AnyArchive = Archive<string | Uint8Array, Uint8Array>;

/** The options of all archives. Each takes those that it knows. */
export type ArchiveOptions = JsonOptions & MsgpackOptions;

/** A way to spell values. */
export interface Syntax {
  readonly title: string;
  readonly isBinary: boolean;
  /** Of a binary syntax: how a document that is an array starts, in hexadecimal. */
  readonly arrayStart?: RegExp;
  archive(options: ArchiveOptions): Promise<AnyArchive>;
}

/** What a file holds: one document of a syntax, or a sequence of them. */
export interface Format {
  readonly title: string;
  /** As an option or an extension. The first is the one that help shows. */
  readonly names: readonly string[];
  readonly syntax: Syntax;
  readonly isSequence: boolean;
}

/** The syntax of JSON and JSON Lines. */
export const JSON_SYNTAX: Syntax = {
  title: 'JSON',
  isBinary: false,
  archive: async ({ indent, specialFloats, lenient, encoding }) =>
    new JsonArchive({ indent, specialFloats, lenient, encoding }),
};

/** The only syntax with tags for shared values. The others spell them with keys such as `$id`. */
export const CBOR_SYNTAX: Syntax = {
  title: 'CBOR',
  isBinary: true,
  // Major type 4, perhaps after the tag that says "this is CBOR".
  arrayStart: /^(d9d9f7)?[89]/,
  archive: async () => new CborArchive(),
};

/** The syntax of MessagePack and its sequences. */
export const MSGPACK_SYNTAX: Syntax = {
  title: 'MessagePack',
  isBinary: true,
  arrayStart: /^(9|dc|dd)/,
  archive: async ({ nativeMaps }) => new MsgpackArchive({ nativeMaps }),
};

const YAML_SYNTAX: Syntax = {
  title: 'YAML',
  isBinary: false,
  async archive({ encoding }) {
    try {
      createRequire(__filename).resolve('yaml');
    } catch {
      const reason = "YAML needs the package 'yaml', which is not installed";
      throw new Refusal('usage', reason, { hint: 'Run npm install yaml.' });
    }
    const { YamlArchive } = await import('@satsuma/yaml');
    return new YamlArchive({ encoding });
  },
};

function documentOf(syntax: Syntax, ...names: string[]): Format {
  return { title: syntax.title, names, syntax, isSequence: false };
}

function sequenceOf(syntax: Syntax, ...names: string[]): Format {
  return { title: `${syntax.title} sequence`, names, syntax, isSequence: true };
}

/** One JSON document. */
export const JSON_TEXT = documentOf(JSON_SYNTAX, 'json');

/** One JSON document on each line. */
export const JSON_LINES = { ...sequenceOf(JSON_SYNTAX, 'jsonl', 'ndjson'), title: 'JSON Lines' };

/** One CBOR document. */
export const CBOR = documentOf(CBOR_SYNTAX, 'cbor');

/** Every format. */
export const FORMATS: readonly Format[] = [
  JSON_TEXT,
  JSON_LINES,
  CBOR,
  sequenceOf(CBOR_SYNTAX, 'cbor-seq', 'cborseq'),
  documentOf(MSGPACK_SYNTAX, 'msgpack', 'mpk'),
  sequenceOf(MSGPACK_SYNTAX, 'msgpack-seq', 'msgpackseq'),
  documentOf(YAML_SYNTAX, 'yaml', 'yml'),
];

/** Whether a file's name says that it is compressed. */
export function isGzipName(name: string): boolean {
  return /\.gz$/i.test(name);
}

/** The format that a file's extension names, before any `.gz`. */
export function formatOfName(name: string): Format | undefined {
  const extension = extname(isGzipName(name) ? name.slice(0, -3) : name);
  return FORMATS.find(({ names }) => names.includes(extension.slice(1).toLowerCase()));
}
