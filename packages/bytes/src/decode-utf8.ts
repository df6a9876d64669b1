import { IS_LITTLE_ENDIAN } from './byte-order';

/** From this many bytes on, a string is left to the platform. */
export const LONG_TEXT = 1024;

/** The size of the scratch buffer, in bytes. */
export const SCRATCH_SIZE = 8192;

/** By the number of bytes: the least code point that needs that many. */
const LEAST_CODE = [0, 0, 0x80, 0x800, 0x10000];

/** What Node, Bun and Deno offer for making a string at the speed of memory. */
interface NodeBuffer {
  toString(encoding: 'latin1' | 'utf16le', start: number, end: number): string;
}

/** The platform's decoder, set to refuse bad bytes and to keep a byte-order mark. */
export const utf8Decoder = /* @__PURE__ */ new TextDecoder('utf-8', {
  fatal: true,
  ignoreBOM: true,
});

/** One buffer, seen as bytes, as code units and, where the platform has one, as a Buffer. */
interface Scratch {
  readonly bytes: Uint8Array;
  readonly units: Uint16Array;
  readonly native: NodeBuffer | undefined;
}

let scratch: Scratch | undefined;

function createScratch(): Scratch {
  const buffer = new ArrayBuffer(SCRATCH_SIZE);
  const native = IS_LITTLE_ENDIAN ? Reflect.get(globalThis, 'Buffer')?.from(buffer) : undefined;
  return { bytes: new Uint8Array(buffer), units: new Uint16Array(buffer), native };
}

/** The buffer in which strings are put together. It holds nothing between calls. */
export function getScratch(): Scratch {
  return (scratch ??= createScratch());
}

/** The text of UTF-8 bytes, or `undefined` if they are not UTF-8. */
export function decodeUtf8(bytes: Uint8Array, start: number, end: number): string | undefined {
  return end - start >= LONG_TEXT
    ? decodeLong(bytes.subarray(start, end))
    : decodeByLoop(bytes, start, end, false);
}

/** The text of WTF-8 bytes, which also encode lone surrogates, or `undefined` if they are not that. */
export function decodeWtf8(bytes: Uint8Array): string | undefined {
  return decodeByLoop(bytes, 0, bytes.length, true);
}

function decodeLong(bytes: Uint8Array): string | undefined {
  try {
    return utf8Decoder.decode(bytes);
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
  const { units } = getScratch();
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
    if (count < LONG_TEXT) continue;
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
