/** JSON or markup, after a byte-order mark and white space. NUL is there in UTF-16 and UTF-32. */
const STARTS_LIKE_TEXT = /^(?:\xef\xbb\xbf|\xff\xfe|\xfe\xff)?[\s\0]*([[{<"])/;

/** Says what an input that failed as CBOR is instead, where its start shows that. */
export function otherFormatOf(bytes: Uint8Array): string | false {
  if (bytes[0] === 0x1f && bytes[1] === 0x8b)
    return 'The input is compressed with gzip. Load it through the gzip() filter.';
  const start = String.fromCharCode(...bytes.subarray(0, 64));
  const opening = STARTS_LIKE_TEXT.exec(start)?.[1];
  // Each of these also starts a CBOR item: -3, or a string with eight bytes of length, the first ones zero.
  if (!opening || bytes.length < 2 || /^[[{]\0{4}/.test(start) || /^\0+$/.test(start.slice(0, 5)))
    return false;
  return opening === '<'
    ? 'The input is HTML or XML, not CBOR. It may be an error page.'
    : 'The input is JSON text, not CBOR. Use JsonArchive.';
}
