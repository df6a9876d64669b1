import { Archive, type ArchiveSettings } from '../archive';
import type { Reader } from '../reader';
import type { Writer } from '../writer';
import { CloneReader } from './clone-reader';
import { CloneWriter } from './clone-writer';
import { Tape } from './tape';

/** The archive behind `clone`. It keeps every number and the order of every key. */
export class CloneArchive extends Archive<Tape> {
  createWriter(): Writer<Tape> {
    return new CloneWriter(new Tape());
  }

  createReader(tape: Tape, settings: ArchiveSettings): Reader {
    return new CloneReader(tape, settings);
  }
}
