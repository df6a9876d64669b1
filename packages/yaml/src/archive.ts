import {
  Archive,
  type ArchiveSettings,
  checkOptions,
  decodeText,
  InputDecoder,
  type Reader,
  type Writer,
} from '@satsuma/core';
import { YamlReader } from './read/reader';
import { Source } from './read/source';
import { buildTree } from './read/tree';
import { YamlWriter } from './write/writer';

/** The options of `YamlArchive`. Both are for loading. */
export interface YamlOptions {
  /** The encoding of bytes that are not Unicode, such as `'windows-1252'`. */
  readonly encoding?: string;
  /** How many values the aliases and merge keys of one document may repeat. The default is 250,000. */
  readonly maxAliasValues?: number;
}

/**
 * YAML 1.2, for files that people edit. It needs the package `yaml`.
 *
 * @example
 * const yaml = new Serializer(new YamlArchive());
 * const config = yaml.load(Config, 'port: 8080 # the default');
 * const text = yaml.save(config);
 */
export class YamlArchive extends Archive<string, string | Uint8Array | ArrayBuffer> {
  private readonly encoding: string | undefined;
  private readonly maxAliasValues: number;

  constructor(options?: YamlOptions) {
    super();
    checkOptions(options, { encoding: 'string', maxAliasValues: 'count' });
    this.encoding = options?.encoding;
    this.maxAliasValues = options?.maxAliasValues ?? 250_000;
    // Refuses an unknown encoding now, and not at the first load.
    new InputDecoder(this.encoding);
  }

  createWriter(): Writer<string> {
    return new YamlWriter();
  }

  createReader(input: string | Uint8Array | ArrayBuffer, settings: ArchiveSettings): Reader {
    const source = new Source(decodeText(input, this.encoding));
    return new YamlReader(source, buildTree(source, this.maxAliasValues), settings);
  }
}
