import { decodeUtf8, getScratch, LONG_TEXT, SCRATCH_SIZE, utf8Decoder } from './decode-utf8';

/** How many bytes of the input are made into one string, from which ASCII strings are then cut. */
const WINDOW = SCRATCH_SIZE;

/** The size of a window that does not follow on from the last one. */
const AFTER_A_JUMP = 256;

/** From this length on, V8 makes a slice point into its parent, which then stays alive. */
const SHORTEST_SLICE = 13;

/** Decodes the text strings of one input. A call to the platform costs as much as ten short strings. */
export class TextCutter {
  private window = '';
  private windowStart = 0;

  /** @param detaches Whether a string must keep nothing else in memory, as in a stream. */
  constructor(
    private readonly bytes: Uint8Array,
    private readonly view: DataView,
    private readonly detaches: boolean,
  ) {}

  /** The text of UTF-8 bytes, or `undefined` if they are not UTF-8. */
  decode(start: number, end: number): string | undefined {
    if (end - start >= LONG_TEXT || !this.isAscii(start, end))
      return decodeUtf8(this.bytes, start, end);
    if (start < this.windowStart || end > this.windowStart + this.window.length)
      this.moveWindow(start, end);
    const text = this.window.slice(start - this.windowStart, end - this.windowStart);
    return this.detaches && end - start >= SHORTEST_SLICE ? (' ' + text).slice(1) : text;
  }

  private isAscii(start: number, end: number): boolean {
    const { bytes, view } = this;
    if (end - start < 4)
      return end === start || (bytes[start] | bytes[(start + end) >>> 1] | bytes[end - 1]) < 0x80;
    let all = view.getInt32(end - 4, true);
    for (let at = start; at < end - 4; at += 4) all |= view.getInt32(at, true);
    return (all & 0x80808080) === 0;
  }

  /** One character for each byte. Only those that are ASCII matter. */
  private moveWindow(start: number, end: number): void {
    // A look-ahead jumps to and fro, and would use little of a whole window.
    const gap = start - this.windowStart;
    const size =
      gap >= 0 && gap < 2 * this.window.length ? WINDOW : Math.max(AFTER_A_JUMP, end - start);
    const { bytes, native } = getScratch();
    const source =
      this.bytes.length <= WINDOW ? this.bytes : this.bytes.subarray(start, start + size);
    this.windowStart = source === this.bytes ? 0 : start;
    if (native) bytes.set(source);
    else for (let at = 0; at < source.length; at++) bytes[at] = source[at] & 0x7f;
    this.window =
      native?.toString('latin1', 0, source.length) ??
      utf8Decoder.decode(bytes.subarray(0, source.length));
  }
}
