import type { Wording } from './wording';

/** How JSON and markup start, after a byte-order mark and white space. */
const TEXT_START =
  /^(?:\xef\xbb\xbf|\xff\xfe|\xfe\xff)?\s*(?:(<[!?a-z])|\{\s*["}]|\[\s*[-\d[\]{"tfn]|"[ -~])/i;

/** Says what an input that failed as CBOR is instead, where its start shows that. */
export function otherFormatOf(bytes: Uint8Array): Wording | false {
  if (bytes[0] === 0x1f && bytes[1] === 0x8b)
    return ['The input is compressed with gzip', 'Load it through the gzip() filter.'];
  // UTF-16 and UTF-32 have up to three zeros between characters.
  const match = TEXT_START.exec(
    String.fromCharCode(...bytes.subarray(0, 256)).replace(/\0{1,3}(?=[^\0]|$)/g, ''),
  );
  if (!match) return false;
  return match[1]
    ? ['The input is HTML or XML, not CBOR. It may be an error page.']
    : ['The input is JSON text, not CBOR', 'Use JsonArchive.'];
}
