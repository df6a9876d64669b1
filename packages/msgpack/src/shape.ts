import { RecordShape } from '@satsuma/core';
import { type EncodedKey, Encoder } from './write/encoder';

/** A record's keys, ready to be copied into the output and compared with the input. */
export class MsgpackShape extends RecordShape {
  readonly encodedKeys: readonly EncodedKey[];

  constructor(keys: readonly string[], aliases: ReadonlyMap<string, number>) {
    super(keys, aliases);
    const encoder = new Encoder();
    this.encodedKeys = keys.map((key) => {
      encoder.text(key);
      const size = encoder.at;
      encoder.raw(new Uint8Array(-size & 3));
      const view = new DataView(encoder.take().buffer);
      const words = Array.from({ length: view.byteLength / 4 }, (_, index) =>
        view.getInt32(4 * index, true),
      );
      return { size, words };
    });
    encoder.release();
  }
}
