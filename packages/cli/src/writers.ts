import { type ItemWriter, Writer } from '@satsuma/core';

/** Takes any token and keeps none. */
export class Discard extends Writer<void> {
  writeNull(): void {}
  writeBoolean(): void {}
  writeNumber(): void {}
  writeString(): void {}
  writeUntypedNumber(): void {}
  beginArray(): void {}
  endArray(): void {}
  beginObject(): void {}
  key(): void {}
  endObject(): void {}
  finish(): void {}
}

/** For a text format that cannot be streamed: gathers the items into one array, and gives it at the end. */
export class HeldArray implements ItemWriter {
  private output: Uint8Array = new Uint8Array(0);

  constructor(private readonly writer: Writer<string | Uint8Array>) {
    // Text does not start with a length.
    writer.beginArray(0);
  }

  beginItem(): Writer {
    return this.writer;
  }

  endItem(): number {
    return 0;
  }

  end(): void {
    this.writer.endArray();
    this.output = Buffer.from(this.writer.finish());
  }

  take(): Uint8Array {
    return this.output;
  }
}
