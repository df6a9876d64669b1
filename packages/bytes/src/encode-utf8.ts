/** Up to this length, a loop encodes a string faster than a call to the platform. */
const SHORT_TEXT = 160;

const LONE_SURROGATE = /\p{Surrogate}/u;

const textEncoder = /* @__PURE__ */ new TextEncoder();

/**
 * Writes a string at `start`, where there must be room for three bytes for each code unit.
 *
 * @returns The number of bytes, which equals `text.length` only for ASCII. It is negated if the
 * string has a lone surrogate: UTF-8 cannot hold that, so the bytes are then WTF-8.
 */
export function encodeUtf8(text: string, bytes: Uint8Array, start: number): number {
  const { length } = text;
  let index = 0;
  if (length <= SHORT_TEXT) {
    for (let code; index < length && (code = text.charCodeAt(index)) < 0x80; index++)
      bytes[start + index] = code;
  }
  return index === length ? length : encodeRest(text, bytes, start, index);
}

/** Text that is long or not ASCII, of which `done` characters are written already. */
function encodeRest(text: string, bytes: Uint8Array, start: number, done: number): number {
  if (text.length > SHORT_TEXT && !LONE_SURROGATE.test(text))
    return textEncoder.encodeInto(text, bytes.subarray(start, start + text.length * 3)).written;
  let at = start + done;
  let isWellFormed = true;
  for (let index = done; index < text.length; index++) {
    let code = text.charCodeAt(index);
    if (code < 0x80) {
      bytes[at++] = code;
      continue;
    }
    if (code < 0x800) {
      bytes[at++] = 0xc0 | (code >> 6);
    } else {
      if ((code & 0xf800) === 0xd800) {
        code = text.codePointAt(index)!;
        if (code > 0xffff) index++;
        else isWellFormed = false;
      }
      if (code > 0xffff) bytes[at++] = 0xf0 | (code >> 18);
      bytes[at++] = code > 0xffff ? 0x80 | ((code >> 12) & 0x3f) : 0xe0 | (code >> 12);
      bytes[at++] = 0x80 | ((code >> 6) & 0x3f);
    }
    bytes[at++] = 0x80 | (code & 0x3f);
  }
  return isWellFormed ? at - start : start - at;
}
