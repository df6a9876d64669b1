import { IS_LITTLE_ENDIAN } from '../codes';

/** From this many bytes on, a string is left to the platform. */
const LONG = 1024;

/** How many bytes of the input are made into one string, from which ASCII strings are then cut. */
const WINDOW = 8192;

const AFTER_A_JUMP = 256;

/** From this length on, V8 makes a slice point into its parent, which then stays alive. */
const SHORTEST_SLICE = 13;

/** By the number of bytes: the least code point that needs that many. */
const LEAST_CODE = [0, 0, 0x80, 0x800, 0x10000];

/** What Node, Bun and Deno offer for making a string at the speed of memory. */
interface NodeBuffer {
  toString(encoding: 'latin1' | 'utf16le', start: number, end: number): string;
}

const utf8 = /* @__PURE__ */ new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

/** Where strings are put together, as bytes or as code units. Made on first use. */
let scratch: { bytes: Uint8Array; units: Uint16Array; native: NodeBuffer | undefined } | undefined;

function createScratch(): NonNullable<typeof scratch> {
  const buffer = new ArrayBuffer(WINDOW);
  const native = IS_LITTLE_ENDIAN ? Reflect.get(globalThis, 'Buffer')?.from(buffer) : undefined;
  return { bytes: new Uint8Array(buffer), units: new Uint16Array(buffer), native };
}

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
    if (end - start >= LONG || !this.isAscii(start, end)) return this.decodeOther(start, end);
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

  private decodeOther(start: number, end: number): string | undefined {
    const { bytes } = this;
    return end - start >= LONG
      ? decodeLong(bytes.subarray(start, end))
      : decodeByLoop(bytes, start, end, false);
  }

  /** One character for each byte. Only those that are ASCII matter. */
  private moveWindow(start: number, end: number): void {
    // A look-ahead jumps to and fro, and would use little of a whole window.
    const gap = start - this.windowStart;
    const size =
      gap >= 0 && gap < 2 * this.window.length ? WINDOW : Math.max(AFTER_A_JUMP, end - start);
    const { bytes, native } = (scratch ??= createScratch());
    const source =
      this.bytes.length <= WINDOW ? this.bytes : this.bytes.subarray(start, start + size);
    this.windowStart = source === this.bytes ? 0 : start;
    if (native) bytes.set(source);
    else for (let at = 0; at < source.length; at++) bytes[at] = source[at] & 0x7f;
    this.window =
      native?.toString('latin1', 0, source.length) ?? utf8.decode(bytes.subarray(0, source.length));
  }
}

/** The text of WTF-8 bytes, which also encode lone surrogates, or `undefined` if they are not that. */
export function decodeWtf8(bytes: Uint8Array): string | undefined {
  return decodeByLoop(bytes, 0, bytes.length, true);
}

function decodeLong(bytes: Uint8Array): string | undefined {
  try {
    return utf8.decode(bytes);
  } catch {
    return undefined;
  }
}

function decodeByLoop(
  bytes: Uint8Array,
  start: number,
  end: number,
  admitSurrogates: boolean,
): string | undefined {
  const { units } = (scratch ??= createScratch());
  let text = '';
  let count = 0;
  for (let at = start; at < end;) {
    let code = bytes[at++];
    if (code > 0x7f) {
      const size = Math.clz32(~code << 24);
      if (size < 2 || size > 4 || at + size - 1 > end) return undefined;
      code &= 0x7f >> size;
      for (let index = 1; index < size; index++) {
        const byte = bytes[at++];
        if ((byte & 0xc0) !== 0x80) return undefined;
        code = (code << 6) | (byte & 0x3f);
      }
      if (code < LEAST_CODE[size] || code > 0x10ffff || (code >> 11 === 0x1b && !admitSurrogates))
        return undefined;
      if (code > 0xffff) {
        units[count++] = 0xd7c0 + (code >> 10);
        code = 0xdc00 | (code & 0x3ff);
      }
    }
    units[count++] = code;
    if (count < LONG) continue;
    text += fromUnits(count);
    count = 0;
  }
  return text + fromUnits(count);
}

function fromUnits(count: number): string {
  const { units, native } = scratch!;
  return (
    native?.toString('utf16le', 0, 2 * count) ??
    Reflect.apply(String.fromCharCode, undefined, units.subarray(0, count))
  );
}
