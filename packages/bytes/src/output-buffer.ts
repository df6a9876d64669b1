/** `Uint8Array<ArrayBuffer>`, as `fetch` and `Blob` want it, spelled so that TypeScript before 5.7 parses it. */
export type OwnBytes = ReturnType<Uint8Array['slice']>;

/** A buffer up to this size is kept for the next save. */
const MOST_BYTES_KEPT = 2 ** 23;

let spare: [Uint8Array, DataView] | undefined;

/** A buffer that grows as it is written. A format extends it with its own encodings. */
export class OutputBuffer {
  /** How much has been written, which is where the next byte goes. */
  at = 0;
  /** `reserve` may replace this and `view`, so read them only after it. */
  protected bytes: Uint8Array;
  protected view: DataView;

  constructor() {
    const buffer = spare ?? allocate(4096);
    spare = undefined;
    this.bytes = buffer[0];
    this.view = buffer[1];
  }

  byte(byte: number): void {
    this.reserve(1)[this.at++] = byte;
  }

  raw(bytes: Uint8Array): void {
    this.reserve(bytes.length).set(bytes, this.at);
    this.at += bytes.length;
  }

  /** A copy of what was written, after which the buffer is empty. */
  take(): OwnBytes {
    const written = this.bytes.slice(0, this.at);
    this.at = 0;
    return written;
  }

  /** As `take`, for the last time: the memory goes to the next buffer that is made. */
  release(): OwnBytes {
    if (this.bytes.length <= MOST_BYTES_KEPT) spare = [this.bytes, this.view];
    return this.take();
  }

  /** Makes room for `size` bytes from `at` on. They may hold what an earlier save left there. */
  protected reserve(size: number): Uint8Array {
    if (this.at + size > this.bytes.length) this.grow(size);
    return this.bytes;
  }

  private grow(size: number): void {
    const old = this.bytes;
    [this.bytes, this.view] = allocate(Math.max(2 * old.length, this.at + size));
    this.bytes.set(old);
  }
}

function allocate(size: number): [Uint8Array, DataView] {
  const bytes = new Uint8Array(size);
  return [bytes, new DataView(bytes.buffer)];
}
