import {
  Archive,
  type ArchiveSettings,
  type Reader,
  type RecordShape,
  type Writer,
} from '@satsuma/core';
import { JsonReader } from './read/reader';
import { JsonShape } from './shape';
import { JsonWriter } from './write/writer';

/**
 * What `JsonArchive` does with strings when it has no options. It is the archive of `satsuma/mini`,
 * so it must import nothing that decodes bytes, streams or lays text out.
 */
export class JsonTextArchive extends Archive<string, string> {
  createWriter(): Writer<string> {
    return new JsonWriter({});
  }

  createReader(input: string, settings: ArchiveSettings): Reader {
    return new JsonReader(input.replace(/^\ufeff/, ''), settings, {});
  }

  override createShape(keys: readonly string[], aliases: ReadonlyMap<string, number>): RecordShape {
    return new JsonShape(keys, aliases);
  }
}
