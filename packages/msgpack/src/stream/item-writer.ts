import type { Framing, ItemWriter, Writer } from '@satsuma/core';
import { Encoder } from '../write/encoder';
import type { MsgpackWriter } from '../write/writer';

/** Bytes are held back in pieces of about this size, which need no room to grow. */
const PIECE_SIZE = 2 ** 16;

/** Writes one document after another. */
class SequenceWriter implements ItemWriter {
  /** Where the last whole item ends. */
  private size = 0;

  constructor(protected readonly writer: MsgpackWriter) {}

  beginItem(): Writer<unknown> {
    return this.writer;
  }

  endItem(): number {
    this.size = this.writer.out.at;
    return this.size;
  }

  end(): void {}

  take(): Uint8Array {
    this.writer.out.at = this.size;
    this.size = 0;
    return this.writer.out.take();
  }
}

/** An array starts with its length, so its bytes are held back until the last item is known. */
class ArrayWriter extends SequenceWriter {
  private readonly held: Uint8Array[] = [];
  private count = 0;
  private hasEnded = false;

  override endItem(): number {
    this.count++;
    if (super.endItem() >= PIECE_SIZE) this.held.push(super.take());
    return 0;
  }

  override end(): void {
    this.hasEnded = true;
  }

  override take(): Uint8Array {
    if (!this.hasEnded) return new Uint8Array(0);
    const head = new Encoder();
    head.arrayHead(this.count);
    return joined([head.release(), ...this.held.splice(0), super.take()]);
  }
}

function joined(pieces: readonly Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(pieces.reduce((size, piece) => size + piece.length, 0));
  let at = 0;
  for (const piece of pieces) {
    bytes.set(piece, at);
    at += piece.length;
  }
  return bytes;
}

/** The writer of a stream with this framing. */
export function itemWriterFor(framing: Framing, writer: MsgpackWriter): ItemWriter {
  return framing === 'array' ? new ArrayWriter(writer) : new SequenceWriter(writer);
}
