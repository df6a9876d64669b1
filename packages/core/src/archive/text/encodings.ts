/**
 * `TextDecoder` follows web pages, and reads each of these standards as a Windows code page, which
 * has characters where the standard has controls or nothing.
 */
const STANDARDS: Partial<Record<string, string>> = {
  'windows-1252': 'iso-8859-1',
  'windows-1254': 'iso-8859-9',
  'windows-874': 'iso-8859-11',
};

/** The usual name of an encoding. Throws if the label is unknown. */
export function encodingNamed(label: string): string {
  if (/^utf-32[lb]e$/i.test(label)) return label.toLowerCase();
  const { encoding } = new TextDecoder(label);
  if (/ascii|ansi_x3/i.test(label)) return 'us-ascii';
  return /125\d|874/.test(label) ? encoding : (STANDARDS[encoding] ?? encoding);
}

/** Corrects the text that `TextDecoder` made of bytes, if it took their encoding for a code page. */
export function asStandard(
  text: string,
  bytes: Uint8Array,
  encoding: string,
): [text: string, isValid: boolean] {
  const beyondAscii = /[\x80-\uffff]/g;
  if (encoding === 'us-ascii') {
    const end = text.search(beyondAscii);
    return end < 0 ? [text, true] : [text.slice(0, end), false];
  }
  if (!Object.values(STANDARDS).includes(encoding)) return [text, true];
  const correct = (found: string, at: number): string =>
    bytes[at] < 0xa0 ? String.fromCharCode(bytes[at]) : found;
  return [text.replace(beyondAscii, correct), true];
}

/** Whether a byte is an ASCII character other than NUL. */
export function isAscii(byte: number): boolean {
  return byte > 0 && byte < 0x80;
}

/** By the byte-order mark, or else by the zeros around the first character, which is ASCII. */
export function detect([a, b, c, d]: Uint8Array, declared: string | undefined): string {
  if (a === 0xff && b === 0xfe) return c === 0 && d === 0 ? 'utf-32le' : 'utf-16le';
  if (a === 0xfe && b === 0xff) return 'utf-16be';
  if (a === 0xef && b === 0xbb && c === 0xbf) return 'utf-8';
  if (a === 0 && b === 0 && (c === 0xfe || (c === 0 && isAscii(d)))) return 'utf-32be';
  if (a === 0 && isAscii(b)) return 'utf-16be';
  if (isAscii(a) && b === 0) return c === 0 && d === 0 ? 'utf-32le' : 'utf-16le';
  return declared ?? 'utf-8';
}

/** How many of the bytes make up whole characters. Other encodings keep their own state. */
export function wholeCharactersIn(bytes: Uint8Array, encoding: string): number {
  const { length } = bytes;
  if (encoding.startsWith('utf-32')) return length - (length % 4);
  if (encoding.startsWith('utf-16')) {
    const end = length - (length % 2);
    const isHighSurrogate = (bytes[encoding === 'utf-16le' ? end - 1 : end - 2] & 0xfc) === 0xd8;
    return isHighSurrogate ? end - 2 : end;
  }
  for (let back = 1; encoding === 'utf-8' && back < 4 && bytes[length - back] >= 0x80; back++) {
    const byte = bytes[length - back];
    if (byte >= 0xc0) return Math.clz32(~byte << 24) > back ? length - back : length;
  }
  return length;
}

/** `TextDecoder` has no UTF-32. */
export function decodeUtf32(
  bytes: Uint8Array,
  littleEndian: boolean,
): [text: string, isValid: boolean] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const pieces: string[] = [];
  let codes: number[] = [];
  let at = 0;
  for (; at < bytes.length; at += 4) {
    const code = view.getUint32(at, littleEndian);
    if (code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff)) break;
    if (codes.push(code) < 4096) continue;
    pieces.push(String.fromCodePoint(...codes));
    codes = [];
  }
  return [pieces.join('') + String.fromCodePoint(...codes), at === bytes.length];
}
