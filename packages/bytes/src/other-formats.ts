/** A byte-order mark of UTF-8 or UTF-16, and white space. */
const LEAD_IN = /^(?:\xef\xbb\xbf|\xff\xfe|\xfe\xff)?\s*/;

const MARKUP = /^<[!?a-z]/i;
const JSON_TEXT = /^(?:\{\s*["}]|\[\s*[-\d[\]{"tfn]|"[ -~])/;

/**
 * Says what an input is, if it failed to load as a binary format and its start shows why.
 * @param expected The name of the format that it failed as.
 */
export function otherFormatOf(
  bytes: Uint8Array,
  expected: string,
): [reason: string, hint?: string] | undefined {
  if (bytes[0] === 0x1f && bytes[1] === 0x8b)
    return ['The input is compressed with gzip', 'Load it through the gzip() filter.'];
  const start = String.fromCharCode(...bytes.subarray(0, 256))
    // UTF-16 and UTF-32 have up to three zeros between characters.
    .replace(/\0{1,3}(?=[^\0]|$)/g, '')
    .replace(LEAD_IN, '');
  if (MARKUP.test(start))
    return [`The input is HTML or XML, not ${expected}. It may be an error page.`];
  if (JSON_TEXT.test(start)) return [`The input is JSON text, not ${expected}`, 'Use JsonArchive.'];
  return undefined;
}
