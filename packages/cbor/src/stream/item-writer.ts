import type { Framing, ItemWriter, Writer } from '@satsuma/core';
import { Byte, Info, Major } from '../codes';
import type { CborWriter } from '../write/writer';

/** Writes an array of indefinite length, or a sequence. One writer serves all, so a shape is defined once. */
export class CborItemWriter implements ItemWriter {
  private readonly isArray: boolean;
  /** Where the last whole item ends. */
  private size = 0;

  constructor(
    private readonly writer: CborWriter,
    framing: Framing,
  ) {
    this.isArray = framing === 'array';
    if (this.isArray) writer.out.byte(Major.Array | Info.Indefinite);
  }

  beginItem(): Writer<unknown> {
    return this.writer;
  }

  endItem(): number {
    return (this.size = this.writer.out.at);
  }

  end(): void {
    if (this.isArray) this.writer.out.byte(Byte.Break);
    this.endItem();
  }

  take(): Uint8Array {
    const { out } = this.writer;
    out.at = this.size;
    this.size = 0;
    return out.take();
  }
}
