import type { ItemWriter, Writer } from '@satsuma/core';
import type { Field } from '../schema/field';
import { Output } from '../write/output';
import { ProtobufWriter } from '../write/writer';

/** Writes each item as a varint of its length and then the message. */
export class ProtobufItemWriter implements ItemWriter {
  private readonly output = new Output();
  private itemStart = 0;
  /** The end of the last item that was whole. */
  private ended = 0;

  constructor(private readonly root: Field) {}

  beginItem(): Writer<unknown> {
    this.itemStart = this.output.open(0);
    return new ProtobufWriter(this.output, this.root);
  }

  endItem(): number {
    this.output.close(this.itemStart);
    return (this.ended = this.output.at);
  }

  end(): void {}

  take(): Uint8Array {
    this.output.at = this.ended;
    this.ended = 0;
    return this.output.take();
  }
}
