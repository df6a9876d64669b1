/** Up to this many bytes, a loop decodes ASCII faster than a call to the platform. */
const SHORT_ASCII = 32;

/** How many code units are made into a string at a time. */
const BATCH = 1024;

const platform = /* @__PURE__ */ new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

const { fromCharCode } = String;

/** The text of UTF-8 bytes, or `undefined` if they are not UTF-8. */
export function decodeUtf8(bytes: Uint8Array, start: number, end: number): string | undefined {
  if (end - start <= SHORT_ASCII)
    return shortAscii(bytes, start, end) ?? decodeByLoop(bytes, start, end, false);
  try {
    return platform.decode(bytes.subarray(start, end));
  } catch {
    return undefined;
  }
}

/** The same for WTF-8, which also encodes lone surrogates. */
export function decodeWtf8(bytes: Uint8Array): string | undefined {
  return decodeByLoop(bytes, 0, bytes.length, true);
}

function shortAscii(bytes: Uint8Array, start: number, end: number): string | undefined {
  let all = 0;
  for (let at = start; at < end; at++) all |= bytes[at];
  if (all > 0x7f) return undefined;
  let text = '';
  let at = start;
  for (; at + 8 <= end; at += 8) {
    text += fromCharCode(
      bytes[at],
      bytes[at + 1],
      bytes[at + 2],
      bytes[at + 3],
      bytes[at + 4],
      bytes[at + 5],
      bytes[at + 6],
      bytes[at + 7],
    );
  }
  if (at + 4 <= end) {
    text += fromCharCode(bytes[at], bytes[at + 1], bytes[at + 2], bytes[at + 3]);
    at += 4;
  }
  if (at + 2 <= end) {
    text += fromCharCode(bytes[at], bytes[at + 1]);
    at += 2;
  }
  return at < end ? text + fromCharCode(bytes[at]) : text;
}

/** By the number of bytes: the least code point that needs that many. */
const LEAST_CODE = [0, 0, 0x80, 0x800, 0x10000];

function decodeByLoop(
  bytes: Uint8Array,
  start: number,
  end: number,
  admitSurrogates: boolean,
): string | undefined {
  let text = '';
  let units: number[] = [];
  for (let at = start; at < end;) {
    let code = bytes[at++];
    if (code > 0x7f) {
      const size = Math.clz32(~code << 24);
      if (size < 2 || size > 4 || at + size - 1 > end) return undefined;
      code &= 0x7f >> size;
      for (let count = 1; count < size; count++) {
        if ((bytes[at] & 0xc0) !== 0x80) return undefined;
        code = (code << 6) | (bytes[at++] & 0x3f);
      }
      if (code < LEAST_CODE[size] || code > 0x10ffff || (code >> 11 === 0x1b && !admitSurrogates))
        return undefined;
      if (code > 0xffff) {
        units.push(0xd7c0 + (code >> 10));
        code = 0xdc00 | (code & 0x3ff);
      }
    }
    if (units.push(code) >= BATCH) {
      text += fromCharCode(...units);
      units = [];
    }
  }
  return text + fromCharCode(...units);
}
