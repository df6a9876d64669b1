import { Archive, type ArchiveSettings, type Reader, type Writer } from '@satsuma/core';
import { SmallReader } from './reader';
import { SmallWriter } from './writer';

/**
 * What `JsonArchive` does with strings when it has no options, in as little code as possible. Its
 * reader and writer lack the methods that only a feature calls, so those features replace it.
 */
export class SmallJsonArchive extends Archive<string, string> {
  createWriter(): Writer<string> {
    return new SmallWriter() as unknown as Writer<string>;
  }

  createReader(input: string, settings: ArchiveSettings): Reader {
    return new SmallReader(input.replace(/^\ufeff/, ''), settings) as unknown as Reader;
  }
}
