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
  const text = decodeText(input, bytes && encodingOf(bytes, named));
  // The parser does the same, but in quadratic time.
  return text.replace(/\r\n?/g, '\n');
}

function encodingOf(bytes: Uint8Array, named: string | undefined): string | undefined {
  // A declaration is seen only in bytes that have no byte-order mark and are laid out as ASCII.
  const label = DECLARED_ENCODING.exec(String.fromCharCode(...bytes.subarray(0, HEAD_SIZE)))?.[1];
  if (label === undefined) return named;
  // The option corrects a wrong declaration. A true one of UTF-8 is what every saved document has.
  if (named) return /^utf-?8$/i.test(label) && asUtf8(bytes) !== undefined ? 'utf-8' : named;
  // So these are not UTF-16, whatever they say: the text was declared as that, then saved as UTF-8.
  if (/^(utf|ucs|unicode)(?!-?7)/i.test(label)) return undefined;
  let encoding: string;
  try {
    ({ encoding } = new TextDecoder(label));
  } catch {
    throw refusal(`The document declares the encoding ${label}, which is unknown.`);
  }
  // These decode any bytes without complaint, so a wrong label would garble the text.
  if (/^(windows|iso-8859)-/.test(encoding) && (asUtf8(bytes) ?? bytes).length < bytes.length) {
    throw refusal(`The document declares the encoding ${label}, but looks like UTF-8.`);
  }
  return label;
}

function asUtf8(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

function refusal(reason: string): SerializationError {
  const hint = "Correct the declaration, or name the right one, as in encoding: 'utf-8'.";
  return new SerializationError('encoding', reason, { line: 1, column: 1, hint });
}
