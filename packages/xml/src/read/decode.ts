import { asBytes, decodeText, SerializationError } from '@satsuma/core';

const DECLARED_ENCODING = /^<\?xml\s[^>]*?\bencoding\s*=\s*["']([A-Za-z][\w.-]{0,39})["']/;

/** More than any declaration takes. */
const HEAD_SIZE = 1024;

/**
 * The text of a document. The encoding of bytes is that of their byte-order mark, else the one
 * that is `named` in the options, else the one that they declare, else UTF-8.
 */
export function decodeXml(input: unknown, named: string | undefined): string {
  const bytes = asBytes(input);
  const text = decodeText(input, named ?? (bytes && declaredEncoding(bytes)));
  // The parser does the same, but in quadratic time.
  return text.replace(/\r\n?/g, '\n');
}

/** A declaration is seen only in bytes that have no byte-order mark and are laid out as ASCII. */
function declaredEncoding(bytes: Uint8Array): string | undefined {
  const label = DECLARED_ENCODING.exec(String.fromCharCode(...bytes.subarray(0, HEAD_SIZE)))?.[1];
  // So these are not UTF-16, whatever they say: the text was declared as that, then saved as UTF-8.
  if (label === undefined || /^(utf|ucs|unicode)(?!-?7)/i.test(label)) return undefined;
  let encoding: string;
  try {
    ({ encoding } = new TextDecoder(label));
  } catch {
    throw refusal(`The document declares the encoding ${label}, which is unknown.`);
  }
  // These decode any bytes without complaint, so a wrong label would garble the text.
  if (/^(windows|iso-8859)-/.test(encoding) && isUtf8BeyondAscii(bytes)) {
    throw refusal(`The document declares the encoding ${label}, but looks like UTF-8.`);
  }
  return encoding;
}

function isUtf8BeyondAscii(bytes: Uint8Array): boolean {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes).length < bytes.length;
  } catch {
    return false;
  }
}

function refusal(reason: string): SerializationError {
  const fix = "Correct the declaration, or name the right one, as in encoding: 'utf-8'.";
  return new SerializationError('encoding', `${reason} ${fix}`, { line: 1, column: 1 });
}
