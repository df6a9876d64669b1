import { RecordShape } from '@satsuma/core';
import { Major } from './codes';
import { type Layout, recordLayout } from './read/layout';
import { Encoder } from './write/encoder';

/** A record's keys, ready to be copied into the output and compared with the input. */
export class CborShape extends RecordShape {
  /** The array of keys, as a definition holds it. */
  readonly encodedKeys: Uint8Array;
  readonly keysView: DataView;
  /** Where each key starts in that array, and at last where the array ends. */
  readonly keyStarts: number[] = [];
  /** For a record that was defined with exactly these keys. */
  readonly layout: Layout;
  /** The id that it had the last time it was written. A writer checks that it still has. */
  lastId = 0;

  constructor(keys: readonly string[], aliases: ReadonlyMap<string, number>) {
    super(keys, aliases);
    const encoder = new Encoder();
    encoder.head(Major.Array, keys.length);
    for (const key of keys) {
      this.keyStarts.push(encoder.at);
      encoder.text(key);
    }
    this.keyStarts.push(encoder.at);
    this.encodedKeys = encoder.release();
    this.keysView = new DataView(this.encodedKeys.buffer);
    this.layout = recordLayout(keys, this);
  }
}
